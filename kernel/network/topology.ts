import { Cache } from "../cache/cache";
import { scramble } from "../support/random";
import { Table } from "../support/table";
import { Lane } from "./event-queue";
import { run } from "./run";
import { Transmitter } from "./transmitter";

/** Works out the routes to a destination, by its number, and writes them into its tables. */
declare function findRoutes(destination: i32): void;

/** A hash of an object for one purpose. Each further attempt gives another, independent of those before. */
export function hashOf(object: i32, purpose: u32, attempt: i32): u64 {
  return scramble(scramble((u64(purpose) << 32) | u32(attempt)) + u32(object));
}

const FOR_SERVER: u32 = 1;

@unmanaged
export class Router {
  /** Its position in the network's list. */
  number: i32;
  /** Where its counters stand in each cohort. */
  row: usize;
  /** Entries in its PIT. */
  pending: i32;
  /** Its only cache, if `caches` is null. A router that stores nothing has one all the same, for what is pending. */
  cache: Cache;
  /** Otherwise a cache for each part of each server. */
  caches: Table<Cache> | null;
  parts: i32;
  servers: i32;
  serversUp: i32;
  serverIsDown: Table<bool>;
  balancesAtRandom: bool;
  isDown: bool;
  /** Where its consumers ask: here, unless it is down. Null if they can reach no router. */
  standIn: Router | null;
  /** This router as somewhere to head for, under a strategy that needs that. */
  destination: Destination;

  /** The cache to ask for an object. Null if every server is down. */
  @inline
  cacheFor(object: i32, part: i32): Cache | null {
    return this.caches === null ? this.cache : this.cacheInPool(object, part);
  }

  private cacheInPool(object: i32, part: i32): Cache | null {
    if (this.serversUp === 0) return null;
    // Trying again until a server is up makes the hashing consistent: only the objects of a failed server move.
    let server = 0;
    for (let attempt = 0; attempt === 0 || this.serverIsDown[server]; attempt++) {
      const bits = this.balancesAtRandom ? run.balanceRandom.bits() : hashOf(object, FOR_SERVER, attempt);
      server = i32(((bits >> 32) * u64(this.servers)) >> 32);
    }
    return (this.caches as Table<Cache>)[server * this.parts + part];
  }
}

/** One direction of a link. */
@unmanaged
export class Face {
  /** Null at an origin. */
  from: Router | null;
  to: Router | null;
  reverse: Face;
  interestLane: Lane;
  dataLane: Lane;
  /** Null if the bandwidth is unlimited. */
  transmitter: Transmitter | null;
  delay: f64;
  /** From sending Data of the usual size on an idle link to its arrival. */
  dataDelay: f64;
  /** The bytes of measured Data that it has carried. */
  carried: f64;
  loss: f64;
  /** An origin has nothing to decide, so its Data is sent along with the Interest, this long before it is due. */
  lead: f64;
  isDown: bool;
  /** It is up, and loses nothing. */
  isReliable: bool;
}

/** An origin or a router, with every router's least-delay route to it. */
@unmanaged
export class Destination {
  faces: Table<Face | null>;
  /** False until the routes are first needed, and again after a link or a router has failed or recovered. */
  isRouted: bool;
  number: i32;
  /** Only for the nearest replica: each router's delay to here, and the routers from the nearest on, then null. */
  delays: Table<f64>;
  nearestFirst: Table<Router | null>;

  /** Null at the destination itself, and where no route leads there. */
  @inline
  faceAt(router: Router): Face | null {
    this.ensureRoutes();
    return this.faces[router.number];
  }

  @inline
  ensureRoutes(): void {
    if (this.isRouted) return;
    findRoutes(this.number);
    this.isRouted = true;
  }
}

/** The network's parts, by their numbers. */
@unmanaged
class Topology {
  routers: Table<Router>;
  routerCount: i32;
  /** The origins, then the routers. */
  destinations: Table<Destination>;
}

export const topology = changetype<Topology>(memory.data(offsetof<Topology>()));
