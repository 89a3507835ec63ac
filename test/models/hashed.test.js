import { expect, test } from "vitest";
import { analyze } from "../../src/models/analyze.js";
import { simulate } from "../../src/simulator/simulate.js";
import { networkOf } from "../networks.js";

const hashed = (way, more) => ({
  topology: { ring: { routers: 5 } },
  links: { delay: "10ms" },
  catalog: { objects: 20_000, zipf: 0.6 },
  demand: { rate: 100 },
  caches: { size: 400 },
  forwarding: { name: "hash", return: way },
  ...more,
});

test("the homes together hit as one cache of their summed size does", () => {
  const alone = { topology: { line: 1 }, demand: { rate: 500 }, caches: { size: 2000 }, forwarding: "shortest-path" };
  const [spread, pooled] = [{}, alone].map((more) => analyze(networkOf(hashed("symmetric", more))).network);
  expect(spread.hitRatio + spread.aggregationRatio).toBeCloseTo(pooled.hitRatio + pooled.aggregationRatio, 2);
});

// On a ring of five, two routers are 6/5 links apart on average, and a router is 11/5 from the origin.
test.each([
  ["symmetric", 2 * 1.2 + 2 * 2.2],
  ["multicast", 1.2 + 2.2 + 2.2],
])("a %s miss crosses %d links, and a hit 2.4", (way, links) => {
  const scenario = hashed(way, { catalog: { objects: 8000, zipf: 0 }, demand: { rate: 0.001 } });
  const { hitRatio, delay } = analyze(networkOf(scenario)).network;
  expect(hitRatio).toBeCloseTo(0.25, 2);
  expect(delay).toBeCloseTo(0.01 * (hitRatio * 2.4 + (1 - hitRatio) * links), 6);
});

test.each([
  ["symmetric", {}],
  ["multicast", {}],
  [
    "multicast",
    { origins: [{ at: "1" }, { at: "3" }], caches: { size: 400, sizes: { 2: 0, 4: 1200 }, policy: "fifo" } },
  ],
  ["symmetric", { freshness: "5s", links: { delay: "10ms", loss: 0.002 } }],
])("%s with %j agrees with the simulator", (way, more) => {
  const network = networkOf(hashed(way, more));
  const [modelled, simulated] = [analyze(network), simulate(network, { requests: 200_000, warmup: 30_000 })];
  for (const figure of ["hitRatio", "originRatio", "expiredRatio", "availability"]) {
    expect(Math.abs(modelled.network[figure] - simulated.network[figure]), figure).toBeLessThan(0.01);
  }
  const load = ({ links }) => links.reduce((total, link) => total + link.load, 0);
  const ratios = ["delay", "hops", "pitEntries"].map((figure) => modelled.network[figure] / simulated.network[figure]);
  for (const ratio of [...ratios, load(modelled) / load(simulated)]) expect(ratio).toBeCloseTo(1, 1);
});

test("it warns where one object's home decides the figures", () => {
  const { warnings } = analyze(networkOf(hashed("symmetric", { catalog: { objects: 20_000, zipf: 1.3 } })));
  expect(warnings).toEqual([expect.stringMatching(/which routers are their homes/)]);
});

test.each([
  [hashed("asymmetric"), {}, /asymmetric/],
  [hashed("symmetric", { forwarding: { name: "hash", local: 0.2 } }), {}, /local share/],
  [hashed("symmetric", { caches: { size: 400, placement: "lcd" } }), {}, /placement lcd/],
  [hashed("symmetric"), { ranks: [1] }, /single ranks/],
  [hashed("symmetric"), { model: "mca" }, /forwarding.*Use the refined model/],
])("what it cannot take is refused by name: %#", (scenario, options, message) => {
  expect(() => analyze(networkOf(scenario), options)).toThrow(message);
});
