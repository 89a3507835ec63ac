import fc from "fast-check";
import { expect, test } from "vitest";
import { replay } from "../../src/replay/replay.js";
import { simulate } from "../../src/simulator/simulate.js";
import { globTest } from "../../src/workload/glob.js";
import { networkOf } from "../networks.js";
import { requestsOf, seeds, streamOf, tracedNetwork } from "./traces.js";

/** Edges behind a shield, one request at a time and with unlimited room. */
function trivialTiers(rows, { ttl, stale, revalidate, age, uses }) {
  const [born, seen] = [new Map(), new Map()];
  const counts = { hit: 0, stale: 0, expired: 0, miss: 0, originRequests: 0, originBytes: 0 };
  const ask = ([cache, ...above], row, hasCopy) => {
    if (cache === undefined) {
      counts.originRequests++;
      counts.originBytes += revalidate && hasCopy ? 0 : row.size;
      return ["origin", row.time];
    }
    const key = `${cache} ${row.object}`;
    const old = born.get(key);
    seen.set(key, (seen.get(key) ?? 0) + 1);
    if (row.time - old < ttl) return ["hit", old];
    const [, fetched] = ask(above, row, old !== undefined);
    if (seen.get(key) >= uses) born.set(key, age === "carried" ? fetched : row.time);
    if (row.time - old < ttl + stale) return ["stale", old];
    return [old === undefined ? "miss" : "expired", fetched];
  };
  for (const row of rows) counts[ask([row.client, "shield"], row, false)[0]]++;
  return counts;
}

test("edges and a shield expire, serve stale and revalidate as a trivial implementation does", () => {
  const settings = fc.record({
    ttl: fc.integer({ min: 1, max: 80 }),
    stale: fc.constantFrom(0, 10, 50),
    revalidate: fc.boolean(),
    age: fc.constantFrom("carried", "reset"),
    uses: fc.constantFrom(1, 1, 3),
  });
  fc.assert(
    fc.property(seeds, settings, (seed, { uses, ...fresh }) => {
      const rows = requestsOf(seed);
      const { levels, network, simulation } = simulate(
        tracedNetwork(rows, {
          topology: { tree: { arity: 3, levels: 2 } },
          caches: { size: "1MB", admission: { name: "min-uses", uses } },
          freshness: { ...fresh, ttl: `${fresh.ttl}s`, stale: `${fresh.stale}s` },
        }),
      );
      const expected = trivialTiers(rows, { ...fresh, uses });
      const count = (ratio) => Math.round(ratio * rows.length);
      const [edge] = levels;
      expect([edge.hitRatio, edge.staleRatio, edge.expiredRatio].map(count)).toEqual([
        expected.hit + expected.stale,
        expected.stale,
        expected.expired,
      ]);
      expect(count(network.originRatio)).toBe(expected.originRequests);
      expect((network.originThroughput * simulation.seconds) / 8).toBeCloseTo(expected.originBytes, 5);
      expect(network.byteOffload).toBeCloseTo(
        1 - expected.originBytes / rows.reduce((sum, { size }) => sum + size, 0),
        9,
      );
      expect(network.hitRatio).toBeLessThanOrEqual(1);
    }),
    { numRuns: 60 },
  );
});

test("a copy that lives T under Poisson requests at rate λ is hit with the chance λT ÷ (1 + λT)", () => {
  const scenario = {
    topology: { line: 1 },
    links: { delay: 0 },
    catalog: { objects: 100, zipf: 0 },
    caches: { size: 100 },
  };
  const { network } = simulate(networkOf({ ...scenario, freshness: { ttl: "3s" } }), { requests: 200_000 });
  expect(network.hitRatio).toBeCloseTo(3 / 4, 2);
  expect(network.expiredRatio).toBeCloseTo(1 / 4, 2);
});

test.each([true, false])("a stale copy has one refresh under way, with aggregation %s", (aggregation) => {
  const rows = [0, 20, 21, 22, 23, 40].map((time) => ({ time, object: 0, size: 1 }));
  const scenario = { topology: { line: 1 }, links: { delay: "2s" }, pit: { aggregation, lifetime: "1min" } };
  const { network } = simulate(tracedNetwork(rows, { ...scenario, freshness: { ttl: "15s", stale: "1min" } }));
  // The refresh at 20 s is made at the origin at 22 s, and so has expired again at 40 s.
  expect([network.staleRatio, network.originRatio, network.delay].map((figure) => 6 * figure)).toEqual(
    [5, 3, 4].map((each) => expect.closeTo(each, 9)),
  );
});

test("a logged lifetime wins over the first rule that fits, and that over the usual one", async () => {
  const hitsOf = async (object, ttl) => {
    const rows = [0, 5, 15, 25].flatMap((time) =>
      [0, 1].map((each) => ({ time, object: each, size: 1, ttl: each === object ? ttl : 0 })),
    );
    const rules = [
      { match: "/img/*", ttl: 20 },
      { match: "*/0", ttl: 1000 },
    ];
    return (await replay(streamOf(rows), { policies: ["lru"], sizes: [5], ttl: 10, rules })).results[0].hits;
  };
  expect([await hitsOf(0, Number.NaN), await hitsOf(1, Number.NaN), await hitsOf(0, 30), await hitsOf(0, 0)]).toEqual([
    2, 1, 3, 0,
  ]);
});

test("an object whose size has changed is fetched whole, and takes its new room", async () => {
  const rows = [100, 100, 300].map((size, at) => ({ time: 20 * at, object: 0, size }));
  const options = { policies: ["lru"], sizes: ["1kB"], ttl: 10, revalidate: true };
  expect((await replay(streamOf(rows), options)).results[0]).toMatchObject({ originRequests: 3, originBytes: 400 });
  const network = tracedNetwork(rows, { topology: { line: 1 }, caches: { size: "1kB" }, freshness: { ttl: "10s" } });
  expect(simulate(network).routers[0].cacheUsed).toBe(300);
});

test("a range delivers its own bytes, and a miss fetches the whole object", () => {
  const rows = [0, 1, 2, 3].map((time) => ({ time, object: 0, size: 1000, sent: time < 2 ? 100 : Number.NaN }));
  const { network } = simulate(tracedNetwork(rows, { topology: { line: 1 } }));
  expect(network.byteHitRatio).toBeCloseTo(2100 / 2200, 12);
  expect(network.byteOffload).toBeCloseTo(1 - 1000 / 2200, 12);
});

test("the origins' peak is the busiest five minutes", () => {
  const rows = Array.from({ length: 7000 }, (_, time) => ({
    time: time + 0.5,
    object: time,
    size: time >= 600 && time < 900 ? 5000 : 1000,
  }));
  const { network, simulation } = simulate(
    tracedNetwork(
      rows.map((row) => ({ ...row, time: row.time - 0.5 })),
      { topology: { line: 1 } },
    ),
  );
  expect([simulation.peakInterval, network.originPeak]).toEqual([300, 40_000]);
});

test("a month costs the caches' gigabytes and the origin's", () => {
  const catalog = { objects: 100, zipf: 0, objectSize: "1GB" };
  const scenario = {
    topology: { line: 1 },
    catalog,
    demand: { rate: 0.01 },
    caches: { size: 25 },
    costs: { storage: 2, egress: 0.1 },
  };
  const { cost } = simulate(networkOf(scenario), { requests: 200_000 }).network;
  expect(cost / (2 * 25 + 0.1 * 0.75 * 0.01 * 30 * 86_400)).toBeCloseTo(1, 2);
});

test("an object too large for the PIT's lifetime gets a warning that says what to set", () => {
  const rows = [0, 100].map((time, object) => ({ time, object, size: 1e8 }));
  const { warnings } = simulate(
    tracedNetwork(rows, { topology: { line: 1 }, links: { delay: "1ms", bandwidth: "100Mbps" } }),
  );
  expect(warnings.join()).toMatch(/2 requests timed out.*100 MB, takes 8 s.*pit: \{ lifetime: 32s \}/);
});

test.each([
  ["/img/*.jpg", "https://a.example/img/x/1.jpg?v=2", true],
  ["/img/*.jpg", "a.example/img/1.jpg", true],
  ["/img/*", "/other/img/1", false],
  ["a.example/*", "http://a.example/1", true],
  ["a.example/*", "http://b.a.example/1", false],
  ["*.m3u8", "/live/a.m3u8", true],
  ["*?v=*", "/a?v=1", true],
  ["object-?", "object-12", false],
  ["(a+)[b]", "(a+)[b]", true],
  [`${"*a".repeat(30)}b`, "a".repeat(2000), false],
])("the pattern %s", (pattern, name, fits) => {
  expect(globTest(pattern)(name)).toBe(fits);
});

test("a full cache of bytes counts as filled, although the number of its objects wanders", () => {
  const scenario = {
    catalog: { objects: 20_000, zipf: 0.6, sizes: { law: "lognormal", shape: 2 } },
    caches: { size: "2MB" },
  };
  for (const seed of [1, 2, 3, 4]) {
    expect(simulate(networkOf(scenario), { warmup: 30_000, requests: 5000, seed }).simulation.filled).toBe(true);
  }
  expect(simulate(networkOf(scenario), { warmup: 100, requests: 5000 }).simulation.filled).toBe(false);
});
