import { Kernel } from "../../src/kernel/kernel.js";
import { Random } from "../../src/math/random.js";
import { Cache } from "../../src/policies/cache.js";
import { findDefinition } from "../../src/policies/own/definitions.js";
import { resolveParameters } from "../../src/policies/parameters.js";

/** The policies that draw random numbers. */
export const DRAWING = ["random", "lecar", "hyperbolic", "lhd"];

const kernel = new Kernel();

/** A cache under a policy, given by name or definition. Its `serve` answers a request at once, and says if it hit. */
export function cacheOf(policy, capacity, options = {}) {
  const { unit = "objects", maxObjects = Infinity, parameters = {}, nameOf = String, seed = 1 } = options;
  const definition = typeof policy === "string" ? findDefinition("policy", policy) : policy;
  const context = { capacity, unit, maxObjects, nameOf, random: new Random(seed) };
  const cache = new Cache(kernel, {
    policy: definition,
    context: { ...context, parameters: resolveParameters(definition, parameters) },
  });
  const serve = (request) => {
    const hit = cache.lookUp(request);
    if (!hit) cache.fill(request);
    return hit;
  };
  return Object.assign(cache, { serve });
}

/** The objects in a cache, found without telling its policy. */
export function heldBy(cache) {
  const held = [];
  cache.purge((object) => held.push(object) < 0);
  return held;
}

/** Serves the objects in turn, one a second, and says which hit. */
export function serve(cache, objects, sizeOf = () => 1) {
  return objects.map((object, time) => cache.serve({ object, size: sizeOf(object), time, next: Infinity }));
}

export function hitRatio(policy, capacity, objects, options) {
  return serve(cacheOf(policy, capacity, options), objects).filter(Boolean).length / objects.length;
}

/** Independent requests for objects below `objects`. The share that goes to the first k is about ∜(k ÷ objects). */
export function skewed(requests, objects, seed = 1) {
  const random = new Random(seed);
  return Array.from({ length: requests }, () => Math.floor(objects * random.uniform() ** 4));
}

/** The random numbers of a policy in the kernel whose cache has `seed`: SplitMix64. */
export function kernelUniform(seed) {
  const wrap = (value) => BigInt.asUintN(64, value);
  const scramble = (value) => {
    const once = wrap((value ^ (value >> 30n)) * 0xbf58476d1ce4e5b9n);
    const twice = wrap((once ^ (once >> 27n)) * 0x94d049bb133111ebn);
    return twice ^ (twice >> 31n);
  };
  let state = scramble(BigInt(new Random(seed).below(2 ** 52)));
  return () => {
    state = wrap(state + 0x9e3779b97f4a7c15n);
    return (Number(scramble(state) >> 12n) + 0.5) / 2 ** 52;
  };
}
