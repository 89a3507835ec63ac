import { Kernel } from "../../src/kernel/kernel.js";
import { Random } from "../../src/math/random.js";
import { Cache } from "../../src/policies/cache.js";
import { findDefinition } from "../../src/policies/own/definitions.js";
import { resolveParameters } from "../../src/policies/parameters.js";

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
