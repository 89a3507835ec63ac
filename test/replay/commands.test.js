/** @module-tag slow */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { cachenet, cachenetJson, scratch } from "../cli.js";
import { countTrue, lruHits, zipfRequests } from "./streams.js";

const names = zipfRequests({ requests: 3000, objects: 400, zipf: 0.8 });
const csv = `time,url,size\n${names.map((name, at) => `${1.7e9 + at},/f${name % 3}/${name},100\n`).join("")}`;
const line =
  "graph [ node [ id 0 ] node [ id 1 ] node [ id 2 ] edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]";

/** Evicts the stored object whose name comes first. */
const byName = `export default ({ nameOf }) => {
  const names = new Map();
  return {
    hit() {},
    insert: (slot, { object }) => void names.set(slot, nameOf(object)),
    evict() {
      const [slot] = [...names].reduce((a, b) => (a[1] < b[1] ? a : b));
      names.delete(slot);
      return slot;
    },
  };
};`;

const words = (text) => text.split(" ");

describe("replay", () => {
  test("reads standard input once, also for a share, and gives a trivial LRU's misses", () => {
    const objects = new Set(names).size;
    const { trace, results } = cachenetJson(words("replay - --policy lru --size 10% --size 2kB"), {
      input: gzipSync(csv),
    });
    expect(trace).toMatchObject({ requests: 3000, objects, skipped: 0 });
    expect(results.map(({ size, unit, misses }) => [size, unit, misses])).toEqual([
      [Math.round(objects / 10), "objects", 3000 - countTrue(lruHits(names, Math.round(objects / 10)))],
      [2000, "bytes", 3000 - countTrue(lruHits(names, 20))],
    ]);
  });

  test("prints a table of policies by sizes, and draws charts in the page", () => {
    const cwd = scratch({ "log.csv": csv });
    const { stdout } = cachenet(words("replay log.csv --policy lru,fifo --size 20,50 --html page.html"), { cwd });
    expect(stdout).toMatch(/policy +20 objects +50 objects\nlru +/);
    expect(stdout).toContain(`${(countTrue(lruHits(names, 20)) / 30).toFixed(2)}%`);
    const page = readFileSync(join(cwd, "page.html"), "utf8");
    for (const title of ["Hit ratio by size", "Hit ratio over time", "miss-ratio curve"]) expect(page).toContain(title);
  });

  test("gives the same bytes on any number of threads, with names, the future and missing sizes", () => {
    const cwd = scratch({ "mine.js": byName, "log.csv": `${csv.replace(/7,100$/gm, "7,0")}1700009999,/f1/7,70\n` });
    for (const policies of ["lru,random,ppp,./mine.js", "belady,lru"]) {
      const args = words(`replay log.csv --policy ${policies} --size 9,30 --curve --timeline --threads`);
      expect(cachenetJson([...args, "3"], { cwd })).toEqual(cachenetJson([...args, "1"], { cwd }));
    }
  });

  test("gives the same on a trace so long that it starts threads by itself and reuses their memory", () => {
    const args = words("replay --synthetic --requests 1.4M --lifetime 1min --policy lru,fifo --size 10,100");
    expect(cachenetJson(args)).toEqual(cachenetJson([...args, "--threads", "1"]));
  });

  test("names a policy that breaks its contract on another thread", () => {
    const cwd = scratch({
      "log.csv": csv,
      "bad.js": "export default () => ({ hit() {}, insert() {}, evict: () => 99 });",
    });
    const { status, stderr } = cachenet(words("replay log.csv --policy lru,./bad.js --size 5 --threads 2"), { cwd });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^\.\/bad\.js.*does not hold/)]);
  });

  test.each([
    ["replay", /needs a trace/],
    ["replay - --synthetic", /one or the other/],
    ["replay - --requests 5", /--requests sets the synthetic workload/],
  ])("`%s` is refused", (args, message) => {
    expect(cachenet(words(args), { input: csv })).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});

test("generate writes logs that replay as the synthetic workload does", () => {
  const cwd = scratch();
  const workload = words("--requests 2000 --lifetime 1min --seed 7");
  const replay = (args, input) =>
    cachenetJson(["replay", ...args, ...words("--policy lru --size 500kB")], { cwd, input });
  const { results } = replay(["--synthetic", ...workload]);
  cachenet(["generate", ...workload, "--out", "log.csv"], { cwd });
  expect(replay(["log.csv"])).toMatchObject({ trace: { format: "csv", requests: 2000 }, results });
  expect(replay(["-"], cachenet(["generate", ...workload]).stdout)).toMatchObject({
    trace: { format: "squid" },
    results,
  });
});

describe("inspect", () => {
  test("a scenario's trace is not read", () => {
    const input = "topology: {tree: {arity: 2, levels: 2}}\ndemand: {trace: {file: absent.log}}\ncaches: {size: 1}\n";
    expect(cachenetJson(words("inspect -"), { input })).toMatchObject({ kind: "topology", routers: 3 });
  });

  test("tells a compressed trace from a compressed topology on standard input", () => {
    expect(cachenetJson(words("inspect -"), { input: gzipSync(csv) })).toMatchObject({
      kind: "trace",
      requests: 3000,
      rate: 1,
    });
    expect(cachenetJson(words("inspect -"), { input: gzipSync(line) })).toMatchObject({
      kind: "topology",
      routers: 3,
      links: 2,
    });
  });

  test("describes the topology that a scenario names", () => {
    const scenario = { topology: { file: "line.gml" }, catalog: { objects: 9, zipf: 1 }, demand: { rate: 1 } };
    const folder = scratch({ "line.gml": line, scenario: JSON.stringify(scenario) });
    expect(cachenetJson(["inspect", join(folder, "scenario")])).toMatchObject({ kind: "topology", routers: 3 });
  });

  test("writes a scenario whose analysis is near the hit ratio of a trace of independent requests", () => {
    const cwd = scratch({ "log.csv": csv });
    expect(cachenet(words("inspect log.csv --write-scenario start.yaml"), { cwd }).stdout).toMatch(
      /Top prefixes[^%]*\/f0 /,
    );
    const { network } = cachenetJson(words("analyze start.yaml --set caches.size=40"), { cwd });
    expect(Math.abs(network.hitRatio - countTrue(lruHits(names, 40)) / 3000)).toBeLessThan(0.03);
  });

  test("writes a scenario that analyze accepts from a trace that tells almost nothing", () => {
    const cwd = scratch({ "names.txt": "a\nb\nc\n" });
    cachenet(words("inspect names.txt --write-scenario start.yaml"), { cwd });
    expect(cachenetJson(words("analyze start.yaml"), { cwd }).network.hitRatio).toBeCloseTo(1 / 3, 1);
  });
});
