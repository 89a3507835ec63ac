/** @module-tag slow */
// Plans in bytes and money, around caches that are kept, and in the scenario's own unit.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { analyze } from "../../src/models/analyze.js";
import { simulate } from "../../src/simulator/simulate.js";
import { plan } from "../../src/studies/plan/plan.js";
import { writtenCaches } from "../../src/studies/plan/written.js";
import { syntheticTrace } from "../../src/workload/synthetic.js";
import { networkOf } from "../networks.js";

const total = (sizes) => Object.values(sizes).reduce((a, b) => a + b);
const cdn = {
  topology: { tree: { arity: 4, levels: 2 } },
  links: { delay: "20ms" },
  origins: [{ delay: "15ms" }],
  catalog: { objects: 5000, zipf: 0.9, objectSize: "1MB" },
  demand: { rate: 5 },
  caches: { size: [100, 400] },
};
/** One cache of n objects hits n ÷ 1000 of the requests. Without it, the origin sends 2,592 GB a month. */
const uniform = {
  topology: { line: { routers: 1 } },
  links: { delay: "0ms" },
  catalog: { objects: 1000, zipf: 0, objectSize: "1GB" },
  demand: { rate: 0.001 },
  caches: { size: 400 },
};
const trace = syntheticTrace({ requests: 6000 });
const logged = (caches, more) =>
  networkOf({ ...cdn, catalog: {}, demand: { synthetic: {} }, caches, ...more }, { trace });

describe("bytes", () => {
  test.each([
    ["byteOffload", 0.7],
    ["originThroughput", 2.4e6],
  ])("under uniform demand, a target for %s takes that share of the catalogue", (figure, value) => {
    const { budget, target } = plan(networkOf(uniform), { target: { figure, value } });
    expect(target.reached).toBe(true);
    expect(budget).toBeGreaterThanOrEqual(700);
    expect(budget).toBeLessThanOrEqual(702);
  });

  test("on a log, the plan reaches a byte offload, and a twentieth less does not", () => {
    const offload = (shield) => simulate(logged({ size: ["200kB", `${Math.round(shield)}B`] })).network.byteOffload;
    const found = plan(logged({ size: ["200kB", 0] }), {
      target: { figure: "byteOffload", value: 0.3 },
      keep: ["level=1"],
    });
    expect(offload(found.sizes["L2-1"])).toBeGreaterThanOrEqual(0.3);
    expect(offload(0.95 * found.sizes["L2-1"])).toBeLessThan(0.3);
    expect(found.caches.size).toEqual(["200kB", expect.stringMatching(/^[\d.]{1,4}[kM]B$/)]);
  });

  test("a catalogue of many sizes can be given more bytes than it has objects", () => {
    const catalog = { objects: 200, zipf: 0, objectSize: "1MB", sizes: { law: "lognormal", shape: 0.5 } };
    const network = networkOf({ ...uniform, catalog, caches: { size: "1MB" } });
    const found = plan(network, { target: { figure: "hitRatio", value: 0.5 }, requests: 3000, warmup: 1000 });
    expect(found.target.reached).toBe(true);
    expect(found.budget / 100e6).toBeCloseTo(1, 0);
  });

  test("a log without sizes is not planned in bytes in silence", () => {
    const bare = { ...trace, size: undefined };
    const network = networkOf({ ...uniform, catalog: {}, demand: { synthetic: {} } }, { trace: bare });
    expect(plan(network, { minimize: "origin-bytes" }).warnings.join()).toMatch(/has no sizes/);
    expect(() => plan(network, { budget: "1GB" })).toThrow(/has no sizes/);
  });
});

describe("money", () => {
  test.each([
    // Each object held costs `storage`, and saves 2.592 × 0.05 = 0.1296.
    [0.1, undefined, 1000, 100],
    [0.1, 250, 250, 25 + 0.75 * 129.6],
    [0.2, undefined, 0, 129.6],
    [0, undefined, 1000, 0],
  ])("at %s a GB and within %s, the cheapest cache under uniform demand holds %s", (storage, budget, size, cost) => {
    const found = plan(networkOf({ ...uniform, costs: { storage, egress: 0.05 } }), { minimize: "cost", budget });
    expect(found.budget).toBe(size);
    expect(found.network.cost).toBeCloseTo(cost, 2);
  });

  test.each([30, 100, 1000])("at %s a GB, the search does as well as trying every size of shield", (storage) => {
    const priced = { ...cdn, costs: { storage, egress: 0.01 } };
    const costs = Array.from({ length: 51 }, (_, step) => {
      const size = [0, Math.round(5000 ** (step / 50))];
      return analyze(networkOf({ ...priced, caches: { size } })).network.cost;
    });
    const found = plan(networkOf(priced), { minimize: "cost", curve: true });
    expect(found.network.cost).toBeLessThan(1.001 * Math.min(...costs));
    expect(Math.min(...found.curve.map(({ network }) => network.cost))).toBe(found.network.cost);
  });

  test("a target in money takes the least cache that costs no more, or says that none does", () => {
    const network = networkOf({ ...uniform, costs: { storage: 0.1, egress: 0.05 } });
    // 129.6 − 0.0296 n ≤ 115 from n = 494.
    expect(plan(network, { target: { figure: "cost", value: 115 } }).budget).toBe(494);
    const { target, budget } = plan(network, { target: { figure: "cost", value: 90 } });
    expect([target.reached, budget]).toEqual([false, 1000]);
  });

  test("without prices there is no plan for cost", () => {
    expect(() => plan(networkOf(uniform), { minimize: "cost" })).toThrow(/costs: \{ storage/);
  });
});

describe("kept caches", () => {
  test("keep their sizes in the plan and in the curve's budgets, and count towards the budget", () => {
    const ids = ["L1-1", "L1-2", "L1-3", "L1-4", "L2-1"];
    fc.assert(
      fc.property(fc.subarray(ids, { minLength: 1, maxLength: 4 }), fc.nat(500), (keep, more) => {
        const network = networkOf(cdn);
        const found = plan(network, { keep, budget: 800 + more });
        expect(found.kept).toEqual(keep);
        expect(total(found.sizes)).toBe(800 + more);
        for (const id of keep) expect(found.sizes[id]).toBe(id === "L2-1" ? 400 : 100);
      }),
      { numRuns: 8 },
    );
    const { curve } = plan(networkOf(cdn), { keep: ["level=1"], curve: true });
    expect(curve.map(({ budget }) => budget - 400)).toEqual([50, 100, 200, 400, 800, 1600, 3200]);
  });

  test.each([
    [{ keep: ["L1-9"] }, /‹keep›: there is no router "L1-9"/],
    [{ keep: "L1-1" }, /list of routers/],
    [{ keep: ["level=1..2"] }, /nothing to plan/],
    [{ keep: ["level=1"], budget: 399 }, /already take 400/],
  ])("%j is refused", (options, message) => {
    expect(() => plan(networkOf(cdn), options)).toThrow(message);
  });
});

describe("the answer", () => {
  test("has today's figures, and is no worse than those", () => {
    const network = networkOf(cdn);
    const found = plan(network);
    expect(found.today).toMatchObject({ budget: 800, network: analyze(network).network });
    expect(found.network.delay).toBeLessThanOrEqual(found.today.network.delay);
    expect(plan(network, { budget: "2GB" }).today).toEqual(found.today);
  });

  test.each([
    [["100MB", "400MB"], undefined, /^[\d.]+[MG]?B$/],
    [[100, 400], "800MB", /^[\d.]+[MG]?B$/],
    [["2%", "8%"], undefined, /^[\d.]+%$/],
    [["100MB", "400MB"], "800", /^\d+$/],
  ])("to sizes %j and the budget %s is in their unit", (size, budget, pattern) => {
    const { caches, sizes } = plan(networkOf({ ...cdn, caches: { size } }), { budget });
    for (const each of caches.size) expect(String(each)).toMatch(pattern);
    expect(total(sizes)).toBe(800);
    expect(networkOf({ ...cdn, caches }).routers.map(({ capacity }) => capacity)).toEqual(Object.values(sizes));
  });

  test("is today's sizes where no link has a delay, with a warning that says why", () => {
    const found = plan(networkOf({ ...cdn, links: { delay: "0ms" }, origins: [{ delay: "0ms" }] }));
    expect(found.caches).toEqual(cdn.caches);
    expect(found.warnings[0]).toMatch(/No link has a delay/);
  });

  test("in bytes may replace sizes that counted objects", () => {
    const network = logged({ size: 20 });
    const found = plan(network, { budget: "3MB" });
    expect(found).toMatchObject({ unit: "bytes", budget: 3e6, today: { unit: "objects", budget: 100 } });
    expect(found.today.network.hitRatio).toBe(simulate(network).network.hitRatio);
    expect(() => plan(network, { budget: "3MB", keep: ["L2-1"] })).toThrow(/count objects/);
  });

  test.each([{ budget: 1001 }, { budget: 1003 }, { target: { figure: "delay", value: 0.03 } }])(
    "for %j gives a level one size",
    (options) => {
      const { caches } = plan(networkOf({ ...cdn, origins: [{ delay: "30ms" }], links: { delay: "10ms" } }), options);
      expect(caches).toEqual({ size: [expect.any(Number), expect.any(Number)] });
      expect(caches.size[0]).toBeGreaterThan(0);
    },
  );

  test("a budget that large caches cannot share evenly is spent exactly, but written as the level's", () => {
    const { sizes, caches } = plan(networkOf({ ...cdn, origins: [{ delay: "0ms" }] }), { budget: 4003 });
    expect(total(sizes)).toBe(4003);
    expect(caches).toEqual({ size: [1000, 0] });
  });

  test("any sizes, written in any unit, compile to the same sizes", () => {
    const sizes = fc.array(fc.nat(6000), { minLength: 5, maxLength: 5 });
    const units = fc.constantFrom("objects", "bytes", "share");
    fc.assert(
      fc.property(sizes, units, fc.integer({ min: 1, max: 3e6 }), (capacities, unit, bytes) => {
        const scenario = { ...cdn, catalog: { ...cdn.catalog, objectSize: `${bytes}B` } };
        const network = networkOf(scenario);
        const routers = network.routers.map((router, at) => ({ ...router, capacity: capacities[at] }));
        const caches = writtenCaches({ ...network, routers }, unit);
        expect(networkOf({ ...scenario, caches }).routers).toEqual(routers);
      }),
    );
  });
});

test("a target that the simulation misses is not reached, and a warning says by how much", () => {
  // The model takes perfect LFU to know the popularity, which it has had no time to learn.
  const network = networkOf({ ...cdn, caches: { size: 100, policy: "perfect-lfu" } });
  const options = { target: { figure: "hitRatio", value: 0.8 }, requests: 10_000, warmup: 2000 };
  expect(plan(network, options).target.reached).toBe(true);
  const { target, verification, warnings } = plan(network, { ...options, verify: true });
  const gap = Number((100 * (0.8 - verification.network.hitRatio)).toPrecision(2));
  expect(gap).toBeGreaterThan(1);
  expect(target.reached).toBe(false);
  expect(warnings[0]).toContain(`misses the target by ${gap} percentage points`);
});

test("a log that is longer than the sample is searched on the sample, and verified whole", () => {
  const network = logged({ size: ["200kB", "2MB"] });
  const found = plan(network, { sample: 3000, verify: true });
  expect(found).toMatchObject({ engine: "sample", sample: { logRequests: 6000 } });
  expect(found.network.margins.hitRatio).toBeGreaterThan(0);
  expect(found.verification.today).toEqual(simulate(network).network);
});
