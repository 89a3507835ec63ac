import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { evictionPolicies } from "../../src/policies/eviction/registry.js";
import { checkPolicy } from "../../src/policies/own/check-policy.js";
import { findDefinition } from "../../src/policies/own/definitions.js";
import { cacheOf, heldBy, hitRatio, kernelUniform, serve, skewed } from "./caches.js";
import { trivialLecar, trivialPolicies } from "./trivial-policies.js";

const SIZES = { slru: [4, 8, 20], s3fifo: [10, 20, 30], qdlp: [10, 20, 30], lirs: [1, 2, 3, 8, 25, 200] };
/** In bytes, LIRS takes no object of over a hundredth of the cache. */
const OBJECTS_IN_BYTES = { lirs: 100 };

describe.each(Object.entries(trivialPolicies))("%s", (name, trivial) => {
  test("hits exactly where a trivial implementation does", () => {
    for (const size of SIZES[name] ?? [1, 2, 3, 8, 25]) {
      const objects = skewed(3000, 12 * size, size);
      expect(serve(cacheOf(name, size), objects)).toEqual(objects.map(trivial(size)));
    }
  });

  test("treats bytes like objects where all objects have one size, even above 4 GiB", () => {
    const objects = skewed(2000, 200);
    const size = OBJECTS_IN_BYTES[name] ?? 20;
    const inBytes = cacheOf(name, size * 2 ** 33, { unit: "bytes" });
    expect(serve(inBytes, objects, () => 2 ** 33)).toEqual(objects.map(trivial(size)));
  });

  test("under a cap on objects that fills first, behaves as a cache of that many objects", () => {
    const objects = skewed(2000, 200);
    const capped = cacheOf(name, 1e9, { unit: "bytes", maxObjects: 20 });
    expect(serve(capped, objects, () => 64)).toEqual(objects.map(trivial(20)));
  });
});

describe.each(evictionPolicies)("$name", (definition) => {
  test("passes the conformance check", { tags: "slow" }, () => {
    expect(() => checkPolicy(definition)).not.toThrow();
  });

  const extremes = Object.entries(definition.parameters ?? {}).flatMap(([name, { min, max }]) =>
    [min, max].filter((limit) => limit !== undefined).map((limit) => ({ [name]: limit })),
  );
  test.each(extremes)("passes it with %o", (parameters) => {
    expect(() => checkPolicy(definition, parameters)).not.toThrow();
  });

  test("evicts nothing while there is room", () => {
    const objects = skewed(1000, 50);
    expect(serve(cacheOf(definition, 50), objects).filter((hit) => !hit)).toHaveLength(new Set(objects).size);
  });
});

test("belady misses as seldom as the best of all choices of victim", () => {
  const fewestMisses = ([object, ...rest], held) => {
    if (object === undefined) return 0;
    if (held.includes(object)) return fewestMisses(rest, held);
    if (held.length < 3) return 1 + fewestMisses(rest, [...held, object]);
    return 1 + Math.min(...held.map((_, victim) => fewestMisses(rest, held.with(victim, object))));
  };
  fc.assert(
    fc.property(fc.array(fc.nat(5), { minLength: 8, maxLength: 12 }), (objects) => {
      const cache = cacheOf("belady", 3);
      const misses = objects.filter((object, time) => {
        const next = objects.indexOf(object, time + 1);
        return !cache.serve({ object, size: 1, time, next: next < 0 ? Infinity : next });
      });
      expect(misses).toHaveLength(fewestMisses(objects, []));
    }),
  );
});

test("random evicts each resident equally often", () => {
  const evictions = [0, 0, 0, 0];
  for (let seed = 0; seed < 2000; seed++) {
    const cache = cacheOf("random", 4, { seed });
    serve(cache, [0, 1, 2, 3, 4]);
    evictions[[0, 1, 2, 3].find((object) => !cache.lookUp({ object, size: 1, time: 5, next: 0 }))]++;
  }
  // Four standard deviations of a binomial with n = 2000 and p = 1/4.
  for (const count of evictions) expect(Math.abs(count - 500)).toBeLessThan(78);
});

test("gdsf evicts a large object before a small one that is older", () => {
  const sizes = [10, 80, 20];
  const hits = serve(cacheOf("gdsf", 100, { unit: "bytes" }), [0, 1, 2, 0], (object) => sizes[object]);
  expect(hits).toEqual([false, false, false, true]);
});

test("tinylfu keeps popular objects through a scan that empties LRU", () => {
  const popular = Array.from({ length: 50 }, (_, object) => object);
  const scan = Array.from({ length: 300 }, (_, step) => 1000 + step);
  const objects = [...popular, ...popular, ...popular, ...scan, ...popular];
  expect(serve(cacheOf("lru", 100), objects).slice(-50)).not.toContain(true);
  expect(serve(cacheOf("tinylfu", 100), objects).slice(-50)).not.toContain(false);
});

test("tinylfu comes near the best fixed choice under independent requests", () => {
  expect(hitRatio("tinylfu", 100, skewed(30_000, 10_000))).toBeGreaterThan(0.01 ** 0.25 - 0.04);
});

/** Each object is requested twice, `gap` other new objects apart, and never again. */
const pairs = (count, gap, first = 0) =>
  Array.from({ length: count }, (_, step) => [first + gap + step, first + step]).flat();
const loop = (requests, objects) => Array.from({ length: requests }, (_, step) => step % objects);
const shareOfHits = (hits) => hits.filter(Boolean).length / hits.length;

test("tinylfu-adaptive widens its window where only recency pays, and narrows it again where popularity does", () => {
  const cache = cacheOf("tinylfu-adaptive", 100);
  const recent = pairs(5000, 20, 10_000);
  expect(hitRatio("tinylfu", 100, recent)).toBeLessThan(0.25);
  expect(shareOfHits(serve(cache, recent))).toBeGreaterThan(0.48);
  expect(shareOfHits(serve(cache, skewed(30_000, 10_000)))).toBeGreaterThan(0.01 ** 0.25 - 0.04);
});

test("lirs keeps all that fits of a loop, but for its small queue", () => {
  expect(shareOfHits(serve(cacheOf("lirs", 200), loop(3000, 300)).slice(300))).toBeCloseTo(198 / 300, 9);
});

test("hyperbolic, with a sample of all, evicts the fewest requests for the time stored", () => {
  const objects = skewed(2000, 60);
  const stored = new Map();
  const priority = ({ requests, since }, now) => requests / (now - since);
  const cache = cacheOf("hyperbolic", 5, { parameters: { samples: 1024 } });
  for (const [now, object] of objects.entries()) {
    expect(cache.serve({ object, size: 1, time: now, next: Infinity })).toBe(stored.has(object));
    if (stored.has(object)) stored.get(object).requests++;
    else {
      const least = Math.min(...[...stored.values()].map((each) => priority(each, now)));
      const held = heldBy(cache);
      const [victim] = [...stored.keys()].filter((each) => !held.includes(each));
      if (stored.size === 5) expect(priority(stored.get(victim), now)).toBeCloseTo(least, 12);
      stored.delete(victim);
      stored.set(object, { requests: 1, since: now });
    }
  }
});

test("lecar hits exactly where its paper's algorithm does, with the same random numbers", () => {
  const objects = skewed(6000, 300).map((object, step) => object + 300 * Math.floor(step / 2000));
  for (const size of [1, 4, 30]) {
    expect(serve(cacheOf("lecar", size), objects)).toEqual(objects.map(trivialLecar(size, kernelUniform(1))));
  }
});

describe("lhd", () => {
  test("learns to hold on to most of what fits of a loop", () => {
    const hits = serve(cacheOf("lhd", 200, { parameters: { interval: 1000 } }), loop(60_000, 300));
    expect(shareOfHits(hits.slice(-10_000))).toBeGreaterThan(0.85 * (200 / 300));
  });

  test("learns to drop objects after their one hit, which its first guess would keep", () => {
    const lateHits = (interval) =>
      shareOfHits(serve(cacheOf("lhd", 30, { parameters: { interval } }), pairs(20_000, 20)).slice(-10_000));
    expect(lateHits(1e6)).toBeLessThan(0.3);
    expect(lateHits(1000)).toBeGreaterThan(0.47);
  });
});

test("an unknown policy is refused with the likely one", () => {
  expect(() => findDefinition("policy", "sive")).toThrow("Did you mean sieve?");
});
