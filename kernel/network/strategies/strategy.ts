import { Cache } from "../../cache/cache";
import { Packet } from "../packet";
import { Router } from "../topology";

/** Decides which caches an Interest asks, and where it goes. It keeps what it needs in the packet's journey. */
export abstract class Strategy {
  /** An Interest has reached `router`. Returns the cache to ask there, or null to pass through. */
  arrive(router: Router, packet: Packet): Cache | null {
    return router.cacheFor(packet.object, packet.journey.part);
  }

  /** The Interest is to be sent on. Sets its destination, and takes it one step along the shortest way there. */
  steer(_router: Router, _packet: Packet): void {}

  /** Heads for the waypoint while there is a way to it, and for the origin after that. */
  protected headOn(router: Router, packet: Packet): void {
    const journey = packet.journey;
    const waypoint = journey.waypoint;
    if (waypoint !== null && waypoint.destination.faceAt(router) !== null) {
      packet.destination = waypoint.destination;
    } else {
      journey.waypoint = null;
      packet.destination = journey.origin;
    }
  }
}
