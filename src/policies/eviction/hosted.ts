import type { EvictionHost } from "../../kernel/kernel.js";
import { Hook } from "../../kernel/terms.js";
import { grown } from "../../structures/grow.js";
import type { CacheContext, CacheRequest, EvictionDefinition, EvictionPolicy } from "./policy.js";

const FIRST_SLOTS = 64;

/** Lets a cache in the kernel use a policy that is written in TypeScript or JavaScript. It gives the slots numbers. */
export class HostedEviction implements EvictionHost {
  private policy!: EvictionPolicy;
  private readonly request = { object: 0, size: 1, time: 0, next: Infinity };
  /** By number: the address of an occupied slot, or the next free number. */
  private slots = new Int32Array(0);
  /**
   * Objects that the cache has removed, but that a policy without `removed` still has in a slot. To such a policy they
   * never left: their return is a hit, and if it evicts them first, it is asked again. The slot then holds ~object.
   */
  private readonly gone = new Map<number, number>();
  private firstFree = 0;
  private highest = 0;

  constructor(
    private readonly definition: EvictionDefinition,
    private readonly context: CacheContext,
  ) {}

  start(): number {
    this.policy = this.definition.create(this.context);
    this.slots = new Int32Array(0);
    this.gone.clear();
    this.firstFree = 0;
    this.highest = 0;
    return (this.policy.miss ? Hook.miss : 0) | (this.policy.admits ? Hook.admits : 0);
  }

  hit(number: number, object: number, size: number, time: number, next: number): void {
    this.policy.hit(number, this.requestFor(object, size, time, next));
  }

  miss(object: number, size: number, time: number, next: number): void {
    if (!this.isGone(object)) this.policy.miss?.(this.requestFor(object, size, time, next));
  }

  admits(object: number, size: number, time: number, next: number): boolean {
    return this.isGone(object) || this.policy.admits?.(this.requestFor(object, size, time, next)) !== false;
  }

  insert(address: number, object: number, size: number, time: number, next: number): number {
    if (this.isGone(object)) return this.welcomeBack(address, this.requestFor(object, size, time, next));
    let number = this.firstFree;
    if (number === 0) number = this.newNumber();
    else this.firstFree = this.slots[number];
    this.slots[number] = address;
    this.policy.insert(number, this.requestFor(object, size, time, next));
    return number;
  }

  evict(object: number, size: number, time: number, next: number): number {
    for (;;) {
      const number = this.policy.evict(this.requestFor(object, size, time, next));
      const address = this.slots[number];
      if (address === undefined) throw new RangeError(`${this.definition.name} evicted ${number}, which is no slot.`);
      this.free(number);
      if (this.gone.size === 0 || this.gone.get(~address) !== number) return address;
      this.gone.delete(~address);
    }
  }

  remove(number: number, object: number): void {
    if (this.policy.removed === undefined) {
      this.slots[number] = ~object;
      this.gone.set(object, number);
    } else {
      this.policy.removed(number);
      this.free(number);
    }
  }

  /** False if the policy takes no messages. */
  receive(message: unknown, from: number): boolean {
    if (this.policy.receive === undefined) return false;
    this.policy.receive(message, from);
    return true;
  }

  statistics(): Record<string, number> | undefined {
    return this.policy.statistics?.();
  }

  private isGone(object: number): boolean {
    return this.gone.size > 0 && this.gone.has(object);
  }

  private welcomeBack(address: number, request: CacheRequest): number {
    const number = this.gone.get(request.object) as number;
    this.gone.delete(request.object);
    this.slots[number] = address;
    this.policy.hit(number, request);
    return number;
  }

  private requestFor(object: number, size: number, time: number, next: number): CacheRequest {
    const { request } = this;
    request.object = object;
    request.size = size;
    request.time = time;
    request.next = next;
    return request;
  }

  private free(number: number): void {
    this.slots[number] = this.firstFree;
    this.firstFree = number;
  }

  private newNumber(): number {
    const number = ++this.highest;
    if (number >= this.slots.length) {
      const enough = Math.floor(Math.min(this.context.capacity, this.context.maxObjects)) + 1;
      const doubled = Math.max(FIRST_SLOTS, 2 * number);
      // Slots whose objects are gone can take a cache beyond what its capacity needs.
      const slots = number < enough ? Math.min(enough, doubled) : doubled;
      this.slots = grown(this.slots, slots);
      this.policy.reserve?.(slots);
    }
    return number;
  }
}
