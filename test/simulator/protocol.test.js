import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../src/math/random.js";
import { evictionPolicies } from "../../src/policies/eviction/registry.js";
import { placementPolicies } from "../../src/policies/placement/registry.js";
import { simulate } from "../../src/simulator/simulate.js";
import { networkOf, scenarios } from "../networks.js";
import { trivialSimulation } from "./trivial-simulator.js";

const short = { warmup: 500, requests: 2000 };
const total = (rows, figure) => rows.reduce((sum, row) => sum + figure(row), 0);
const rateOf = (router, ratio) => router.requestRate * (router[ratio] ?? 0);

/** Any scenario, with any policies and with or without aggregation. Nothing is dropped. */
const varied = fc
  .tuple(
    scenarios,
    fc.constantFrom(...evictionPolicies.filter(({ needsFuture }) => !needsFuture).map(({ name }) => name)),
    fc.constantFrom(...placementPolicies.map(({ name }) => name)),
    fc.boolean(),
  )
  .map(([scenario, policy, placement, aggregation]) =>
    networkOf({ ...scenario, caches: { ...scenario.caches, policy, placement }, pit: { aggregation } }),
  );

test("at every router, hits, aggregated and forwarded add up to what its consumers and neighbours sent", {
  tags: "slow",
}, () => {
  fc.assert(
    fc.property(varied, (network) => {
      const { routers, links, network: whole } = simulate(network, short);
      // Each Interest that crosses a link brings one Data packet back over it.
      const packets = (wanted) =>
        total(links.filter(wanted), ({ load }) => load) / (8 * network.demand.catalog.objectSize);
      for (const router of routers) {
        const own = (router.throughput ?? 0) / (8 * network.demand.catalog.objectSize);
        const outcomes = total(["hitRatio", "aggregationRatio", "forwardRatio"], (ratio) => rateOf(router, ratio));
        expect(outcomes).toBeCloseTo(own + packets(({ from }) => from === router.id), 6);
        expect(rateOf(router, "forwardRatio")).toBeCloseTo(
          packets(({ to }) => to === router.id),
          6,
        );
      }
      expect(whole.hitRatio + whole.aggregationRatio + whole.originRatio).toBeCloseTo(1, 12);
      expect(whole.availability).toBe(1);
    }),
  );
});

test("no store exceeds its size", () => {
  fc.assert(
    fc.property(varied, fc.integer({ min: 1, max: 2000 }), (network, requests) => {
      for (const { cacheUsed, cacheSize } of simulate(network, { warmup: 0, requests }).routers) {
        expect(cacheUsed).toBeLessThanOrEqual(cacheSize);
      }
    }),
  );
});

test("a seed fixes the result", () => {
  fc.assert(
    fc.property(varied, fc.nat(), (network, seed) => {
      expect(simulate(network, { ...short, seed })).toEqual(simulate(network, { ...short, seed }));
    }),
    { numRuns: 30 },
  );
  const [one, two] = [1, 2].map((seed) => simulate(networkOf(), { ...short, seed }).network.delay);
  expect(one).not.toBe(two);
});

test("a run that carries every detail gives the result of one that needs none", () => {
  const links = fc.record({
    bandwidth: fc.constantFrom("1Gbps", "2Mbps"),
    queue: fc.constant(3),
    loss: fc.constantFrom(0, 0.01),
  });
  fc.assert(
    fc.property(scenarios, links, (scenario, limits) => {
      const [plain, detailed] = ["lce", { name: "bernoulli", probability: 1 }].map((placement) =>
        simulate(
          networkOf({
            ...scenario,
            links: { ...scenario.links, ...limits },
            caches: { ...scenario.caches, placement },
          }),
          short,
        ),
      );
      // One counts bytes and the other derives them, which differs in the last digit.
      const rounded = (key, value) => (key === "byteHitRatio" && value !== null ? value.toFixed(12) : value);
      expect(JSON.stringify(detailed, rounded, 1)).toEqual(JSON.stringify(plain, rounded, 1));
    }),
    { numRuns: 40 },
  );
});

test("a run whose tables are large gives the result of one whose tables are small", () => {
  // A cache that no request passes changes nothing but the kind of table that every router gets.
  const scenario = { catalog: { objects: 1e7, zipf: 1.1 }, demand: { rate: 50_000, at: ["2", "3"] } };
  const [small, large] = [0, 1e6].map((idle) =>
    simulate(networkOf({ ...scenario, caches: { size: 50, sizes: { 1: idle } } }), { warmup: 0, requests: 50_000 }),
  );
  expect(large.network).toEqual(small.network);
});

function randomTrace(random, rate) {
  const [requests, objects] = [400, 25];
  const column = (type, draw) => type.from({ length: requests }, draw);
  let clock = 0;
  return {
    requests,
    objects,
    clients: 16,
    object: column(Int32Array, () => Math.floor(objects * random.uniform() ** 2)),
    time: column(Float64Array, (_, i) => (clock += i === 0 ? 0 : random.exponential() / rate)),
    size: column(Float64Array, () => 100 + random.below(2000)),
    client: column(Int32Array, () => random.below(16)),
    warnings: [],
  };
}

test("on a trace, every router counts exactly what a trivial simulator counts", { tags: "slow" }, () => {
  const conditions = fc.record({
    seed: fc.nat(),
    rate: fc.constantFrom(5, 300, 3000),
    bandwidth: fc.constantFrom(Infinity, 1e6, 1e7),
    queue: fc.constantFrom(0, 3, 100),
    unit: fc.constantFrom("objects", "bytes"),
    placement: fc.constantFrom("lce", "lcd"),
    pit: fc.oneof(
      fc.record({
        aggregation: fc.constant(true),
        lifetime: fc.constantFrom(0.03, 0.1, 4),
        size: fc.constantFrom(2, Infinity),
      }),
      fc.record({ aggregation: fc.constant(false), lifetime: fc.constant(1000), size: fc.constantFrom(2, Infinity) }),
    ),
  });
  fc.assert(
    fc.property(scenarios, conditions, (scenario, { seed, rate, bandwidth, queue, unit, placement, pit }) => {
      const random = new Random(seed);
      const base = networkOf({ ...scenario, caches: { ...scenario.caches, placement } });
      const network = {
        ...base,
        routers: base.routers.map((router) => ({
          ...router,
          capacity: (router.capacity % 8) * (unit === "bytes" ? 900 : 1),
        })),
        // Delays that differ keep events from falling on one instant, where their order is free.
        links: base.links.map((link) => ({ ...link, delay: 0.02 * random.uniform(), bandwidth, queue })),
        demand: { kind: "trace", trace: randomTrace(random, rate), objectSize: 1000 },
        caches: { ...base.caches, unit },
        pit,
      };
      const { routers, simulation } = simulate(network);
      const expected = trivialSimulation(
        network,
        placement === "lcd" ? (cachesPassed) => cachesPassed === 0 : undefined,
      );
      routers.forEach((router, number) => {
        const { requests, hits, aggregated, forwarded, answered, waited, bits } = expected[number];
        const rates = [
          router.requestRate,
          ...["hitRatio", "aggregationRatio", "forwardRatio"].map((ratio) => rateOf(router, ratio)),
          router.throughput ?? 0,
        ];
        expect(rates.map((perSecond) => Math.round(perSecond * simulation.seconds))).toEqual([
          requests,
          hits,
          aggregated,
          forwarded,
          bits,
        ]);
        expect(router.delay ?? 0).toBeCloseTo(answered === 0 ? 0 : waited / answered, 9);
      });
    }),
    { numRuns: 300 },
  );
});
