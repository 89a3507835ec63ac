import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { resolveParameters } from "../../src/policies/parameters.js";
import { cacheOf, serve } from "./caches.js";

describe("a cache", () => {
  test("evicts until the newcomer fits, in bytes and under a cap on objects, like a trivial LRU", () => {
    const requests = fc.array(fc.record({ object: fc.nat(150), size: fc.nat(40) }), { maxLength: 400, size: "max" });
    fc.assert(
      fc.property(requests, fc.integer({ min: 1, max: 2000 }), fc.integer({ min: 1, max: 200 }), (all, room, cap) => {
        const cache = cacheOf("lru", room, { unit: "bytes", maxObjects: cap });
        const held = new Map();
        const used = () => [...held.values()].reduce((sum, size) => sum + size, 0);
        const expected = all.map(({ object, size }) => {
          const stored = held.get(object) ?? size;
          const hit = held.delete(object);
          if (stored <= room) held.set(object, stored);
          while (used() > room || held.size > cap) held.delete(held.keys().next().value);
          return hit;
        });
        expect(all.map((request) => cache.serve(request))).toEqual(expected);
        expect([cache.count, cache.used]).toEqual([held.size, used()]);
      }),
    );
  });

  test("evicts nothing for an object larger than the whole cache", () => {
    const cache = cacheOf("fifo", 10, { unit: "bytes" });
    expect(serve(cache, [10, 11, 11, 10], (object) => object)).toEqual([false, false, false, true]);
    expect(cache.hasEvicted).toBe(false);
  });

  test("tells the policy of a miss, asks whether to admit, evicts, and then inserts", () => {
    const calls = [];
    const note = (name, answer) => () => calls.push(name) && answer;
    const methods = { hit: note("hit"), miss: note("miss"), evict: note("evict", 1), insert: note("insert") };
    const create = () => ({ ...methods, admits: ({ object }) => note("admits", object !== 9)() });
    serve(cacheOf({ name: "spy", create }, 1), [1, 9, 1, 2]);
    expect(calls.join(" ")).toBe("miss admits insert miss admits hit miss admits evict insert");
  });
});

describe("parameters", () => {
  const parameters = {
    share: { default: 0.5, min: 0, max: 1 },
    rounds: { default: 2, min: 1, whole: true },
    eager: { default: true },
  };
  const resolve = (given) => resolveParameters({ name: "p", parameters }, given);

  test("take their defaults, and are named in any letter case", () => {
    expect(resolve({ SHARE: 1 })).toEqual({ share: 1, rounds: 2, eager: true });
  });

  test.each([
    [{ shar: 1 }, 'p has no parameter "shar". Did you mean share?'],
    [{ constructor: 1 }, 'p has no parameter "constructor"'],
    [{ share: 2 }, "share must be a number from 0 to 1, not 2."],
    [{ share: Number.NaN }, "share must be a number from 0 to 1, not NaN."],
    [{ rounds: 1.5 }, "rounds must be a whole number of at least 1, not 1.5."],
    [{ eager: 1 }, "eager must be true or false, not 1."],
  ])("%o is refused", (given, message) => {
    expect(() => resolve(given)).toThrow(message);
  });
});
