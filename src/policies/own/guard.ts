import { grown } from "../../structures/grow.js";
import type { CacheRequest, EvictionPolicy } from "../eviction/policy.js";
import { checkedAnswer, checkMethods, yesOrNo } from "./checks.js";
import { describeValue, isObject, type PolicySource, policyFault, thrownBy } from "./source.js";

const METHODS = {
  noun: "policy",
  required: ["hit", "insert", "evict"],
  optional: ["miss", "admits", "reserve", "statistics"],
  contract: "A policy has the methods hit(slot), insert(slot) and evict().",
};

/** A user's methods may return anything. */
type Unchecked = { [Method in keyof EvictionPolicy]-?: (first?: unknown, second?: unknown) => unknown };

/**
 * Stands between a cache and a user's policy, so that a broken policy gives a message and never a wrong figure. Each
 * method makes its own call, which lets the compiler inline the user's.
 */
export class Guard implements EvictionPolicy {
  private readonly policy: Unchecked;
  private occupied = new Uint8Array(0);
  readonly miss?: EvictionPolicy["miss"];
  readonly admits?: EvictionPolicy["admits"];
  readonly removed?: EvictionPolicy["removed"];
  readonly receive?: EvictionPolicy["receive"];

  constructor(
    policy: unknown,
    private readonly source: PolicySource,
  ) {
    const methods = checkMethods(policy, METHODS, source);
    this.policy = methods as Unchecked;
    if (methods.miss) this.miss = this.tellMiss;
    if (methods.admits) this.admits = this.askAdmits;
    if (typeof methods.removed === "function") this.removed = this.tellRemoved;
    if (typeof methods.receive === "function") this.receive = (...given) => void this.rarely("receive", ...given);
  }

  reserve(slots: number): void {
    this.occupied = grown(this.occupied, slots);
    this.rarely("reserve", slots);
  }

  hit(slot: number, request: CacheRequest): void {
    try {
      checkedAnswer(this.source, "hit()", this.policy.hit(slot, request));
    } catch (error) {
      throw thrownBy(this.source, "hit()", error);
    }
  }

  insert(slot: number, request: CacheRequest): void {
    this.occupied[slot] = 1;
    try {
      checkedAnswer(this.source, "insert()", this.policy.insert(slot, request));
    } catch (error) {
      throw thrownBy(this.source, "insert()", error);
    }
  }

  evict(request: CacheRequest): number {
    let slot: unknown;
    try {
      slot = this.policy.evict(request);
    } catch (error) {
      throw thrownBy(this.source, "evict()", error);
    }
    if (typeof slot !== "number" || this.occupied[slot] !== 1) throw this.wrongVictim(slot);
    this.occupied[slot] = 0;
    return slot;
  }

  statistics(): Record<string, number> {
    const figures = this.policy.statistics === undefined ? {} : this.rarely("statistics");
    if (isObject(figures) && Object.values(figures).every(Number.isFinite)) {
      return { ...figures } as Record<string, number>;
    }
    throw policyFault(this.source, "statistics() must return an object of finite numbers, such as { scans: 3 }.");
  }

  private tellMiss(request: CacheRequest): void {
    try {
      checkedAnswer(this.source, "miss()", this.policy.miss(request));
    } catch (error) {
      throw thrownBy(this.source, "miss()", error);
    }
  }

  private askAdmits(request: CacheRequest): boolean {
    try {
      return yesOrNo(this.source, "admits()", this.policy.admits(request));
    } catch (error) {
      throw thrownBy(this.source, "admits()", error);
    }
  }

  private tellRemoved(slot: number): void {
    this.occupied[slot] = 0;
    this.rarely("removed", slot);
  }

  private rarely(method: "reserve" | "removed" | "receive" | "statistics", first?: unknown, second?: number): unknown {
    try {
      return checkedAnswer(this.source, `${method}()`, this.policy[method]?.(first, second));
    } catch (error) {
      throw thrownBy(this.source, `${method}()`, error);
    }
  }

  private wrongVictim(slot: unknown): Error {
    checkedAnswer(this.source, "evict()", slot);
    const advice = "It must return a slot that insert() was given";
    const reason = Number.isInteger(slot)
      ? `slot ${slot}, which the cache does not hold. ${advice}, and then forget it.`
      : `${describeValue(slot)}, which is not a slot. ${advice}.`;
    return policyFault(this.source, `evict() returned ${reason}`);
  }
}
