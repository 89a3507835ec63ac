import { ObjectIndex } from "../support/object-index";
import { Request, Requests } from "./request";

/** What a look-up finds. */
export enum Found {
  absent,
  fresh,
  /** Nothing that may be served, but the object is being fetched. */
  pending,
  /** An expired copy that may still be served. `Request.pending` tells whether it is being refreshed. */
  stale,
  /** A copy too old to serve, and no fetch is under way. */
  expired,
}

/**
 * The one cache of every engine. It knows which objects it holds and which are being fetched. Whoever fetches one marks
 * it as pending with an even address of their own, which later look-ups give back.
 */
export abstract class Cache {
  constructor(
    /** Each stored object's slot, and each other pending object's mark plus one. One look-up serves both. */
    readonly index: ObjectIndex,
    /** 0 in a cache that only keeps track of what is pending. */
    readonly capacity: f64,
  ) {}

  /** Tells the policies of a request, and sets its `pending`, `expires` and `unchanged` as far as they apply. */
  abstract lookUp(request: Request): Found;
  /** Stores or renews an object that has arrived, and ends its being pending. False if it is left out. */
  abstract fill(request: Request): bool;
  abstract markPending(object: i32, mark: usize): void;
  /** Does nothing if the object has another mark by now. */
  abstract unmarkPending(object: i32, mark: usize): void;
  /** The object's mark, or 0. */
  abstract pendingFor(object: i32): usize;
  /** Whether it has a fresh copy. The policies are not told. */
  abstract holds(object: i32, time: f64): bool;
}

/** A cache in this instance's memory. */
export abstract class LocalCache extends Cache {
  /** Objects held, and the room that they take. */
  count: i32 = 0;
  used: f64 = 0;
  hasEvicted: bool = false;

  /** Serves requests as a cache with no download delay does, and writes their outcomes. */
  abstract replay(block: Requests, length: i32, revalidates: bool): void;
  /** Makes a cache with direct indexes ready for objects below `objects`. */
  abstract cover(objects: i32): void;
  /** Removes the objects that the host's `isPurged` names. */
  abstract purge(): void;
  /** Removes every object, and starts the policies anew. What is pending stays so. */
  abstract restart(): void;
}
