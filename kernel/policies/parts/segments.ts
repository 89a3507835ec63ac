import { CacheSetup } from "../../cache/setup";
import { Slot } from "../../cache/slot";
import { newTable, Table } from "../../support/table";
import { newQueue, Queue, Queued } from "./queue";

/**
 * Queues among which a policy divides the cache's room. A cache may be full of bytes or of objects, and a queue's share
 * must mean something in both cases. So under a cap on objects, none counts as smaller than capacity ÷ cap.
 */
export class Segments {
  /** The room that there is to divide. */
  readonly total: f64;
  private readonly leastSize: f64;
  private readonly sized: bool;
  private readonly queues: Table<Queue>;

  constructor(setup: CacheSetup, count: i32) {
    const total = setup.inBytes ? setup.capacity : min(setup.capacity, setup.maxObjects);
    this.total = total;
    this.leastSize = max(1, floor(total / setup.maxObjects));
    this.sized = setup.sized;
    this.queues = newTable<Queue>(count);
    for (let segment = 0; segment < count; segment++) this.queues[segment] = newQueue();
  }

  /** The room for an object of `size`: a whole number, so that sums stay exact. */
  @inline
  roomFor(size: f64): f64 {
    return this.sized ? max(ceil(size), this.leastSize) : 1;
  }

  @inline
  roomOf(slot: Slot): f64 {
    return this.sized ? this.roomFor(slot.copy.size) : 1;
  }

  @inline
  used(segment: i32): f64 {
    return this.queues[segment].used;
  }

  @inline
  isEmpty(segment: i32): bool {
    return this.queues[segment].isEmpty;
  }

  /** Of a segment that is not empty. */
  @inline
  oldest(segment: i32): Queued {
    return this.queues[segment].oldest;
  }

  /** Adds a slot as the newest of `segment`. */
  @inline
  add(slot: Queued, segment: i32): void {
    const queue = this.queues[segment];
    queue.push(slot);
    queue.used += this.roomOf(slot);
    slot.segment = u8(segment);
  }

  @inline
  remove(slot: Queued): void {
    slot.leaveQueue();
    this.queues[slot.segment].used -= this.roomOf(slot);
  }

  /** Makes a slot the newest of `segment`, which may be the one that it is in. */
  @inline
  move(slot: Queued, segment: i32): void {
    this.remove(slot);
    this.add(slot, segment);
  }
}

/** The bytes of the largest object that a policy takes whose newcomers pass through this share of the cache. */
export function largestNewcomer(setup: CacheSetup, share: f64): f64 {
  return setup.inBytes && share > 0 ? max(1, floor(setup.capacity * share)) : Infinity;
}
