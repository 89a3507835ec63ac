import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { analyze } from "../../src/models/analyze.js";
import { networkOf, scenarios } from "../networks.js";

/** Random networks pushed to the edges: no delay, huge catalogues, steep popularity, extreme loads and cache sizes. */
const extremes = fc
  .record({
    scenario: scenarios,
    delay: fc.constantFrom(undefined, "0ms", "1us", "200ms"),
    objects: fc.constantFrom(undefined, 3, 1e4, 1e9),
    zipf: fc.constantFrom(0, 0.3, 0.8, 1, 2, 3),
    rate: fc.constantFrom(1e-6, 1, 1e3, 1e8),
    size: fc.constantFrom(undefined, undefined, 0, 1, 1000, 1e9),
  })
  .map(({ scenario, delay, objects, zipf, rate, size }) => ({
    ...scenario,
    links: { delay: delay ?? scenario.links.delay },
    origins: scenario.origins.map((origin) => ({ ...origin, delay: delay ?? origin.delay })),
    catalog: { objects: objects ?? scenario.catalog.objects, zipf },
    demand: { ...scenario.demand, rate },
    caches: { ...scenario.caches, size: size ?? scenario.caches.size },
  }));

const withLaws = (policies, placements) =>
  fc
    .tuple(extremes, fc.constantFrom(...policies), fc.constantFrom(...placements), fc.boolean())
    .map(([scenario, policy, placement, aggregation]) => ({
      ...scenario,
      caches: { ...scenario.caches, policy, placement },
      pit: { aggregation },
    }));

const POLICIES = ["lru", "fifo", "random", "perfect-lfu"];
const bernoulli = (probability) => ({ name: "bernoulli", probability });

function numbersIn(value) {
  if (typeof value === "number") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(numbersIn) : [];
}

function expectSound(result) {
  // Where answers are lost, the origin sends more than consumers get, and the offload is negative.
  const { byteOffload, ...others } = result.network;
  expect(byteOffload ?? 0).toBeLessThanOrEqual(1);
  expect(numbersIn({ ...result, network: others }).filter((number) => !(number >= 0 && number < Infinity))).toEqual([]);
  for (const { hitRatio, availability } of [result.network, ...result.routers, ...result.objects]) {
    expect(Math.max(hitRatio, availability)).toBeLessThan(1 + 1e-4);
  }
}

function expectEveryInterestToEnd({ network, routers }) {
  expect(network.hitRatio + network.aggregationRatio + network.originRatio).toBeCloseTo(1, 3);
  expect(network.availability).toBeCloseTo(1, 9);
  for (const { hitRatio, aggregationRatio, forwardRatio, requestRate } of routers) {
    if (requestRate > 1e-50) expect(hitRatio + aggregationRatio + forwardRatio).toBeCloseTo(1, 6);
  }
}

const forAll = (numRuns, arbitrary, check) => fc.assert(fc.property(arbitrary, check), { numRuns, seed: 1 });

describe("on extreme networks", () => {
  test.each(["refined", "aggregation", "mca", "mcaa"])("%s converges, and every Interest ends somewhere", (model) => {
    forAll(100, extremes, (scenario) => {
      const result = analyze(networkOf(scenario), { model, ranks: [1, 3] });
      expect(result.converged).toBe(true);
      expectSound(result);
      expectEveryInterestToEnd(result);
    });
  });

  test("refined does so where copies expire, and under hash routing", () => {
    const freshness = fc.record({
      ttl: fc.constantFrom("1ms", "1s", "1h"),
      age: fc.constantFrom("carried", "reset"),
    });
    const forwarding = fc.constantFrom("shortest-path", "shortest-path", "hash", { name: "hash", return: "multicast" });
    const all = fc.tuple(withLaws(POLICIES, ["lce", bernoulli(0.1)]), fc.record({ freshness, forwarding }));
    forAll(60, all, ([scenario, more]) => {
      const result = analyze(networkOf({ ...scenario, ...more }));
      expectSound(result);
      if (result.converged) expectEveryInterestToEnd(result);
      else expect(result.warnings[0]).toMatch(/did not converge/);
    });
  });

  test("refined does so for every policy, with and without aggregation, where copies do not depend on hits", () => {
    forAll(60, withLaws(POLICIES, ["lce", "edge", bernoulli(0), bernoulli(0.01), bernoulli(0.5)]), (scenario) => {
      const result = analyze(networkOf(scenario), { ranks: [1, 3] });
      expect(result.converged).toBe(true);
      expectSound(result);
      expectEveryInterestToEnd(result);
    });
  });

  test("with lcd, loss, queues and full PITs, refined gives sound figures, and says so if they have not settled", () => {
    const limits = fc.record({
      loss: fc.constantFrom(0, 0, 0.01, 0.9),
      bandwidth: fc.constantFrom(undefined, "1Mbps", "10Gbps"),
      size: fc.constantFrom(undefined, undefined, 1, 50),
    });
    const laws = withLaws(["lru", "fifo", "random"], ["lce", "lcd"]);
    forAll(25, fc.tuple(laws, limits), ([scenario, { loss, bandwidth, size }]) => {
      const links = { ...scenario.links, loss, ...(bandwidth && { bandwidth }) };
      const result = analyze(networkOf({ ...scenario, links, pit: { ...scenario.pit, ...(size && { size }) } }));
      expectSound(result);
      expect(result.warnings.some((warning) => warning.includes("did not converge"))).toBe(!result.converged);
    });
  });
});
