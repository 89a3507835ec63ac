import { describe, expect, test } from "vitest";
import { analyze } from "../../src/models/analyze.js";
import { findAbsence } from "../../src/models/dan-towsley.js";
import { networkOf } from "../networks.js";

const oneRouter = { line: { routers: 1 } };

describe("the aggregation model", () => {
  const tableI = {
    topology: { tree: { arity: 10, levels: 3 } },
    links: { delay: "15ms" },
    catalog: { objects: "140M", zipf: 0.8 },
    demand: { rate: "100k" },
    caches: { size: "100k" },
  };
  const solve = (scenario, options) => analyze(networkOf(scenario), { model: "aggregation", ...options });

  test("meets Eqs. (3) to (6) at one router", () => {
    const scenario = {
      topology: oneRouter,
      links: { delay: "50ms" },
      catalog: { objects: 100, zipf: 0 },
      demand: { rate: 1000 },
    };
    const [router] = solve(scenario).routers;
    const [rate, d] = [10, 0.1];
    const requests = rate * d + Math.exp(rate * router.characteristicTime);
    expect(router.hitRatio).toBeCloseTo(10 / 100, 5);
    expect(router.hitRatio).toBeCloseTo((Math.exp(rate * router.characteristicTime) - 1) / requests, 9);
    expect(router.aggregationRatio).toBeCloseTo((rate * d) / requests, 9);
    expect(router.delay).toBeCloseTo((d * (1 + 0.5 * rate * d)) / requests, 9);
  });

  test("aggregates under 5 % at Table I in at most 10 iterations, and about 15 % with small caches, as the paper says", () => {
    const { network, iterations } = solve(tableI, { asPrinted: true });
    expect(network.aggregationRatio).toBeLessThan(0.05);
    expect(iterations).toBeLessThanOrEqual(10);
    expect(solve({ ...tableI, caches: { size: 1000 } }, { asPrinted: true }).network.aggregationRatio).toBeCloseTo(
      0.145,
      2,
    );
  });

  test("forwards (1 − h)(1 − a) as printed, and 1 − h − a by default", () => {
    const scenario = { topology: oneRouter, links: { delay: "50ms" }, catalog: { objects: 100, zipf: 0 } };
    const [printed] = solve(scenario, { asPrinted: true }).routers;
    const [corrected] = solve(scenario).routers;
    expect(printed.forwardRatio).toBeCloseTo((1 - printed.hitRatio) * (1 - printed.aggregationRatio), 9);
    expect(corrected.forwardRatio).toBeCloseTo(1 - corrected.hitRatio - corrected.aggregationRatio, 9);
  });
});

describe("the mcaa model", () => {
  const solve = (scenario, model = "mcaa") => analyze(networkOf(scenario), { model });

  test("splits MCA's misses into one forwarded and λd joined, which wait d and d/2", () => {
    const scenario = { topology: oneRouter, links: { delay: "50ms" }, catalog: { objects: 100, zipf: 0 } };
    const [router] = solve({ ...scenario, demand: { rate: 2000 } }).routers;
    expect(router.hitRatio).toBeCloseTo(0.1, 9);
    expect(router.forwardRatio).toBeCloseTo(0.9 / 3, 9);
    expect(router.aggregationRatio).toBeCloseTo((0.9 * 2) / 3, 9);
    expect(router.delay).toBeCloseTo((0.9 * (0.1 + 2 * 0.05)) / 3, 9);
  });

  test("is MCA where requests never overlap, and the aggregation paper's model where nothing is cached", () => {
    for (const [scenario, model] of [
      [{ demand: { rate: 1e-6 } }, "mca"],
      [{ demand: { rate: 1e4 }, caches: { size: 0 } }, "aggregation"],
    ]) {
      const [ours, theirs] = [solve(scenario).network, solve(scenario, model).network];
      for (const figure of ["hitRatio", "originRatio", "delay"]) expect(ours[figure]).toBeCloseTo(theirs[figure], 5);
    }
  });
});

describe("the mca model", () => {
  const solve = (scenario) => analyze(networkOf(scenario), { model: "mca" });

  test.each([1, 40, 1500])("agrees with Dan and Towsley's steps taken one by one, for a cache of %i", (capacity) => {
    const rates = Float64Array.from({ length: 2000 }, (_, at) => 1 / (at + 1) ** 0.8);
    let held = rates.map(() => 0);
    for (let step = 0; step < capacity; step++) {
      const weights = rates.map((rate, at) => rate * Math.max(1 - held[at], 0));
      const total = weights.reduce((a, b) => a + b);
      held = held.map((share, at) => share + weights[at] / total);
    }
    const absent = new Float64Array(rates.length);
    findAbsence(
      rates,
      rates.map(() => 1),
      capacity,
      absent,
    );
    expect(Math.max(...absent.map((share, at) => Math.abs(1 - share - held[at])))).toBeLessThan(5e-4);
  });

  test("sums delay and availability over the place of the copy: Eqs. (5), (6) and (13)", () => {
    const { routers } = solve({
      topology: { line: { routers: 2 } },
      links: { delay: "1ms", loss: 0.1 },
      catalog: { objects: 100, zipf: 0 },
      caches: { size: 20 },
    });
    const found = [0.2, 0.8 * 0.2, 0.8 * 0.8];
    expect(routers[0].delay).toBeCloseTo(found[1] * 0.002 + found[2] * 0.004, 9);
    expect(routers[0].availability).toBeCloseTo(found[0] + found[1] * 0.9 ** 2 + found[2] * 0.9 ** 4, 9);
  });

  test("shares a saturated link in proportion to the misses, and warns of it: Eqs. (8) to (12)", () => {
    const { routers, links, warnings } = solve({
      topology: { line: { routers: 2 } },
      links: { delay: "1ms", bandwidth: "8Mbps" },
      catalog: { objects: 100, zipf: 0, objectSize: "1kB" },
      demand: { rates: { 1: 1000, 2: 3000 } },
      caches: { size: 0 },
    });
    expect(routers.map(({ throughput }) => Math.round(throughput))).toEqual([2e6, 6e6]);
    expect(links.find(({ from }) => from === "origin").utilization).toBeCloseTo(1, 9);
    expect(warnings.join()).toMatch(/from origin to 2 is saturated/);
  });
});
