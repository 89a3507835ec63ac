import { create } from "../support/memory";
import { newPool, Pool } from "../support/pool";
import { Cache, Found } from "./cache";
import { Request } from "./request";
import { CacheSetup } from "./setup";
import { Slot } from "./slot";

/** A policy without its cache, for a program that keeps the accounts itself. Slots are known by their addresses. */
abstract class Driven {
  abstract hit(slot: usize): void;
  abstract miss(): void;
  abstract admits(): bool;
  abstract insert(): usize;
  abstract evict(): usize;
  abstract remove(slot: usize): void;
}

/** The request that the next call is about. */
const request = create<Request>();

export class DrivenPolicy<Policy, S extends Slot> extends Driven {
  private readonly policy: Policy;
  private readonly slots: Pool;

  constructor(private readonly setup: CacheSetup) {
    super();
    this.policy = instantiate<Policy>(setup);
    this.slots = newPool(setup.slotBytes);
  }

  hit(slot: usize): void {
    this.policy.hit(changetype<S>(slot), request);
  }

  miss(): void {
    if (isDefined(this.policy.miss)) this.policy.miss(request);
  }

  admits(): bool {
    if (isDefined(this.policy.admits)) if (!this.policy.admits(request)) return false;
    if (isDefined(this.policy.expect)) this.policy.expect(request);
    return true;
  }

  insert(): usize {
    const slot = changetype<S>(this.slots.take());
    slot.object = request.object;
    if (this.setup.sized) slot.copy.size = request.size;
    this.policy.insert(slot, request);
    return changetype<usize>(slot);
  }

  evict(): usize {
    const victim = this.policy.victim(request);
    if (isDefined(this.policy.evict)) this.policy.evict(victim);
    else this.policy.remove(victim);
    this.slots.giveBack(changetype<usize>(victim));
    return changetype<usize>(victim);
  }

  remove(slot: usize): void {
    this.policy.remove(changetype<S>(slot));
    this.slots.giveBack(slot);
  }
}

export function handRequest(object: i32, size: f64, time: f64, next: f64): void {
  request.object = object;
  request.size = size;
  request.bytes = size;
  request.time = time;
  request.next = next;
  request.ttl = Infinity;
}

/** These two take a cache, and the others a `Driven`. */
export function handLookUp(cache: usize): bool {
  return changetype<Cache>(cache).lookUp(request) === Found.fresh;
}

export function handFill(cache: usize): bool {
  return changetype<Cache>(cache).fill(request);
}

export function handHit(policy: usize, slot: usize): void {
  changetype<Driven>(policy).hit(slot);
}

export function handMiss(policy: usize): void {
  changetype<Driven>(policy).miss();
}

export function handAdmits(policy: usize): bool {
  return changetype<Driven>(policy).admits();
}

export function handInsert(policy: usize): usize {
  return changetype<Driven>(policy).insert();
}

export function handEvict(policy: usize): usize {
  return changetype<Driven>(policy).evict();
}

export function handRemove(policy: usize, slot: usize): void {
  changetype<Driven>(policy).remove(slot);
}
