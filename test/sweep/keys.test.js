// Lifetimes, sites, strategies, events and classes in sweeps. A point must be what simulate gives for the scenario written out.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile, parseScenario, renderCsv, simulate, sweep, sweepFigure, sweepReport } from "../../src/index.js";
import { pack, unpack } from "../../src/node/queue/parcel.js";
import { pointRunner } from "../../src/node/sweep/job.js";
import { prepareSweep } from "../../src/node/sweep/prepare.js";
import { scratch } from "../cli.js";

const RUN = { engine: "simulate", warmup: 1000, requests: 3000 };
const { engine: _, ...SETTINGS } = RUN;
const BASE = {
  topology: { tree: { arity: 2, levels: 2 } },
  links: { delay: "5ms" },
  catalog: { objects: 200, zipf: 0.8 },
  demand: { rate: 100 },
  caches: { size: 20 },
};
const [users, attack] = [{ name: "users" }, { name: "attack", at: "L1-1", rate: 50, pattern: "nonexistent" }];
const withAttack = (rate) => ({
  pit: { size: 50, lifetime: "1s" },
  demand: { rate: 100, classes: [users, { ...attack, rate }] },
});
const withCaches = (more) => ({ caches: { size: 20, ...more } });
const restart = (at) => ({ events: [{ at, restart: "L2-1" }] });
const simulated = (sections) => simulate(compile(parseScenario({ ...BASE, ...sections })), SETTINGS);

describe("a sweep over", () => {
  test.each([
    ["freshness.ttl=1s,unlimited", {}, [1, "unlimited"], { freshness: { ttl: "unlimited" } }],
    ["freshness=1s..1min:3:log", {}, [1, 7.74596669241, 60], { freshness: "1min" }],
    [
      "freshness.rules.0.ttl=unlimited,0",
      { freshness: { rules: [{ match: "*1", ttl: "1s" }] } },
      ["unlimited", 0],
      { freshness: { rules: [{ match: "*1", ttl: 0 }] } },
    ],
    [
      "freshness.age=carried,reset",
      { freshness: "1s" },
      ["carried", "reset"],
      { freshness: { ttl: "1s", age: "reset" } },
    ],
    ["events.0.at=1s..5s:3", restart("2s"), [1, 3, 5], restart("5s")],
    ["events=null,[{ at: 5s, restart: L2-1 }]", {}, [null, [{ at: 5, restart: "L2-1" }]], restart("5s")],
    [
      "events.0.fail=L1-1,[L1-1, L2-1]",
      restart("2s"),
      ["L1-1", ["L1-1", "L2-1"]],
      { events: [{ at: "2s", fail: ["L1-1", "L2-1"] }] },
    ],
    [
      "events.0.restart={ level: 1 },{ router: L2-1, node: 1 }",
      { ...restart("2s"), ...withCaches({ nodes: 2 }) },
      [{ level: "1" }, { router: "L2-1", node: 1 }],
      { events: [{ at: "2s", restart: { router: "L2-1", node: 1 } }], ...withCaches({ nodes: 2 }) },
    ],
    [
      "demand.at={ level: 1 },{ degree: 2 }",
      {},
      [{ level: "1" }, { degree: "2" }],
      { demand: { rate: 100, at: "L2-1" } },
    ],
    ["demand.classes.attack.rate=0,80", withAttack(1), [0, 80], withAttack(80)],
    ["demand.classes.1.rate=40..80:2", withAttack(1), [40, 80], withAttack(80)],
    [
      "forwarding=nrr,{ name: hash, return: multicast }",
      {},
      ["nrr", { name: "hash", return: "multicast" }],
      { forwarding: { name: "hash", return: "multicast" } },
    ],
    ["forwarding.local=0..0.5:2", { forwarding: "hash" }, [0, 0.5], { forwarding: { name: "hash", local: 0.5 } }],
    [
      "caches.admission.uses=1..4:3",
      withCaches({ admission: "min-uses" }),
      [1, 3, 4],
      withCaches({ admission: { name: "min-uses", uses: 4 } }),
    ],
    [
      "caches.placement.probability=0.2..0.6:3",
      withCaches({ placement: "bernoulli" }),
      [0.2, 0.4, 0.6],
      withCaches({ placement: { name: "bernoulli", probability: 0.6 } }),
    ],
    [
      "caches.admission.size=500B..1.5kB:2",
      withCaches({ admission: "max-size" }),
      [500, 1500],
      withCaches({ admission: { name: "max-size", size: 1500 } }),
    ],
    ["caches.nodes=1..4:3", {}, [1, 3, 4], withCaches({ nodes: 4 })],
    [
      "catalog.sizes.shape=0,1.5",
      { catalog: { ...BASE.catalog, sizes: "lognormal" } },
      [0, 1.5],
      { catalog: { ...BASE.catalog, sizes: { law: "lognormal", shape: 1.5 } } },
    ],
    ["costs.egress=0.01,0.05", {}, [0.01, 0.05], { costs: { egress: 0.05 } }],
  ])("%s", (axis, sections, values, last) => {
    const result = JSON.parse(JSON.stringify(sweep({ ...BASE, ...sections }, { ...RUN, vary: [axis] })));
    expect(result.axes[0].values).toEqual(values);
    const { network, classes } = simulated(last);
    expect(result.rows.at(-1)).toMatchObject({ network, ...(classes && { classes }) });
    expect(result.rows[0].network).not.toEqual(network);
  });
});

test("each class's figures can be drawn and stored", () => {
  const result = sweep({ ...BASE, ...withAttack(1) }, { ...RUN, vary: ["demand.classes.attack.rate=0,200"] });
  const expected = [0, 200].map((rate) => simulated(withAttack(rate)).classes[0].availability);
  expect(expected[1]).toBeLessThan(0.9);
  const chart = sweepFigure(result, "users.availability");
  expect([chart.x.label, chart.y.label]).toEqual(["Attack rate", "Availability of users"]);
  expect(chart.series[0].points.map(({ y }) => y)).toEqual(expected);
  expect(sweepFigure(result, "classes.availability").series.map(({ name }) => name)).toEqual(["users", "attack"]);
  expect(() => sweepFigure(result, "user.delay")).toThrow(/no class "user".*users/);

  const [headings, ...rows] = renderCsv(sweepReport(result, "s").data)
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  expect(rows.map((row) => Number(row[headings.indexOf("users.availability")]))).toEqual(expected);
});

describe("named cases", () => {
  const cases = [
    "as it is",
    "both: forwarding=nrr",
    "LCD:caches.placement=lcd",
    "both: caches.placement={ name: bernoulli }",
  ];

  test("change any keys, and name the series", () => {
    const result = sweep(BASE, { ...RUN, case: cases, vary: ["caches.size=5,20"] });
    const written = [
      {},
      { forwarding: "nrr", ...withCaches({ placement: "bernoulli" }) },
      withCaches({ placement: "lcd" }),
    ];
    expect(sweepFigure(result).series.map(({ name, points }) => [name, points[1].y])).toEqual(
      ["as it is", "both", "LCD"].map((name, at) => [name, simulated(written[at]).network.hitRatio]),
    );
  });

  test.each([
    [["forwarding=nrr"], [], "is not a name with a change"],
    [["a", "b: forwarding=nr"], [], /unknown forwarding.*At the point case=b/],
    [["a", "b: caches.size=3"], ["caches.size=1,2"], "would replace the values of caches.size"],
  ])("are refused at once if wrong: %j", (typed, vary, message) => {
    expect(() => sweep(BASE, { ...RUN, case: typed, vary })).toThrow(message);
  });
});

test("a log's sites, ranges, lifetimes and statuses reach a queue's worker, with cases and a share for a warm-up", async () => {
  const line = (n) => [
    n,
    `/${(n * n) % 31}`,
    n % 5 ? 200 : 206,
    n % 5 ? 1000 : 10,
    `L1-${1 + (n % 2)}`,
    n % 3 ? 20 : "",
    n % 4 ? "HIT" : "MISS",
  ];
  const cwd = scratch({
    "log.csv": ["time,url,status,size,site,ttl,cache_status", ...Array.from({ length: 400 }, (_, n) => line(n))].join(
      "\n",
    ),
    "s.yaml": JSON.stringify({
      ...BASE,
      catalog: undefined,
      demand: { trace: { file: "log.csv", columns: { site: "site" } } },
    }),
  });
  const options = {
    engine: "simulate",
    warmup: "25%",
    case: ["a", "b: forwarding=hash"],
    vary: ["freshness.ttl=5s,unlimited"],
  };
  const { job } = await prepareSweep(join(cwd, "s.yaml"), options);
  expect(Object.keys([...job.traces.values()][0])).toEqual(expect.arrayContaining(["site", "sent", "ttl", "cache"]));
  const answers = (run) => Promise.all([0, 1, 2, 3].map((point) => run(point)));
  const here = await answers(pointRunner(job));
  expect(new Set(here.map(({ network }) => JSON.stringify(network))).size).toBe(4);
  expect(await answers(pointRunner(unpack(pack(job))))).toEqual(here);
});

test.each(["forwarding", "caches.placement", "caches.admission"])(
  "a module for %s never travels with its job",
  async (key) => {
    const cwd = scratch({ "s.yaml": JSON.stringify(BASE), "mine.js": "throw new Error('it ran');" });
    const options = { ...RUN, vary: ["caches.size=1"], allowCode: true };
    const named = { ...options, case: [`mine: ${key}=mine.js`], queue: "a queue" };
    await expect(prepareSweep(join(cwd, "s.yaml"), named)).rejects.toThrow("a queue carries only data");
    const { job } = await prepareSweep(join(cwd, "s.yaml"), options);
    const arrived = unpack(pack({ ...job, set: [`${key}=${join(cwd, "mine.js")}`] }));
    expect(await pointRunner(arrived)(0)).toEqual({ error: expect.stringContaining("a queue carries only data") });
  },
);
