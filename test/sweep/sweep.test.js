import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/network/compile.js";
import { threadsFor } from "../../src/node/sweep/point-threads.js";
import { renderCsv } from "../../src/report/csv.js";
import { sweepReport, sweepTable } from "../../src/report/sweep-report.js";
import { parseScenario } from "../../src/scenario/parse-scenario.js";
import { simulate } from "../../src/simulator/simulate.js";
import { sweep } from "../../src/studies/sweep/sweep.js";
import { ONE_CACHE } from "./helpers.js";

const BRIEFLY = { engine: "simulate", requests: 500, warmup: 500 };
const csvOf = (result) => Papa.parse(renderCsv(sweepTable(result)).trim(), { header: true }).data;
const firstChart = (...vary) => sweepReport(sweep(ONE_CACHE, { vary }), "net").sections[0];

test("under uniform demand, each row's hit ratio is its share of the catalogue", () => {
  const { rows } = sweep(ONE_CACHE, { vary: ["catalog.objects=1k,2k", "caches.size=100..500:3"] });
  expect(rows.map(({ values }) => Object.values(values).join())).toEqual(
    ["1000", "2000"].flatMap((objects) => [100, 300, 500].map((size) => `${objects},${size}`)),
  );
  for (const { values, network } of rows) {
    expect(network.hitRatio).toBeCloseTo(values["caches.size"] / values["catalog.objects"], 3);
  }
});

test("a simulated point is the simulation of its scenario, with the same seed", () => {
  const options = { ...BRIEFLY, seed: 7, ranks: [1] };
  const { rows } = sweep(ONE_CACHE, { ...options, set: ["links.delay=5ms"], vary: ["caches.policy=lru,fifo"] });
  const alone = simulate(
    compile(parseScenario(ONE_CACHE, { set: ["links.delay=5ms", "caches.policy=fifo"] })),
    options,
  );
  expect(rows[1]).toMatchObject({ network: alone.network, objects: alone.objects });
});

test("a scenario may be an object, may leave out what varies, and may vary its synthetic workload", () => {
  const scenario = { topology: { line: 1 }, demand: { synthetic: { requests: 300 } } };
  const vary = ["demand.synthetic.seed=1,2", "caches.size=0,100"];
  const hits = sweep(scenario, { engine: "simulate", vary }).rows.map(({ network }) => network.hitRatio);
  expect([hits[0], hits[2]]).toEqual([0, 0]);
  expect(hits[1]).not.toBe(hits[3]);
});

test("a fault in the last point is found before the first runs, and names the point", () => {
  const stages = new Set();
  const options = { vary: ["origins.at=1,2", "topology.line=2,1"], onProgress: ({ stage }) => stages.add(stage) };
  expect(() => sweep(ONE_CACHE, options)).toThrow(/no router "2".*At the point origins.at=2, topology.line=1/);
  expect([...stages]).toEqual(["checking"]);
});

test.each([
  [{ engine: "mca", vary: ["caches.policy=lru,arc"] }, /mca model does not apply.*caches.policy=arc/],
  [{ engine: "simulate", vary: ["caches.policy=lru,belady"] }, /must know the future/],
  [{ engine: "simulate", memoryLimit: 10, vary: ["caches.size=1"] }, /would need about/],
  [{ ranks: [500], vary: ["catalog.objects=1k,100"] }, /rank 500/],
  [{ engine: "simulat", vary: ["caches.size=1"] }, /Did you mean simulate/],
])("the engine's refusal of %j comes before any point runs", (options, message) => {
  expect(() => sweep(ONE_CACHE, options)).toThrow(message);
});

test("an option of the other engine gets a warning", () => {
  expect(sweep(ONE_CACHE, { vary: ["caches.size=50"], seed: 3 }).warnings).toEqual([expect.stringContaining("‹seed›")]);
});

test("a warning of several points is summarized once", () => {
  const vary = ["caches.size=1,900,950"];
  const { warnings } = sweep(ONE_CACHE, { ...BRIEFLY, vary });
  expect(warnings).toEqual([expect.stringMatching(/^caches.size=900 and 1 more point: Caches had not filled/)]);
});

test("no more threads start than can each hold the largest point", () => {
  const job = { memory: 3e9, traces: new Map() };
  const limits = [2e9, 7e9, 1e12].map((memoryLimit) => ({ threads: 8, memoryLimit }));
  expect(limits.map((limit) => threadsFor(job, 100, limit))).toEqual([1, 2, 8]);
});

describe("CSV", () => {
  test("has numbers where it can, lists as JSON, and no formula", () => {
    const vary = ["links.bandwidth=1Gbps,unlimited", "demand.at=[1]", "name==SUM(A1)"];
    const rows = csvOf(sweep(ONE_CACHE, { vary }));
    expect(rows.map((row) => row["links.bandwidth"])).toEqual(["1000000000", "Inf"]);
    expect(rows[0]).toMatchObject({ "demand.at": '["1"]', name: "'=SUM(A1)", warnings: "0", error: "" });
  });

  test("of a simulation has the same columns, whether its points fail or not", () => {
    const result = sweep(ONE_CACHE, { ...BRIEFLY, vary: ["caches.size=10"] });
    const failed = { ...result, rows: [{ ...result.rows[0], network: null, error: "no" }] };
    expect(Object.keys(csvOf(failed)[0])).toEqual(Object.keys(csvOf(result)[0]));
    expect(csvOf(failed)[0]).toMatchObject({ hitRatio: "", hitRatioMargin: "", delayP99: "", error: "no" });
  });
});

describe("a chart", () => {
  test("has the longest numeric axis along x, and a series for each value of the next", () => {
    const { x, series } = firstChart("caches.size=500,1,20", "catalog.objects=1k,2k");
    expect(x).toEqual({ label: "caches.size", quantity: "count", scale: "log" });
    expect(series.map(({ name }) => name)).toEqual(["catalog.objects = 1000", "catalog.objects = 2000"]);
    expect(series[1].points).toMatchObject(
      [1, 20, 500].map((size) => ({ x: size, y: expect.closeTo(size / 2000, 3) })),
    );
  });

  test("has bars where no axis is numeric", () => {
    expect(firstChart("pit.aggregation=true,false").series).toMatchObject([
      { mark: "bar", points: [{ x: "true" }, { x: "false" }] },
    ]);
  });

  test("says what it has no room for", () => {
    const chart = firstChart("caches.size=1..9:9", "demand.rate=1..8:8", "pit.lifetime=1s,2s", "links.queue=5");
    expect(chart.subtitle).toBe("7 of the 8 values of demand.rate; at links.queue = 5");
    expect(chart.series).toHaveLength(14);
  });
});
