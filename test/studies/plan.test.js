/** @module-tag slow */
import fc from "fast-check";
import { expect, test } from "vitest";
import { analyze } from "../../src/models/analyze.js";
import { simulate } from "../../src/simulator/simulate.js";
import { parseTarget } from "../../src/studies/plan/goal.js";
import { plan } from "../../src/studies/plan/plan.js";
import { syntheticTrace } from "../../src/workload/synthetic.js";
import { networkOf, scenarios } from "../networks.js";

const total = (sizes) => Object.values(sizes).reduce((a, b) => a + b);
const cdn = {
  topology: { tree: { arity: 4, levels: 2 } },
  links: { delay: "20ms" },
  origins: [{ delay: "15ms" }],
  catalog: { objects: 5000, zipf: 0.9 },
  demand: { rate: 50 },
};
/** One cache under uniform demand hits in proportion to its size. */
const uniform = { topology: { line: { routers: 1 } }, links: { delay: "0ms" }, catalog: { objects: 10_000, zipf: 0 } };

test("a plan spends its budget exactly, is what it says it is, and is no worse than any stock allocation", () => {
  fc.assert(
    fc.property(scenarios, fc.nat(150), fc.constantFrom("delay", "origin-load"), (scenario, budget, minimize) => {
      const found = plan(networkOf(scenario), { budget, minimize });
      const figure = minimize === "delay" ? "delay" : "originRatio";
      const under = (caches) => analyze(networkOf({ ...scenario, caches })).network[figure];
      expect(total(found.sizes)).toBe(budget);
      expect(found.network[figure]).toBe(under({ size: 0, sizes: found.sizes }));
      for (const allocation of ["uniform", "edge", "degree", "betweenness"]) {
        expect(found.baselines[allocation][figure]).toBe(under({ budget, allocation }));
        expect(found.network[figure]).toBeLessThanOrEqual(found.baselines[allocation][figure]);
      }
    }),
    { numRuns: 15 },
  );
});

test("on two levels, the search does as well as trying every split", () => {
  const splits = Array.from({ length: 101 }, (_, step) => [2 * step, 800 - 8 * step]);
  const best = Math.min(...splits.map((size) => analyze(networkOf({ ...cdn, caches: { size } })).network.delay));
  expect(plan(networkOf(cdn), { budget: 800 }).network.delay).toBeLessThan(best * 1.0005);
});

test("a router that no request passes gets nothing", () => {
  const { sizes } = plan(networkOf({ demand: { rate: 100, at: ["2"] } }), { budget: 20 });
  expect(sizes["1"]).toBe(0);
});

test("the least budget for a hit ratio under uniform demand is that share of the catalogue", () => {
  const found = plan(networkOf(uniform), { target: { figure: "hitRatio", value: 0.6 } });
  expect(found.target.reached).toBe(true);
  expect(found.budget).toBeGreaterThanOrEqual(6000);
  expect(found.budget).toBeLessThan(6020);
});

test("a target that holds without caches needs no budget", () => {
  expect(plan(networkOf(), { target: { figure: "delay", value: 1 } }).budget).toBe(0);
});

test("a target beyond the budget gives the best within it, and says so", () => {
  const found = plan(networkOf(uniform), { budget: 1000, target: { figure: "hitRatio", value: 0.6 } });
  expect(found.target.reached).toBe(false);
  expect(found.network.hitRatio).toBeCloseTo(0.1, 3);
  expect(found.warnings[0]).toMatch(/does not reach/);
});

test("with a trace, no budget saves the first request for each object", () => {
  const trace = syntheticTrace({ requests: 3000 });
  const network = networkOf({ ...uniform, catalog: {}, demand: { synthetic: {} } }, { trace });
  const found = plan(network, { target: { figure: "hitRatio", value: 1 } });
  expect(found).toMatchObject({ engine: "simulate", target: { reached: false } });
  expect(found.network.hitRatio).toBeCloseTo(1 - trace.objects / trace.requests, 3);
  expect(found.budget).toBeLessThanOrEqual(trace.objects);
});

test("a policy that no model covers is planned by simulation, level by level", () => {
  const options = { budget: 400, requests: 4000, warmup: 2000 };
  const found = plan(networkOf({ ...cdn, caches: { size: 1, policy: "arc" } }), options);
  const edge = Object.values(found.sizes).slice(0, 4);
  expect(found.engine).toBe("simulate");
  expect(Math.max(...edge) - Math.min(...edge)).toBeLessThanOrEqual(1);
  expect(found.network).toEqual(
    simulate(networkOf({ ...cdn, caches: { size: 0, sizes: found.sizes, policy: "arc" } }), options).network,
  );
});

test("the curve improves with the budget, and the simulator confirms the plan", () => {
  const found = plan(networkOf(cdn), { budget: 800, curve: true, verify: true, requests: 100_000 });
  const delays = found.curve.map(({ network }) => network.delay);
  expect(found.curve.map(({ budget }) => budget)).toEqual([100, 200, 400, 800, 1600, 3200, 6400]);
  expect(delays).toEqual(delays.toSorted((a, b) => b - a));
  expect(found.verification.network.delay / found.network.delay).toBeCloseTo(1, 1);
  expect(found.verification.network.delay).toBeLessThan(found.verification.baselines.uniform.delay);
});

test.each([
  ["hitRatio=0.6", "hitRatio", 0.6],
  ["Hit-Ratio>=60%", "hitRatio", 0.6],
  ["delay=20ms", "delay", 0.02],
  ["origin-load=0.3", "originRatio", 0.3],
  ["origin-load=30%", "originRatio", 0.3],
  ["origin-load=500/s", "originRate", 500],
  ["origin-load=2k", "originRate", 2000],
  ["byteOffload=70%", "byteOffload", 0.7],
  ["origin-bytes<=30%", "byteOffload", 0.7],
  ["origin-bytes=200Mbit/s", "originThroughput", 2e8],
  // 30 days are 2,592,000 seconds.
  ["origin-bytes=2.592TB/month", "originThroughput", 8e6],
  ["byte-hit-ratio=0.5", "byteHitRatio", 0.5],
  ["cost=1500", "cost", 1500],
])("the target %s is read", (text, figure, value) => {
  expect(parseTarget(text)).toEqual({ figure, value });
});

test.each([
  ["speed=3", /not a target/],
  ["delay=20", /ms/],
  ["hitRatio=60", /%/],
  ["hitRatio<=0.3", /least hit ratio/],
  ["cost>=5", /most delay, origin load or cost/],
  ["origin-bytes=70", /70%, 70Mbit\/s or 70TB\/month/],
  ["origin-bytes=50TB", /50TB\/month or 50TB\/s/],
  ["origin-load=1", /100% or 1\/s/],
])("the target %s is refused", (text, message) => {
  expect(() => parseTarget(text)).toThrow(message);
});

test.each([
  ["a tree", cdn],
  ["a ring", { ...cdn, topology: { ring: { routers: 21 } } }],
])("on %s, one copy of the catalogue is the least that spares the origin altogether", (_, scenario) => {
  expect(plan(networkOf(scenario), { target: { figure: "originRatio", value: 0 } }).budget).toBe(5000);
});

test("no router gets more than the catalogue while another could use the room", () => {
  const { sizes } = plan(networkOf(cdn), { budget: 9000, minimize: "origin-load" });
  expect(Math.max(...Object.values(sizes))).toBeLessThanOrEqual(5000);
});

test("a target is not met by dropping requests", () => {
  // Without caches, a PIT of one entry lets only a few requests through to the origin.
  const network = networkOf({ ...uniform, links: { delay: "100ms" }, pit: { size: 1 } });
  const found = plan(network, { target: { figure: "originRatio", value: 0.1 } });
  expect(found.network.originRatio / found.network.availability).toBeLessThanOrEqual(0.1);
  expect(found.budget).toBeGreaterThan(4000);
  expect(found.warnings.join()).toMatch(/unanswered/);
});
