import type { Exports } from "../../kernel/built/engine.js";
import { Kernel } from "../../kernel/kernel.js";
import { setUpCache } from "../cache-setup.js";
import type { CacheContext, CacheRequest, EvictionDefinition, EvictionPolicy } from "./policy.js";

/** An export of kernel/policies/registry.ts. */
type PolicyExport = Exclude<Extract<keyof Exports, `${string}Policy`>, "hostedPolicy">;

/** By `create`, so that a definition which a user has copied and given another `create` runs that. */
const exportsByCreate = new WeakMap<EvictionDefinition["create"], PolicyExport>();

/** The `create` of a policy that is written in the kernel. A cache never calls it, but runs the policy in place. */
export function inKernel(name: PolicyExport): EvictionDefinition["create"] {
  const create = (context: CacheContext): EvictionPolicy => new DrivenPolicy(name, context);
  exportsByCreate.set(create, name);
  return create;
}

export function kernelExportOf({ create }: EvictionDefinition): PolicyExport | undefined {
  return exportsByCreate.get(create);
}

/** Policies that are driven by hand share an instance until it has handed out this much. It goes with the last of them. */
const SHARED_BYTES = 2 ** 26;
let shared: Kernel | undefined;

/** A policy of the kernel behind the interface of any other, for a program that keeps a cache's accounts itself. */
class DrivenPolicy implements EvictionPolicy {
  private readonly exports: Exports;
  private readonly address: number;
  /** The kernel knows a slot by its address, and the program by its number. */
  private readonly addresses: (number | undefined)[] = [];
  private readonly numbers = new Map<number, number>();

  constructor(name: PolicyExport, context: CacheContext) {
    if (shared === undefined || shared.exports.bytesUsed() > SHARED_BYTES) shared = new Kernel();
    this.exports = shared.exports;
    this.address = this.exports[name](setUpCache(shared, context, { sized: true }).setup, true);
  }

  reserve(): void {}

  hit(slot: number, request?: CacheRequest): void {
    this.tell(request).handHit(this.address, this.addressOf(slot));
  }

  miss(request: CacheRequest): void {
    this.tell(request).handMiss(this.address);
  }

  admits(request: CacheRequest): boolean {
    return this.tell(request).handAdmits(this.address) === 1;
  }

  insert(slot: number, request?: CacheRequest): void {
    const address = this.tell(request).handInsert(this.address);
    this.addresses[slot] = address;
    this.numbers.set(address, slot);
  }

  evict(request?: CacheRequest): number {
    return this.numbers.size === 0 ? 0 : this.release(this.tell(request).handEvict(this.address));
  }

  removed(slot: number): void {
    const address = this.addressOf(slot);
    this.exports.handRemove(this.address, address);
    this.release(address);
  }

  /** A program may leave out the request where its policy has no use for one. */
  private tell(request: Partial<CacheRequest> = {}): Exports {
    const { object = 0, size = 1, time = 0, next = Infinity } = request;
    this.exports.handRequest(object, size, time, next);
    return this.exports;
  }

  private addressOf(slot: number): number {
    const address = this.addresses[slot];
    if (address === undefined) throw new RangeError(`slot ${slot} is not occupied.`);
    return address;
  }

  private release(address: number): number {
    const slot = this.numbers.get(address) as number;
    this.numbers.delete(address);
    this.addresses[slot] = undefined;
    return slot;
  }
}
