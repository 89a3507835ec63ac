import { Cache } from "../../cache/cache";
import { Packet, Trail } from "../packet";
import { Router } from "../topology";
import { Strategy } from "./strategy";

/**
 * The shortest path, with state for each route in place of a PIT. Only a consumer's own router keeps an entry for each
 * request, so only there are Interests aggregated.
 */
class RouteState extends Strategy {
  arrive(router: Router, packet: Packet): Cache | null {
    packet.journey.trail = packet.journey.hops === 0 ? Trail.entry : Trail.route;
    return super.arrive(router, packet);
  }
}

export function routeState(): usize {
  return changetype<usize>(new RouteState());
}
