import { AdmissionKind, Column, Outcome } from "../../src/kernel/terms";
import { create } from "../support/memory";
import { newPool, Pool } from "../support/pool";
import { readAhead } from "../support/read-ahead";
import { newTable, Table } from "../support/table";
import { Admission, newAdmission } from "./admission";
import { Found, LocalCache } from "./cache";
import { Request, Requests } from "./request";
import { CacheSetup } from "./setup";
import { NO_OBJECT, Slot } from "./slot";

declare function isPurged(object: i32): bool;

/** Tells a mark from a slot in the index. */
const MARKED: usize = 1;
/** Evicted objects leave a hashed index this many at a time, so that the cache misses of finding them overlap. */
const LEAVING = 16;
/** The requests of a replay whose memory is read ahead together. */
const AHEAD = 64;

/**
 * The cache, compiled once for each eviction policy, so that no call to the policy costs anything. It keeps the
 * accounts; the policy only orders slots, of the kind `S`. A policy is made from a `CacheSetup`, and has these methods:
 *
 *     hit(slot, request)      the object in the slot was requested
 *     insert(slot, request)   the requested object now occupies the slot
 *     victim(request)         the slot to give up next; never called on an empty cache
 *     remove(slot)            forgets the slot
 *
 * It may also have:
 *
 *     miss(request)           an object that is not stored was requested
 *     admits(request)         false if the policy has no place for such an object
 *     expect(request)         the object is about to be stored, and evictions come next
 *     evict(slot)             in place of `remove` for a victim, if the policy remembers those
 *     spare(slot, request)    the victim is to stay after all
 *     overdue(request)        a slot to give up before the request is looked at, or null; asked until it is null
 *     addressOf(object)       what a request for the object will read, so that it can be read ahead
 */
export class PolicyCache<Policy, S extends Slot> extends LocalCache {
  private policy: Policy;
  private admission: Admission | null;
  private readonly slots: Pool;
  private readonly sized: bool;
  private readonly expiring: bool;
  /** Every object takes a room of 1, never expires, and is admitted. */
  private readonly isPlain: bool;
  private readonly mostObjects: i32;
  /** Evicted objects that are still in a hashed index. Their slots name other objects, which gives them away. */
  private readonly leaving: Table<i32>;
  private leavingCount: i32 = 0;

  constructor(private readonly setup: CacheSetup) {
    super(setup.newIndex(setup.expected), setup.capacity);
    this.policy = instantiate<Policy>(setup);
    this.admission = newAdmission(setup);
    this.slots = newPool(setup.slotBytes);
    this.sized = setup.sized;
    this.expiring = setup.expiring;
    this.isPlain = !setup.sized && !setup.expiring && setup.admission === AdmissionKind.all;
    this.mostObjects = i32(min(min(setup.sized ? Infinity : setup.capacity, setup.maxObjects), f64(i32.MAX_VALUE)));
    this.leaving = newTable<i32>(setup.objects > 0 ? 0 : LEAVING);
  }

  lookUp(request: Request): Found {
    const admission = this.admission;
    if (admission !== null) admission.observe(request);
    if (isDefined(this.policy.overdue)) {
      for (let slot = this.policy.overdue(request); slot !== null; slot = this.policy.overdue(request)) {
        this.evict(slot);
        this.release(slot);
      }
    }
    const found = this.findPlain(request);
    if (found !== Found.fresh || !this.expiring) return found;
    return this.judge(changetype<S>(this.index.get(request.object)), request);
  }

  fill(request: Request): bool {
    return this.isPlain ? this.fillPlain(request) : this.fillAny(request);
  }

  markPending(object: i32, mark: usize): void {
    const slot = this.expiring ? this.slotOf(object) : null;
    if (slot !== null) slot.copy.pending = mark;
    else this.markAbsent(object, mark);
  }

  /** `markPending` for an object that has no copy here. */
  @inline
  markAbsent(object: i32, mark: usize): void {
    this.index.set(object, mark + MARKED);
  }

  unmarkPending(object: i32, mark: usize): void {
    if (this.pendingFor(object) !== mark) return;
    const slot = this.slotOf(object);
    if (slot !== null) slot.copy.pending = 0;
    else this.index.delete(object);
  }

  pendingFor(object: i32): usize {
    const value = this.index.get(object);
    if ((value & MARKED) !== 0) return value - MARKED;
    return this.expiring && this.isSlotOf(value, object) ? changetype<S>(value).copy.pending : 0;
  }

  holds(object: i32, time: f64): bool {
    const slot = this.slotOf(object);
    return slot !== null && (!this.expiring || time < slot.copy.expires);
  }

  replay(block: Requests, length: i32, revalidates: bool): void {
    const request = replayed;
    const objects = block.column<i32>(Column.object);
    const outcomes = block.column<u8>(Column.outcome);
    request.size = 1;
    request.next = Infinity;
    for (let at = 0; at < length; at++) {
      if ((at & (AHEAD - 1)) === 0) this.prepare(objects, at, min(length, at + AHEAD));
      request.object = objects[at];
      request.time = block.valueOr<f64>(Column.time, at, 0);
      if (this.isPlain) {
        request.next = block.valueOr<f64>(Column.next, at, Infinity);
        const isHit = this.findPlain(request) === Found.fresh;
        if (!isHit) this.storePlain(request);
        outcomes[at] = u8(isHit ? Outcome.hit : Outcome.miss);
      } else {
        block.describe(at, request, this.setup.inBytes);
        outcomes[at] = u8(this.serve(request, revalidates));
      }
    }
  }

  cover(objects: i32): void {
    this.index.cover(objects);
    this.setup.cover(objects);
  }

  purge(): void {
    this.slots.forEach(this, (cache: PolicyCache<Policy, S>, record: usize): void => {
      const slot = changetype<S>(record);
      if (slot.object !== NO_OBJECT && isPurged(slot.object)) cache.remove(slot);
    });
  }

  restart(): void {
    this.slots.forEach(this, (cache: PolicyCache<Policy, S>, record: usize): void => {
      if (changetype<S>(record).object !== NO_OBJECT) cache.release(changetype<S>(record));
    });
    this.policy = instantiate<Policy>(this.setup);
    this.admission = newAdmission(this.setup);
  }

  private serve(request: Request, revalidates: bool): Outcome {
    const found = this.lookUp(request);
    if (found === Found.fresh) return Outcome.hit;
    request.expires = request.time + request.ttl;
    this.fillAny(request);
    if (found === Found.absent) return Outcome.miss;
    const bodiless = revalidates && request.unchanged;
    if (found === Found.stale) return bodiless ? Outcome.staleRevalidated : Outcome.stale;
    return bodiless ? Outcome.revalidated : Outcome.expired;
  }

  /** `lookUp` where nothing expires and everything is admitted. */
  @inline
  findPlain(request: Request): Found {
    const value = this.index.get(request.object);
    if (this.isSlotOf(value, request.object)) {
      this.policy.hit(changetype<S>(value), request);
      return Found.fresh;
    }
    if (isDefined(this.policy.miss)) this.policy.miss(request);
    if ((value & MARKED) === 0) return Found.absent;
    request.pending = value - MARKED;
    return Found.pending;
  }

  private judge(slot: S, request: Request): Found {
    const copy = slot.copy;
    request.expires = copy.expires;
    if (request.time < copy.expires) return Found.fresh;
    request.pending = copy.pending;
    request.unchanged = request.bytes === copy.bytes;
    if (request.time < copy.expires + request.stale) return Found.stale;
    return copy.pending === 0 ? Found.expired : Found.pending;
  }

  @inline
  private fillPlain(request: Request): bool {
    // Without aggregation, an earlier request for the same object may have brought it already.
    return this.slotOf(request.object) !== null || this.storePlain(request);
  }

  /** `fill` for a plain cache without a copy. If it is full, the newcomer gets the victim's slot. */
  @inline
  storePlain(request: Request): bool {
    if (this.mostObjects === 0 || !this.policyAdmits(request)) return false;
    if (isDefined(this.policy.expect)) this.policy.expect(request);
    let slot: S;
    if (this.count === this.mostObjects) {
      slot = this.policy.victim(request);
      this.evict(slot);
      this.unlist(slot);
    } else {
      slot = this.takeSlot(1);
    }
    this.occupy(slot, request);
    return true;
  }

  private fillAny(request: Request): bool {
    const cacheable = request.ttl > 0;
    const held = this.slotOf(request.object);
    if (held !== null) {
      if (!this.expiring) return true;
      if (cacheable && held.copy.size === request.size) return this.renew(held, request);
      this.remove(held);
    }
    if (!cacheable || request.size > this.capacity) return false;
    // A new version of an object that was admitted need not earn its place again.
    const admission = held === null ? this.admission : null;
    if (admission !== null && !admission.admits(request)) return false;
    if (!this.policyAdmits(request)) return false;
    if (isDefined(this.policy.expect)) this.policy.expect(request);
    if (!this.makeRoom(request, admission)) return false;
    const slot = this.takeSlot(request.size);
    if (this.sized || this.expiring) slot.copy.size = request.size;
    if (this.expiring) this.renew(slot, request);
    this.occupy(slot, request);
    return true;
  }

  /** Evicts until the object fits. False if the admission would rather keep the first victim. */
  private makeRoom(request: Request, admission: Admission | null): bool {
    let judge = admission;
    while (this.used + request.size > this.capacity || this.count >= this.mostObjects) {
      const victim = this.policy.victim(request);
      if (judge !== null && !judge.prefers(request, victim.object)) {
        if (isDefined(this.policy.spare)) this.policy.spare(victim, request);
        return false;
      }
      judge = null;
      this.evict(victim);
      this.release(victim);
    }
    return true;
  }

  @inline
  private policyAdmits(request: Request): bool {
    if (isDefined(this.policy.admits)) return this.policy.admits(request);
    return true;
  }

  private renew(slot: S, request: Request): bool {
    slot.copy.bytes = request.bytes;
    slot.copy.expires = request.expires;
    slot.copy.pending = 0;
    return true;
  }

  @inline
  private takeSlot(size: f64): S {
    this.count++;
    this.used += size;
    return changetype<S>(this.slots.take());
  }

  @inline
  private occupy(slot: S, request: Request): void {
    slot.object = request.object;
    this.index.set(request.object, changetype<usize>(slot));
    this.policy.insert(slot, request);
  }

  @inline
  private evict(victim: S): void {
    this.hasEvicted = true;
    if (isDefined(this.policy.evict)) this.policy.evict(victim);
    else this.policy.remove(victim);
  }

  private remove(slot: S): void {
    this.policy.remove(slot);
    this.release(slot);
  }

  /** Frees a slot that the policy has forgotten. If its object is being fetched, that stays known. */
  private release(slot: S): void {
    const object = slot.object;
    this.unlist(slot);
    if (this.expiring && slot.copy.pending !== 0) this.index.set(object, slot.copy.pending + MARKED);
    this.count--;
    this.used -= this.sized ? slot.copy.size : 1;
    this.slots.giveBack(changetype<usize>(slot));
  }

  @inline
  private unlist(slot: S): void {
    const object = slot.object;
    slot.object = NO_OBJECT;
    if (this.index.isDirect) {
      this.index.delete(object);
    } else {
      this.leaving[this.leavingCount++] = object;
      if (this.leavingCount === LEAVING) this.unlistLeaving();
    }
  }

  private unlistLeaving(): void {
    const index = this.index;
    for (let i = 0; i < LEAVING; i++) readAhead.note(index.addressOf(this.leaving[i]));
    readAhead.read();
    for (let i = 0; i < LEAVING; i++) {
      const object = this.leaving[i];
      const value = index.get(object);
      if ((value & MARKED) === 0 && !this.isSlotOf(value, object)) index.delete(object);
    }
    this.leavingCount = 0;
  }

  @inline
  private isSlotOf(value: usize, object: i32): bool {
    return value !== 0 && (value & MARKED) === 0 && changetype<Slot>(value).object === object;
  }

  @inline
  private slotOf(object: i32): S | null {
    const value = this.index.get(object);
    return this.isSlotOf(value, object) ? changetype<S>(value) : null;
  }

  /** Reads ahead the index for some requests, and then the slots of those that will hit. */
  private prepare(objects: Table<i32>, from: i32, to: i32): void {
    for (let at = from; at < to; at++) {
      readAhead.note(this.index.addressOf(objects[at]));
      if (isDefined(this.policy.addressOf)) readAhead.note(this.policy.addressOf(objects[at]));
    }
    readAhead.read();
    for (let at = from; at < to; at++) readAhead.note(this.index.get(objects[at]));
    readAhead.read();
  }
}

const replayed = create<Request>();
