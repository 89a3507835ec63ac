// Moves a run forward: consumers' requests and packets' arrivals, in order of time.
import { Column, Counter, Drop } from "../../src/kernel/terms";
import { Requests } from "../cache/request";
import { readAhead } from "../support/read-ahead";
import { consumers } from "./consumers";
import { events, Lane } from "./event-queue";
import { forwarder } from "./forwarder";
import { Entry, Packet, Phase } from "./packet";
import { pit } from "./pit";
import { run } from "./run";
import { Router, topology } from "./topology";

/** In a large run, nearly every event would wait for memory. So that of this many is read ahead, all at once. */
const AHEAD = 64;

/** Makes the requests of a block from `from` up to `to`, or as far as they come before `until`. Returns how far. */
export function advance(block: Requests, from: i32, to: i32, until: f64): i32 {
  const times = block.column<f64>(Column.time);
  for (let at = from; at < to; at++) {
    if (times[at] >= until) return at;
    if (run.readsAhead && (at & (AHEAD - 1)) === 0) readAheadOfRequests(block, at, min(to, at + AHEAD));
    runUntil(times[at]);
    const packet = consumers.packetFor(block, at);
    if (run.isPlain) {
      packet.count(packet.consumer, Counter.asked);
      forwarder.onInterest(packet.consumer, packet);
    } else {
      consumers.start(packet, block, at);
      if (packet.journey.download === null) ask(packet);
    }
  }
  return to;
}

/** Lets everything happen that is due by `time`. */
export function runUntil(time: f64): void {
  while (events.nextTime <= time) {
    if (run.readsAhead && events.nextLane.isAtMultiple(AHEAD)) readAheadInLane(events.nextLane);
    run.now = events.nextTime;
    const event = events.pop();
    const packet = changetype<Packet>(event.subject);
    const router = changetype<Router>(event.place);
    pit.expire();
    if (packet.phase === Phase.interest) forwarder.onInterest(router, packet);
    else if (packet.phase === Phase.data) forwarder.onData(router, packet);
    else onOtherEvent(packet);
  }
  run.now = time;
  pit.expire();
}

/** Lets every packet arrive and every PIT entry end, with no more requests. */
export function drain(): void {
  while (min(events.nextTime, pit.nextExpiry) < Infinity) {
    if (events.nextTime <= pit.nextExpiry) {
      runUntil(events.nextTime);
    } else {
      run.now = pit.nextExpiry;
      pit.expireOldest();
    }
  }
}

function onOtherEvent(packet: Packet): void {
  if (packet.phase === Phase.doomed) pit.drop(packet, Drop.failure);
  else if (packet.phase === Phase.unsent) ask(packet);
  else {
    const again = consumers.askAgain(packet);
    if (again !== null) send(again);
  }
}

function ask(packet: Packet): void {
  consumers.noteAsked(packet);
  send(packet);
}

function send(packet: Packet): void {
  const router = packet.consumer.standIn;
  packet.phase = u8(Phase.interest);
  if (router === null) pit.drop(packet, Drop.failure);
  else forwarder.onInterest(router, packet);
}

function readAheadOfRequests(block: Requests, from: i32, to: i32): void {
  const routers = block.column<i32>(Column.router);
  const objects = block.column<i32>(Column.object);
  for (let at = from; at < to; at++) readAhead.note(topology.routers[routers[at]].cache.index.addressOf(objects[at]));
  readAhead.read();
}

/** In three rounds, since each tells where the next must read. */
function readAheadInLane(lane: Lane): void {
  const length = min(AHEAD, lane.length);
  for (let position = 0; position < length; position++) readAhead.note(lane.peek(position).subject);
  readAhead.read();
  for (let position = 0; position < length; position++) {
    const event = lane.peek(position);
    const packet = changetype<Packet>(event.subject);
    readAhead.note(changetype<Router>(event.place).cache.index.addressOf(packet.object));
    readAhead.note(changetype<usize>(packet.entry));
  }
  readAhead.read();
  for (let position = 0; position < length; position++) {
    const packet = changetype<Packet>(lane.peek(position).subject);
    if (packet.phase === Phase.data) readAhead.note(changetype<usize>((packet.entry as Entry).below));
  }
  readAhead.read();
}
