/** @module-tag slow */
import { expect, test } from "vitest";
import { simulate } from "../../src/simulator/simulate.js";
import { networkOf } from "../networks.js";
import { tracedNetwork } from "./traces.js";

/** What one router is asked, as a policy sees it. */
function requestsFor(catalog, requests) {
  const seen = [];
  const create = ({ nameOf }) => ({
    admits: () => false,
    miss: ({ object, time, size }) => seen.push({ rank: Number(/\d+/.exec(nameOf(object))), time, size }),
  });
  const caches = { size: catalog.sizes ? "1GB" : 1, policy: "spy.js" };
  const network = networkOf({ topology: { line: 1 }, links: { delay: 0 }, catalog, demand: { rate: 1 }, caches });
  simulate(network, { warmup: 0, requests, policies: [{ name: "spy.js", create }] });
  return seen;
}

const shareOf = (list, fits) => list.filter(fits).length / list.length;

test.each([
  { objects: 1, zipf: 1, plateau: 0 },
  { objects: 100, zipf: 1.2, plateau: 5 },
  { objects: 1_000_000, zipf: 0.8, plateau: 0 },
])("ranks are drawn by Zipf's law: %o", (catalog) => {
  const seen = requestsFor(catalog, 300_000);
  const weightUpTo = (last) => {
    let total = 0;
    for (let rank = last; rank >= 1; rank--) total += (rank + catalog.plateau) ** -catalog.zipf;
    return total;
  };
  const total = weightUpTo(catalog.objects);
  for (const last of [1, 2, 50, 20_000, 40_001, 500_000, 1_000_000].filter((rank) => rank <= catalog.objects)) {
    expect(Math.abs(shareOf(seen, ({ rank }) => rank >= 1 && rank <= last) - weightUpTo(last) / total)).toBeLessThan(
      0.003,
    );
  }
});

test("a uniform catalogue of a trillion objects is drawn from evenly, down to the last digit", () => {
  const seen = requestsFor({ objects: 1e12, zipf: 0 }, 100_000);
  expect(shareOf(seen, ({ rank }) => rank > 0.75e12)).toBeCloseTo(0.25, 2);
  expect(shareOf(seen, ({ rank }) => rank % 10 === 3)).toBeCloseTo(0.1, 2);
});

test("the gaps between requests are exponential, into the tail", () => {
  const seen = requestsFor({ objects: 10, zipf: 0 }, 400_000);
  const gaps = seen.slice(1).map(({ time }, at) => time - seen[at].time);
  for (const gap of [0.01, 0.1, 1, 3, 7, 8.5]) {
    const expected = Math.exp(-gap);
    const deviation = Math.sqrt((expected * (1 - expected)) / gaps.length);
    expect(Math.abs(shareOf(gaps, (each) => each > gap) - expected)).toBeLessThan(4 * deviation);
  }
});

test.each([
  [{ law: "lognormal", shape: 1 }, Math.exp(-0.5)],
  [{ law: "pareto", shape: 3 }, (2 / 3) * 2 ** (1 / 3)],
])("sizes follow the law %o, and each object keeps its own", (sizes, medianOverMean) => {
  const seen = requestsFor({ objects: 20_000, zipf: 0, objectSize: "1MB", sizes }, 100_000);
  const byRank = new Map(seen.map(({ rank, size }) => [rank, size]));
  expect(seen.every(({ rank, size }) => byRank.get(rank) === size)).toBe(true);
  expect(seen.reduce((sum, { size }) => sum + size, 0) / seen.length / 1e6).toBeCloseTo(1, 1);
  expect(shareOf(seen, ({ size }) => size < 1e6 * medianOverMean)).toBeCloseTo(0.5, 1.8);
});

test("percentiles of the delay are within 0.8 % of the sorted list's", () => {
  const rows = Array.from({ length: 1000 }, (_, object) => ({
    time: 100 * object,
    object,
    size: 1 + ((object * 37) % 1000) ** 2,
  }));
  const links = { delay: 0, bandwidth: "8Mbps" };
  const { delayPercentiles } = simulate(tracedNetwork(rows, { topology: { line: 1 }, links })).network;
  const sorted = rows.map(({ size }) => size / 1e6).sort((a, b) => a - b);
  for (const [name, found] of Object.entries(delayPercentiles)) {
    expect(Math.abs(found / sorted[10 * Number(name.slice(1)) - 1] - 1)).toBeLessThan(0.008);
  }
});

test("a warm-up may be a share of all requests", () => {
  const rows = Array.from({ length: 50 }, (_, time) => ({ time, object: 0 }));
  expect(simulate(tracedNetwork(rows), { warmup: "20%" }).simulation).toMatchObject({ warmup: 10, requests: 40 });
  expect(simulate(networkOf(), { warmup: "20%", requests: 800 }).simulation).toMatchObject({
    warmup: 200,
    requests: 800,
  });
  expect(() => simulate(networkOf(), { warmup: "100%" })).toThrow("leaves nothing to measure");
});

test("the warm-up ends soon where lost packets make the figures swing", () => {
  const network = networkOf({
    topology: { tree: { arity: 4, levels: 2 } },
    links: { delay: "50ms", loss: 0.25 },
    catalog: { objects: 100, zipf: 1.5 },
    demand: { rate: 3000 },
    caches: { size: 20, policy: "fifo" },
  });
  expect(simulate(network, { requests: 1000 }).simulation.warmup).toBeLessThan(5e6);
});
