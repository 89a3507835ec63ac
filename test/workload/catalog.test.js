import fc from "fast-check";
import { expect, test } from "vitest";
import { weightOfRanks } from "../../src/workload/catalog.js";

function termByTerm({ zipf, plateau }, first, count, step = 1) {
  let total = 0;
  for (let n = count - 1; n >= 0; n--) total += ((first + n * step + plateau) / (1 + plateau)) ** -zipf;
  return total;
}

test("the weight of a range of ranks is the sum of its terms", () => {
  const law = fc.record({ zipf: fc.constantFrom(0, 0.5, 0.999999, 1, 1.3, 3), plateau: fc.constantFrom(0, 2.5, 1000) });
  const range = fc.tuple(
    fc.integer({ min: 1, max: 3000 }),
    fc.integer({ min: 1, max: 5000 }),
    fc.integer({ min: 1, max: 7 }),
  );
  fc.assert(
    fc.property(law, range, (popularity, ranks) => {
      expect(weightOfRanks(popularity, ...ranks) / termByTerm(popularity, ...ranks)).toBeCloseTo(1, 9);
    }),
  );
});
