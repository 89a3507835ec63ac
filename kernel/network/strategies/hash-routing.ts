import { WayBack } from "../../../src/kernel/terms";
import { Cache } from "../../cache/cache";
import { AliasTable } from "../../support/random";
import { Packet, Trail } from "../packet";
import { hashOf, Router, topology } from "../topology";
import { Strategy } from "./strategy";

const FOR_HOME: u32 = 2;
/** After this many homes that are down, an object has none. */
const MOST_ATTEMPTS = 256;

/** Saino, Psaras and Pavlou, "Hash-routing Schemes for Information-Centric Networking", 2013. */
class HashRouting extends Strategy {
  constructor(
    /** The routers, weighted by the size of their caches. */
    private readonly homes: AliasTable,
    private readonly wayBack: WayBack,
    /** What to add to a class's part of a cache to get its local part. 0 if caches have none. */
    private readonly localParts: i32,
  ) {
    super();
  }

  arrive(router: Router, packet: Packet): Cache | null {
    const journey = packet.journey;
    const isFirst = journey.hops === 0;
    if (isFirst) {
      const home = homeOf(this.homes, packet.object);
      journey.waypoint = home;
      journey.returnsDirectly = this.wayBack !== WayBack.symmetric && !liesOnWay(home, router, packet);
    }
    const isHome = router === journey.waypoint;
    if (isFirst || !journey.returnsDirectly) journey.trail = Trail.entry;
    else journey.trail = isHome && this.wayBack === WayBack.multicast ? Trail.branch : Trail.nothing;
    if (isHome) return router.cacheFor(packet.object, journey.part);
    return isFirst && this.localParts > 0 ? router.cacheFor(packet.object, journey.part + this.localParts) : null;
  }

  steer(router: Router, packet: Packet): void {
    this.headOn(router, packet);
  }
}

/** Trying again until a router is up makes the hashing consistent: only the objects of a failed router move. */
function homeOf(homes: AliasTable, object: i32): Router | null {
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const router = topology.routers[homes.pick(hashOf(object, FOR_HOME, attempt))];
    if (!router.isDown) return router;
  }
  return null;
}

/** Whether `home` is on the shortest way from `consumer` to the packet's origin. */
function liesOnWay(home: Router | null, consumer: Router, packet: Packet): bool {
  let router: Router | null = consumer;
  while (router !== null && router !== home) {
    const face = packet.journey.origin.faceAt(router);
    router = face === null ? null : face.to;
  }
  return router === home;
}

export function hashRouting(homes: AliasTable, wayBack: WayBack, localParts: i32): usize {
  return changetype<usize>(new HashRouting(homes, wayBack, localParts));
}
