import type { Random } from "../../math/random.js";
import type { Described, PolicyChoice } from "../parameters.js";

/** The request being served. The cache reuses one such object, so copy what you want to keep. */
export interface CacheRequest {
  /** The object's number, from 0 to 2^31 − 1. Numbers may be sparse. */
  readonly object: number;
  /** The room it takes, in the unit of the capacity: 1 where that is objects. */
  readonly size: number;
  /** Seconds; never decreases. A trace without times counts one second a request. */
  readonly time: number;
  /** For policies that `needsFuture`: the position in the trace of this object's next request, or Infinity. */
  readonly next: number;
}

/**
 * Decides what a cache throws out. The cache keeps the objects and their sizes, and gives each a slot: a small whole
 * number from 1, reused after eviction. A policy only orders slots.
 *
 * Every request calls `hit` or `miss`. When an object arrives, the cache calls `evict` until it fits, then `insert`.
 * In a network the object arrives a round trip after its miss, or never, and other requests come between.
 */
export interface EvictionPolicy {
  /** The object in `slot` was requested. */
  hit(slot: number, request: CacheRequest): void;
  /** The requested object now occupies `slot`. */
  insert(slot: number, request: CacheRequest): void;
  /** Forgets one occupied slot and returns it, to make room for `request`. Never called on an empty cache. */
  evict(request: CacheRequest): number;
  /** An object that is not stored was requested. */
  miss?(request: CacheRequest): void;
  /** Called before any eviction for an arriving object. False leaves it out. */
  admits?(request: CacheRequest): boolean;
  /**
   * The object in `slot` has left without being evicted: it was purged, or replaced by a version of another size.
   * Without this method the policy keeps the slot, and sees the object's return as a hit.
   */
  removed?(slot: number): void;
  /** The policy of the neighbouring router `from` has sent a message: see `Neighbours`. */
  receive?(message: unknown, from: number): void;
  /** Slots below `slots` may be used from now on: the moment to grow typed arrays. */
  reserve?(slots: number): void;
  /** Figures of the policy's own, such as the size of a tree, to show beside the results. */
  statistics?(): Record<string, number>;
}

/** What a policy knows of the cache that it serves. */
export interface CacheContext {
  /** Above 0. */
  readonly capacity: number;
  readonly unit: CapacityUnit;
  /** A cap on the number of objects beside the capacity; Infinity without one. */
  readonly maxObjects: number;
  /** Every declared parameter, checked. */
  readonly parameters: PolicyChoice["parameters"];
  /** Seeded: use it in place of `Math.random`, so that runs repeat. */
  readonly random: Random;
  /** The object's name, such as a URL. It builds a string, so call it once for an object if speed matters. */
  nameOf(object: number): string;
  /** Absent in a replay. */
  readonly neighbours?: Neighbours;
}

/** The policies of the routers that have a working link to this one. */
export interface Neighbours {
  /**
   * Calls `receive` in each of them, at once and without loss. `bytes` is what the message would take on a link: it
   * counts towards the result's `sharingThroughput` once for each receiver, but does not hold up other packets.
   */
  send(message: unknown, bytes: number): void;
}

export type CapacityUnit = "objects" | "bytes";

/** What a `caveat` is told of a run that has ended. */
export interface PolicyRun {
  readonly parameters: PolicyChoice["parameters"];
  /** About how many a cache has seen, the warm-up included. In a network, the least busy one that has seen any. */
  readonly requests: number;
  /** False in a replay. */
  readonly inNetwork: boolean;
}

export interface EvictionDefinition extends Described {
  /** Reads `request.next`, so it can run in replay only. */
  readonly needsFuture?: boolean;
  /** Calls `nameOf`, so a replay must keep the names. */
  readonly needsNames?: boolean;
  /**
   * Can run on a sample, where one object stands for many and takes their room. That holds for a policy which goes by
   * each object's own requests and by shares of the room, but not by sizes or by counts of objects or of requests.
   */
  readonly takesWeights?: boolean;
  /** The sampled objects that a cache must then hold for its figures to be within about a point. Default 50. */
  readonly leastSampled?: number;
  /** Roughly what a request costs, against LRU. It balances the threads of a replay. Default 4. */
  readonly cost?: number;
  /** Roughly the memory that it takes for each stored object, beside the cache's own. Default 40 bytes. */
  readonly bytesPerObject?: number;
  /** Likewise for each cache, however small. Default 0. */
  readonly bytesPerCache?: number;
  /** A warning, if the policy could not do in this run what its name and parameters promise. */
  caveat?(run: PolicyRun): string | undefined;
  /** Called once for each cache. */
  create(context: CacheContext): EvictionPolicy;
}
