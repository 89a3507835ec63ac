import { Packet } from "../packet";
import { run } from "../run";
import { Router } from "../topology";
import { Strategy } from "./strategy";

/** Heads for the copy with the least delay from the consumer's router. If that has gone, goes on to the origin. */
class NearestReplica extends Strategy {
  steer(router: Router, packet: Packet): void {
    const journey = packet.journey;
    if (journey.hops === 0 && journey.exists) journey.waypoint = this.nearestCopy(router, packet);
    this.headOn(router, packet);
  }

  /** Null if the origin is nearer than any. */
  private nearestCopy(router: Router, packet: Packet): Router | null {
    const here = router.destination;
    const origin = packet.journey.origin;
    here.ensureRoutes();
    origin.ensureRoutes();
    // The first is the router itself, which has been asked.
    let place = 1;
    while (true) {
      const other = here.nearestFirst[place++];
      if (other === null || here.delays[other.number] > origin.delays[router.number]) return null;
      const cache = other.cacheFor(packet.object, packet.journey.part);
      if (cache !== null && cache.holds(packet.object, run.now)) return other;
    }
  }
}

export function nearestReplica(): usize {
  return changetype<usize>(new NearestReplica());
}
