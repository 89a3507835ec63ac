import { Hook } from "../../src/kernel/terms";
import { Request } from "../cache/request";
import { CacheSetup } from "../cache/setup";
import { Slot } from "../cache/slot";

/** Starts the policy of cache `id` anew, and returns its `Hook`s. */
declare function start(id: i32): i32;
declare function hit(id: i32, number: i32, object: i32, size: f64, time: f64, next: f64): void;
declare function miss(id: i32, object: i32, size: f64, time: f64, next: f64): void;
declare function admits(id: i32, object: i32, size: f64, time: f64, next: f64): bool;
/** Returns the number by which the policy knows the slot. */
declare function insert(id: i32, slot: usize, object: i32, size: f64, time: f64, next: f64): i32;
/** Returns a slot that the policy has forgotten. */
declare function evict(id: i32, object: i32, size: f64, time: f64, next: f64): usize;
declare function remove(id: i32, number: i32, object: i32): void;

@unmanaged
export class Numbered extends Slot {
  number: i32;
}

/** A policy that is written in TypeScript or JavaScript: one of cachenet's, or a user's. */
export class Hosted {
  private readonly id: i32;
  private readonly sized: bool;
  private readonly hooks: i32;

  constructor(setup: CacheSetup) {
    this.id = setup.id;
    this.sized = setup.sized;
    this.hooks = start(setup.id);
  }

  @inline
  hit(slot: Numbered, request: Request): void {
    hit(this.id, slot.number, request.object, request.size, request.time, request.next);
  }

  @inline
  miss(request: Request): void {
    if (this.hooks & Hook.miss) miss(this.id, request.object, request.size, request.time, request.next);
  }

  @inline
  admits(request: Request): bool {
    return !(this.hooks & Hook.admits) || admits(this.id, request.object, request.size, request.time, request.next);
  }

  @inline
  insert(slot: Numbered, request: Request): void {
    slot.number = insert(this.id, changetype<usize>(slot), request.object, request.size, request.time, request.next);
  }

  /** A hosted policy forgets its victim as it names it. So `evict` has nothing left to do, and `spare` undoes that. */
  @inline
  victim(request: Request): Numbered {
    return changetype<Numbered>(evict(this.id, request.object, request.size, request.time, request.next));
  }

  @inline
  evict(_slot: Numbered): void {}

  spare(slot: Numbered, request: Request): void {
    const size = this.sized ? slot.copy.size : 1;
    slot.number = insert(this.id, changetype<usize>(slot), slot.object, size, request.time, Infinity);
  }

  remove(slot: Numbered): void {
    remove(this.id, slot.number, slot.object);
  }
}
