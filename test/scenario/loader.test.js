import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { dataFilesOf, InputError, modulesOf, parseScenario, ScenarioLoader } from "../../src/index.js";

const FILES = { "map.csv.gz": gzipSync("from,to\na,b\nb,c\n"), "log.csv": "method,url\nGET,/a\nPOST,/b\nGET,/a\n" };
const TEXT = "topology: { file: map.csv.gz }\ndemand: { trace: log.csv }\n";
const scenario = (...set) => parseScenario(TEXT, { file: "s.yaml", set });

function loaderOf(opened = []) {
  return new ScenarioLoader({
    open(name) {
      if (!(name in FILES)) throw new InputError(`${name} is not here.`);
      opened.push(name);
      return { name, bytes: new Blob([FILES[name]]).stream() };
    },
  });
}

test("variants of a scenario read each file once, until its options change", async () => {
  const opened = [];
  const loader = loaderOf(opened);
  await loader.inputsOf(scenario());
  const { topology, trace } = await loader.inputsOf(scenario("caches.size=5"));
  expect([topology.routers.length, trace.requests, opened]).toEqual([3, 2, ["map.csv.gz", "log.csv"]]);
  expect((await loader.inputsOf(scenario("demand.trace.all=true"))).trace.requests).toBe(3);
});

test("a missing file is reported at the line that names it", async () => {
  const missing = parseScenario(TEXT.replace("log.csv", "gone.csv"), { file: "s.yaml" });
  await expect(loaderOf().inputsOf(missing)).rejects.toThrow("s.yaml:2: demand.trace: gone.csv is not here.");
});

test("a scenario lists its files and its modules", () => {
  expect(dataFilesOf(scenario()).map(({ path }) => path)).toEqual(["map.csv.gz", "log.csv"]);
  expect(modulesOf(scenario())).toEqual([]);
  expect(modulesOf(scenario("caches.policy=./mine.js"))).toEqual([
    { kind: "policy", key: "caches.policy", path: "./mine.js" },
  ]);
});
