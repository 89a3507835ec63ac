import { describe, expect, test } from "vitest";
import { simulate } from "../../src/simulator/simulate.js";
import { networkOf } from "../networks.js";

const one = { line: { routers: 1 } };
/** So many objects that none is asked for twice. */
const endless = { objects: 1e9, zipf: 0 };
const run = (scenario, options) => simulate(networkOf(scenario), { warmup: 20_000, requests: 200_000, ...options });

function expectNear(value, expected, share = 0.02) {
  expect(Math.abs(value - expected)).toBeLessThanOrEqual(share * expected);
}

test("under uniform demand, a cache hits in proportion to its size", () => {
  const { network } = run({
    topology: one,
    links: { delay: "0ms" },
    catalog: { objects: 200, zipf: 0 },
    caches: { size: 50 },
  });
  expectNear(network.hitRatio, 0.25);
});

test("with no cache, one download serves 1 + λd requests, who wait (1 + λd/2)d in all", () => {
  const { network } = run({
    topology: one,
    links: { delay: "10ms" },
    catalog: { objects: 1, zipf: 0 },
    caches: { size: 0 },
  });
  expectNear(network.aggregationRatio, 2 / 3);
  expectNear(network.delay, (0.02 * 2) / 3);
  expectNear(network.pitEntries, 2 / 3);
});

test("an answer must survive each link twice", () => {
  const { routers, simulation } = run({ links: { delay: "1ms", loss: 0.1 }, catalog: endless, caches: { size: 0 } });
  for (const [position, { availability }] of routers.entries()) expectNear(availability, 0.9 ** (2 * (3 - position)));
  expect(simulation.drops.loss).toBeGreaterThan(0);
});

test("a limited link is an M/D/1 queue", () => {
  const links = { delay: "0ms", bandwidth: "1Mbps", queue: 1000 };
  const result = run({ topology: one, links, catalog: { ...endless, objectSize: "750B" }, caches: { size: 0 } });
  const [service, load] = [0.006, 0.6];
  expectNear(result.network.delay, service * (1 + load / (2 * (1 - load))));
  expectNear(result.links[0].utilization, load);
});

test("a saturated link delivers its bandwidth, and says that it dropped the rest", () => {
  const result = run({
    topology: one,
    links: { delay: "1ms", bandwidth: "200kbps" },
    catalog: { ...endless, objectSize: "1kB" },
    caches: { size: 0 },
    pit: { lifetime: "10s" },
  });
  expectNear(result.network.throughput, 200_000);
  expect(result.warnings.join()).toMatch(/saturated/);
});

test("a PIT of limited size blocks as Erlang's formula says", () => {
  const result = run({
    topology: one,
    links: { delay: "10ms" },
    catalog: endless,
    caches: { size: 0 },
    pit: { size: 3 },
  });
  const blocking = 8 / 6 / (1 + 2 + 4 / 2 + 8 / 6);
  expectNear(result.network.availability, 1 - blocking, 0.005);
  expect(result.warnings.join()).toMatch(/Full PITs/);
});

test("nothing is answered if entries expire before a round trip", () => {
  const result = run(
    { topology: one, links: { delay: "10ms" }, catalog: endless, pit: { lifetime: "15ms" } },
    { requests: 1000 },
  );
  expect(result.network).toMatchObject({ availability: 0, delay: null, throughput: 0 });
  expect(result.warnings.join()).toMatch(/pit.lifetime/);
});

test("percentiles are those of the three distances to the origin", () => {
  const { network } = run({ catalog: endless, caches: { size: 0 } });
  expect(network.hops).toBeCloseTo(2, 1);
  expect(network.delayPercentiles.p50).toBeCloseTo(0.004, 9);
  expect(network.delayPercentiles.p99).toBeCloseTo(0.006, 9);
});

test("a watched object gets its share of the demand by Zipf's law, however far down a huge catalogue it is", () => {
  const { objects } = run(
    { topology: one, catalog: { objects: 1e12, zipf: 2 } },
    { ranks: [2, 1e12], requests: 400_000 },
  );
  expectNear(objects[0].requestRate, 100 / 4 / (Math.PI ** 2 / 6));
  expect(objects[1]).toMatchObject({ rank: 1e12, requestRate: 0, hitRatio: null });
});

test("objects beyond the 32-bit range stay distinct", () => {
  const { network } = run({ topology: one, catalog: { objects: 2 ** 50, zipf: 0 }, caches: { size: 200_000 } });
  expect(network.hitRatio).toBe(0);
});

describe("placement, on a line whose one consumer never asks twice", () => {
  const requests = 30_000;
  function copies(placement, routers = 3) {
    const scenario = {
      topology: { line: { routers } },
      catalog: endless,
      demand: { rate: 1, at: ["1"] },
      caches: { size: requests, placement },
    };
    return run(scenario, { warmup: 0, requests: requests - 1 }).routers.map(({ cacheUsed }) => cacheUsed / requests);
  }

  test.each([
    ["lce", [1, 1, 1]],
    ["lcd", [0, 0, 1]],
    ["edge", [1, 0, 0]],
    ["betweenness", [0, 1, 0]],
    ["random-one", [1 / 3, 1 / 3, 1 / 3]],
    [{ name: "bernoulli", probability: 0.2 }, [0.2, 0.2, 0.2]],
    // N/(window × size) × (x/c)^c, where N counts from the upstream neighbour down, and the origin has no cache.
    ["probcache", [0.2, 0.3 * (2 / 3) ** 3, 0.3 * (1 / 3) ** 3]],
  ])("%j keeps the shares %j", (placement, shares) => {
    for (const [router, share] of copies(placement).entries())
      expect(Math.abs(share - shares[router])).toBeLessThan(0.01);
  });

  test("between two equally central routers, betweenness chooses the one nearer the consumer", () => {
    expect(copies("betweenness", 4).map(Math.round)).toEqual([0, 1, 0, 0]);
  });
});

describe("warm-up", () => {
  const slow = {
    topology: one,
    links: { delay: "0ms" },
    catalog: { objects: 400_000, zipf: 0 },
    caches: { size: 200_000 },
  };

  test("lasts until the cache is full, which takes N·ln 2 requests for half of N uniform objects", () => {
    const { simulation, network, warnings } = run(slow, { warmup: undefined });
    expect(simulation.warmup).toBeGreaterThan(400_000 * Math.LN2);
    expect(simulation.warmup).toBeLessThan(3 * 400_000 * Math.LN2);
    expectNear(network.hitRatio, 0.5);
    expect(warnings).toEqual([]);
  });

  test("ends although a cache larger than the catalogue never fills", () => {
    const { network, warnings } = run({ caches: { size: 5000 } }, { warmup: undefined, requests: 1000 });
    expect([network.hitRatio, warnings]).toEqual([1, []]);
  });

  test("that was too short is reported", () => {
    const { simulation, warnings } = run(slow, { warmup: 1000, requests: 1000 });
    expect(simulation.filled).toBe(false);
    expect(warnings.join()).toMatch(/had not filled/);
  });
});

test.each([1, 5])("about 95 % of confidence intervals hold the true value, with %i runs", (runs) => {
  const scenario = { topology: one, links: { delay: "0ms" }, catalog: { objects: 40, zipf: 0 } };
  const results = Array.from(
    { length: 200 },
    (_, seed) => run(scenario, { warmup: 100, requests: 2000, seed, runs }).network,
  );
  const covered = results.filter(({ hitRatio, margins }) => Math.abs(hitRatio - 0.25) <= margins.hitRatio).length;
  expect(covered).toBeGreaterThanOrEqual(180);
  expect(covered).toBeLessThanOrEqual(198);
});

test.each([
  [{}, { requests: 0 }, /requests must be a whole number/],
  [{}, { ranks: [101] }, /no rank 101/],
  [{ caches: { size: 10, policy: "belady" } }, {}, /replay/],
  [{ caches: { size: 10, policy: "./mine.js" } }, {}, /has not been loaded/],
  [
    { catalog: endless, caches: { size: 5e7 } },
    { warmup: undefined, memoryLimit: 1e9 },
    /need about 8.8 GB.*smaller caches/,
  ],
])("what cannot be simulated is refused: %j %j", (scenario, options, message) => {
  expect(() => run(scenario, options)).toThrow(message);
});

test("a run that ends before any Data has come back says that its caches were cold", () => {
  const { warnings } = run({ links: { delay: "1s" }, pit: { lifetime: "1min" } }, { warmup: 0, requests: 100 });
  expect(warnings.join()).toMatch(/had not filled/);
});

test("an overloaded link is reported although its queue is too deep to drop anything", () => {
  const links = { delay: "1ms", bandwidth: "200kbps", queue: "1M" };
  const scenario = {
    topology: one,
    links,
    catalog: { ...endless, objectSize: "1kB" },
    caches: { size: 0 },
    pit: { lifetime: "1h" },
  };
  const { warnings, simulation } = run(scenario, { warmup: 100, requests: 2000 });
  expect(simulation.drops.queue).toBe(0);
  expect(warnings.join()).toMatch(/saturated/);
});

test("a scenario that was not compiled is refused, with the step that is missing", () => {
  expect(() => simulate({ topology: one })).toThrow(/compile/);
});
