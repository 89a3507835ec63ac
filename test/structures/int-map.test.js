import fc from "fast-check";
import { expect, test } from "vitest";
import { IntMap } from "../../src/structures/int-map.js";

/** Few keys, so that they recur, from both ends of the range. */
const key = fc.integer({ min: 0, max: 120 }).map((n) => (n % 2 === 0 ? n : 2 ** 31 - n));
/** A value of 0 stands for a deletion. */
const changes = fc.array(fc.tuple(key, fc.integer({ min: -2, max: 2 })), { minLength: 300, maxLength: 400 });

test("an IntMap agrees with Map after every change", () => {
  fc.assert(
    fc.property(changes, (list) => {
      const [index, trivial] = [new IntMap(), new Map()];
      for (const [object, value] of list) {
        if (value !== 0) index.set(object, value);
        else if (trivial.get(object)) index.delete(object);
        trivial.set(object, value);
        const wrong = [...trivial].filter(([known, expected]) => index.get(known) !== expected);
        expect(wrong).toEqual([]);
      }
    }),
    { numRuns: 20 },
  );
});
