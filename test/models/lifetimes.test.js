import { describe, expect, test } from "vitest";
import { analyze } from "../../src/models/analyze.js";
import { simulate } from "../../src/simulator/simulate.js";
import { networkOf } from "../networks.js";

const OBJECTS = 1000;
/** Equally popular objects, each asked for `rate` times a second at every consumers' router. */
const uniform = (rate, more) => ({
  links: { delay: "0ms" },
  catalog: { objects: OBJECTS, zipf: 0 },
  demand: { rate: rate * OBJECTS },
  caches: { size: OBJECTS },
  ...more,
});
const figures = (scenario) => analyze(networkOf(scenario));

describe("where the answer is known", () => {
  test.each([0.01, 0.3, 20])("a cache with room for all hits λτ of every 1 + λd + λτ requests: λ = %d", (rate) => {
    const scenario = uniform(rate, {
      topology: { line: 1 },
      links: { delay: "10ms" },
      freshness: { ttl: "5s", age: "reset" },
    });
    const { hitRatio, aggregationRatio, expiredRatio } = figures(scenario).network;
    const cycle = 1 + rate * 0.02 + rate * 5;
    expect(hitRatio).toBeCloseTo((rate * 5) / cycle, 6);
    expect(aggregationRatio).toBeCloseTo((rate * 0.02) / cycle, 6);
    expect(expiredRatio).toBeCloseTo(1 / cycle, 6);
  });

  test("under random eviction a copy is of use for the shorter of its stay and its life", () => {
    const caches = { size: 300, policy: "random" };
    const { network, routers } = figures(uniform(0.2, { topology: { line: 1 }, caches, freshness: "2s" }));
    const stay = routers[0].characteristicTime;
    const hits = 0.2 * stay * (1 - Math.exp(-2 / stay));
    expect(network.hitRatio).toBeCloseTo(hits / (1 + hits), 2);
  });

  test("with age carried, an edge fetches once in each of the shield's lifetimes in which it is asked", () => {
    const [rate, ttl] = [0.3, 5];
    const { network, levels } = figures(
      uniform(rate, { topology: { tree: { arity: 4, levels: 2 } }, freshness: "5s" }),
    );
    const generation = ttl + 1 / (4 * rate);
    const fetches = 1 / 4 + (3 / 4) * (1 - Math.exp(-rate * ttl));
    expect(network.originRatio).toBeCloseTo(1 / (4 * rate * generation), 4);
    expect(1 - levels[0].hitRatio).toBeCloseTo(fetches / (rate * generation), 2);
  });

  test.each(["carried", "reset"])("behind one cache that has room for all, a second never hits: age %s", (age) => {
    const scenario = uniform(0.3, { topology: { line: 2 }, freshness: { ttl: "5s", age } });
    const { routers } = figures({ ...scenario, demand: { ...scenario.demand, at: ["1"] } });
    expect(routers.map(({ hitRatio }) => hitRatio)).toEqual([expect.closeTo(1.5 / 2.5, 4), expect.closeTo(0, 4)]);
  });
});

test.each([
  ["lru", "carried", [150, 600]],
  ["lru", "reset", [150, 600]],
  ["lru", "carried", [600, 60]],
  ["fifo", "carried", [150, 600]],
  ["random", "reset", [150, 600]],
])("%s with age %s and caches of %j is within a point of the simulator", (policy, age, size) => {
  const network = networkOf({
    topology: { tree: { arity: 4, levels: 2 } },
    links: { delay: "5ms" },
    catalog: { objects: 3000, zipf: 0.9 },
    demand: { rate: 20 },
    caches: { size, policy },
    freshness: { ttl: "20s", age },
  });
  const [modelled, simulated] = [analyze(network), simulate(network, { requests: 200_000, warmup: 50_000 })];
  for (const figure of ["hitRatio", "originRatio", "byteOffload", "expiredRatio"]) {
    expect(Math.abs(modelled.network[figure] - simulated.network[figure]), figure).toBeLessThan(0.01);
  }
});

test.each([
  [{ ttl: "5s", stale: "1s" }, /freshness\.stale/],
  [{ ttl: "5s", revalidate: true }, /freshness\.revalidate/],
  [{ rules: [{ match: "/1*", ttl: "5s" }] }, /freshness\.rules/],
  [{ ttl: 0 }, /not cacheable/],
])("%j is refused by name", (freshness, message) => {
  expect(() => figures(uniform(1, { topology: { line: 1 }, freshness }))).toThrow(message);
});
