import { ORIGIN } from "../../../src/kernel/terms";
import { Cache } from "../../cache/cache";
import { Packet } from "../packet";
import { run } from "../run";
import { Router, topology } from "../topology";
import { Strategy } from "./strategy";

declare function asks(packet: usize, object: i32, time: f64, router: i32, consumer: i32, hops: i32): bool;
/** Returns the router to head for, or `ORIGIN`. */
declare function next(packet: usize, object: i32, time: f64, router: i32, consumer: i32, hops: i32): i32;

/** A strategy that is written in JavaScript. */
class HostedStrategy extends Strategy {
  arrive(router: Router, packet: Packet): Cache | null {
    const journey = packet.journey;
    const address = changetype<usize>(packet);
    const isAsked = asks(address, packet.object, run.now, router.number, packet.consumer.number, journey.hops);
    return isAsked ? super.arrive(router, packet) : null;
  }

  steer(router: Router, packet: Packet): void {
    const journey = packet.journey;
    const address = changetype<usize>(packet);
    const target = next(address, packet.object, run.now, router.number, packet.consumer.number, journey.hops);
    journey.waypoint = target === ORIGIN ? null : topology.routers[target];
    this.headOn(router, packet);
  }
}

export function hostedStrategy(): usize {
  return changetype<usize>(new HostedStrategy());
}

export function originOf(packet: Packet): i32 {
  return packet.journey.origin.number;
}

export function markOf(packet: Packet): f64 {
  return packet.journey.mark;
}

export function setMark(packet: Packet, mark: f64): void {
  packet.journey.mark = mark;
}

/** Whether a router has a fresh copy, in the part of its cache that the packet's class uses. */
export function routerHolds(router: i32, object: i32, packet: Packet): bool {
  const cache = topology.routers[router].cacheFor(object, packet.journey.part);
  return cache !== null && cache.holds(object, run.now);
}
