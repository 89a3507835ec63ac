import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { groupAlike } from "../../src/models/alike.js";
import { analyze } from "../../src/models/analyze.js";
import { popularityClasses, SMOOTH } from "../../src/models/popularity-classes.js";
import { networkOf, networks } from "../networks.js";

describe("popularity classes", () => {
  const catalogs = fc.record({
    objects: fc.integer({ min: 1, max: 20_000 }),
    zipf: fc.constantFrom(0, 0.1, 0.8, 1, 2),
    plateau: fc.constantFrom(0, 0.5, 300),
  });

  test("give each origin's sum over its objects, as adding them one by one does", () => {
    const property = fc.property(
      catalogs,
      fc.integer({ min: 1, max: 4 }),
      fc.integer({ min: 0, max: 5 }),
      (catalog, origins, power) => {
        const weights = Array.from({ length: catalog.objects }, (_, at) => (at + 1 + catalog.plateau) ** -catalog.zipf);
        const total = weights.reduce((a, b) => a + b);
        const hits = (share) => share * (1 - Math.exp(-share * 10 ** power));
        const { count, popularity, start } = popularityClasses(catalog, Array(origins).fill({}), [], SMOOTH);
        for (let origin = 0; origin < origins; origin++) {
          const held = weights.filter((_, at) => at % origins === origin);
          const over = (f) =>
            count.reduce(
              (sum, n, k) => (k >= start[origin] && k < start[origin + 1] ? sum + n * f(popularity[k]) : sum),
              0,
            );
          expect(over(() => 1)).toBeCloseTo(held.length, 6);
          expect(over(hits)).toBeCloseTo(
            held.reduce((sum, weight) => sum + hits(weight / total), 0),
            4,
          );
        }
      },
    );
    fc.assert(property, { numRuns: 60, seed: 1 });
  });

  test("number a few dozen for ten billion objects", () => {
    expect(popularityClasses({ objects: 1e10, zipf: 0.8, plateau: 0 }, [{}], [], SMOOTH).size).toBeLessThan(80);
  });

  test("follow the origins' ranges", () => {
    const origins = [{ objects: [101, 1000] }, { objects: [1, 100] }];
    const { count, start } = popularityClasses({ objects: 1000, zipf: 1, plateau: 0 }, origins, [], SMOOTH);
    expect(count.subarray(0, start[1]).reduce((a, b) => a + b)).toBeCloseTo(900, 8);
  });
});

describe("routers that are alike", () => {
  const groupsOf = (scenario) => new Set(groupAlike(networkOf(scenario))).size;
  const tree = { tree: { arity: 3, levels: 4 } };

  test("make one group for each level of a tree", () => {
    expect(groupsOf({ topology: tree, caches: { size: [5, 6, 7, 8] } })).toBe(4);
  });

  test("are told apart by how near they are to one that differs", () => {
    // At level l of 4, the odd leaf's ancestor stands alone, and the others fall into 4 − l groups.
    expect(groupsOf({ topology: tree, caches: { size: 5, sizes: { "L1-1": 9 } } })).toBe(4 + 3 + 2 + 1);
  });

  test("get the same figures as when each is solved by itself", { tags: "slow" }, () => {
    const property = fc.property(networks, (network) => {
      const routers = network.routers.map((router, at) => ({ ...router, rate: router.rate * (1 + at * 1e-12) }));
      const links = network.links.map((link, at) => ({ ...link, queue: link.queue + at }));
      const apart = analyze({ ...network, routers, links });
      analyze(network).routers.forEach(({ requestRate, hitRatio, delay }, at) => {
        if (requestRate < 1e-3 * apart.network.requestRate) return;
        expect(hitRatio).toBeCloseTo(apart.routers[at].hitRatio, 2);
        expect(delay ?? 0).toBeCloseTo(apart.routers[at].delay ?? 0, 4);
      });
    });
    fc.assert(property, { numRuns: 60, seed: 1 });
  });
});
