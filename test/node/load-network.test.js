import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadNetwork, openScenario } from "../../src/node/load-network.js";
import { scratch } from "../cli.js";

const scenario = `topology: { file: map.csv }
catalog: { objects: 100, zipf: 1 }
demand: { rate: 1, at: Genève }
caches: { size: 10 }
`;

const files = {
  "a.yaml": scenario,
  "map.csv": "from,to,delay\nZürich,Genève,3ms\n",
  "one.csv": "when,what\n12,a\n10,b\n",
  "two.csv": "when,what\n11,a\n",
};

const pathIn = (more) => join(scratch({ ...files, ...more }), "a.yaml");

test.each(["utf8", "utf16le", "latin1"])("a scenario saved as %s finds its topology beside it", async (encoding) => {
  const { routers, links } = await loadNetwork(pathIn({ "a.yaml": Buffer.from(scenario, encoding) }));
  expect(routers.map(({ id, rate }) => `${id} ${rate}`)).toEqual(["Zürich 0", "Genève 1"]);
  expect(links[0].delay).toBe(0.003);
});

test("a missing file is reported at the line that names it", async () => {
  const path = pathIn({ "a.yaml": scenario.replace("map.csv", "mop.csv") });
  await expect(loadNetwork(path)).rejects.toThrow(/a.yaml:1: topology.file: .*mop.csv: no such file/);
});

test("variants read a topology once", async () => {
  const path = pathIn();
  const file = await openScenario(path);
  const first = await file.load();
  rmSync(join(path, "..", "map.csv"));
  expect((await file.load(["caches.size=5"])).inputs.topology).toBe(first.inputs.topology);
});

test("a user's policy gets its full path, and is not loaded", async () => {
  const path = pathIn();
  const { caches } = await loadNetwork(path, { set: ["caches.policy=.\\own\\absent.js"] });
  expect(caches.policy.name).toBe(join(path, "..", "own", "absent.js"));
});

test("several logs become one trace in order of time", async () => {
  const set = ["demand.trace=[one.csv, two.csv]", "demand.trace.columns={ time: when, name: 2 }"];
  const { trace } = (await loadNetwork(pathIn(), { set })).demand;
  expect([[...trace.time], [...trace.object]]).toEqual([
    [0, 1, 2],
    [1, 0, 0],
  ]);
});

test("a log's unknown format is refused by its key", async () => {
  const loading = loadNetwork(pathIn(), { set: ["demand.trace={ file: one.csv, format: sqid }"] });
  await expect(loading).rejects.toThrow(/‹set›: demand.trace.format: .*Did you mean squid/);
});

test("synthetic demand is a trace of the length that was asked for", async () => {
  const { demand } = await loadNetwork(pathIn(), { set: ["demand.synthetic={ requests: 2k, lifetime: 1min }"] });
  expect(demand.trace.requests).toBe(2000);
});
