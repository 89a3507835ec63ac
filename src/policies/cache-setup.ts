import type { Kernel } from "../kernel/kernel.js";
import { AdmissionKind } from "../kernel/terms.js";
import type { CacheContext } from "./eviction/policy.js";

/** What decides how a cache lays out its memory. Left out, each takes the value that needs the least. */
export interface CacheLayout {
  /** Whether objects differ in the room that they take. By default, where the capacity is in bytes. */
  readonly sized?: boolean;
  /** Whether copies can expire. */
  readonly expiring?: boolean;
  /** A bound on objects' numbers, which makes the cache keep a word for every object. That is faster than hashing. */
  readonly objects?: number;
  /** About how many objects will be stored or pending at once. */
  readonly expected?: number;
}

/** Tells the kernel what a cache is made from. Gives the number of the cache, and the address of its setup. */
export function setUpCache(
  kernel: Kernel,
  { capacity, unit, maxObjects = Infinity, parameters, random }: CacheContext,
  { sized = unit === "bytes", expiring = false, objects = 0, expected = 0 }: CacheLayout,
  { admission = AdmissionKind.all, drawsSeed = true } = {},
): { id: number; setup: number } {
  const id = kernel.hosts.parameters.push(parameters) - 1;
  // A hosted policy draws from the stream itself. A program that drives a policy by hand may give none.
  const seed = drawsSeed && random ? random.below(2 ** 52) : 0;
  const inBytes = unit === "bytes";
  const { newCacheSetup } = kernel.exports;
  const setup = newCacheSetup(id, capacity, inBytes, maxObjects, sized, expiring, admission, objects, expected, seed);
  return { id, setup };
}
