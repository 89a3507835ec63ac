import { InputError } from "../errors/input-error.js";
import type { CacheContext, CacheRequest, EvictionDefinition, EvictionPolicy } from "../policies/eviction/policy.js";
import { evictionPolicies } from "../policies/eviction/registry.js";
import { findByName, resolveParameters } from "../policies/parameters.js";
import { SlotList } from "../structures/slot-list.js";

/** In which order one node gives up its copies. The request names the content that is passing. */
export interface EvictionOrder {
  /** The node holds it. */
  touch(request: CacheRequest): void;
  /** The node lacks it. False leaves it out. */
  admits(request: CacheRequest): boolean;
  /** Forgets one content, to make room, and returns it. */
  evict(request: CacheRequest): number;
  insert(request: CacheRequest): void;
}

/** The built-in policy called `name`, if it can run here. */
export function findPolicy(name = "lru"): EvictionDefinition {
  const policy = findByName(evictionPolicies, name, "policy");
  if (!policy.needsFuture && !policy.needsNames) return policy;
  const lack = policy.needsFuture ? "the future, which no node knows" : "names, which these contents do not have";
  throw new InputError(`${policy.name} needs ${lack}. Use another policy, such as lfu.`);
}

/** The paper's LRU is a plain list, which takes a tenth of the memory of a policy that is driven from outside. */
export function evictionOrder(
  policy: EvictionDefinition,
  contents: number,
  cache: Pick<CacheContext, "capacity" | "unit" | "random">,
): EvictionOrder {
  if (policy.name === "lru") return new ByRecency(contents);
  const parameters = resolveParameters(policy, {});
  return new ByPolicy(policy.create({ ...cache, maxObjects: Infinity, parameters, nameOf: String }));
}

class ByRecency implements EvictionOrder {
  private readonly list = new SlotList();

  constructor(contents: number) {
    this.list.reserve(contents + 1);
  }

  touch({ object }: CacheRequest): void {
    this.list.remove(object + 1);
    this.list.push(object + 1);
  }

  admits(): boolean {
    return true;
  }

  evict(): number {
    return this.list.shift() - 1;
  }

  insert({ object }: CacheRequest): void {
    this.list.push(object + 1);
  }
}

/** A policy orders slots, which this hands out to contents. */
class ByPolicy implements EvictionOrder {
  private readonly slotOf = new Map<number, number>();
  /** By slot, from 1. */
  private readonly contents = [-1];
  private readonly freeSlots: number[] = [];
  private reserved = 0;

  constructor(private readonly policy: EvictionPolicy) {}

  touch(request: CacheRequest): void {
    this.policy.hit(this.slotOf.get(request.object) as number, request);
  }

  admits(request: CacheRequest): boolean {
    this.policy.miss?.(request);
    return this.policy.admits?.(request) ?? true;
  }

  evict(request: CacheRequest): number {
    const slot = this.policy.evict(request);
    this.freeSlots.push(slot);
    this.slotOf.delete(this.contents[slot]);
    return this.contents[slot];
  }

  insert(request: CacheRequest): void {
    const slot = this.freeSlots.pop() ?? this.contents.length;
    if (slot >= this.reserved) {
      this.reserved = 2 * slot;
      this.policy.reserve?.(this.reserved);
    }
    this.contents[slot] = request.object;
    this.slotOf.set(request.object, slot);
    this.policy.insert(slot, request);
  }
}
