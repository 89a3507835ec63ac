import { expect, test } from "vitest";
import { analyze } from "../../src/models/analyze.js";
import { compile } from "../../src/network/compile.js";
import { parseScenario } from "../../src/scenario/parse-scenario.js";
import { analyzeGraphs } from "../../src/studies/graphs.js";

const scenarioOf = (topology, more = {}) =>
  parseScenario({
    topology,
    links: { delay: "1ms" },
    catalog: { objects: "1G", zipf: 0 },
    demand: { rate: 1 },
    caches: { size: 0 },
    ...more,
  });

test("degrees that only a star has give its figures, with no spread", () => {
  const { network, degrees } = analyzeGraphs(scenarioOf({ degrees: { routers: { 4: 1, 1: 4 } } }), { graphs: 5 });
  for (const bound of ["mean", "low", "high"]) expect(network.hops[bound]).toBeCloseTo((4 * 2 + 1) / 5, 6);
  expect(degrees.map(({ degree, routers }) => [degree, routers])).toEqual([
    [1, 4],
    [4, 1],
  ]);
  expect(degrees[0].delay.mean).toBeCloseTo(0.004, 6);
  expect(degrees[1].requestRate.mean).toBeCloseTo(5, 6);
});

test("on a line, the range runs from an origin in the middle to one next to an end", () => {
  const { network, graphs } = analyzeGraphs(scenarioOf({ degrees: { routers: { 1: 2, 2: 3 } } }), { graphs: 60 });
  expect(network.hops.low).toBeCloseTo(1 + 6 / 5, 6);
  expect(network.hops.high).toBeCloseTo(1 + 7 / 5, 6);
  expect(Math.abs(network.hops.mean - (1 + 20 / 15))).toBeLessThan(2 * network.hops.margin);
  expect(graphs).toHaveLength(60);
});

test("each graph is the one that its seed draws, and a warning is given once with its count", () => {
  const scenario = (seed) => scenarioOf({ random: { routers: 12, probability: 0.05, seed } }, { caches: { size: 5 } });
  const { graphs, warnings } = analyzeGraphs(scenario(7), { graphs: 3, model: "mca" });
  expect(graphs[2]).toEqual({ seed: 9, ...analyze(compile(scenario(9)), { model: "mca" }).network });
  expect(warnings).toEqual([expect.stringMatching(/^In 3 of 3 graphs, as with seed 7: .*not connected/)]);
});

test.each([
  ["a topology that is not random", scenarioOf({ ring: 5 }), {}, /one graph.*Use degrees/],
  ["a compiled network", compile(scenarioOf({ ring: 5 })), {}, /not a scenario/],
  ["a single graph", scenarioOf({ waxman: { routers: 5 } }), { graphs: 1 }, /from 2 to 10000/],
])("%s is refused", (_, scenario, options, message) => {
  expect(() => analyzeGraphs(scenario, options)).toThrow(message);
});
