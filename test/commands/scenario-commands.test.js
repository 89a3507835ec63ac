/** @module-tag slow */
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { cachenet, cachenetJson, root, scratch } from "../cli.js";

const SCENARIO = `
topology: { file: links.csv }
origins: [{ at: "007" }]
catalog: { objects: 500, zipf: 0.9 }
demand: { rate: 100 }
caches: { size: 20 }
`;
const LINKS = "from,to,delay\n007,=1+1,5ms\n=1+1,<script>,5ms\n=1+1,__proto__,9ms\n";
const short = ["--warmup", "2000", "--requests", "20000"];
const folder = (files) => ({ cwd: scratch({ "s.yaml": SCENARIO, "links.csv": LINKS, ...files }) });

test("a simulation gives the same bytes on any number of threads", () => {
  const at = folder();
  const [one, two] = ["1", "2"].map((threads) =>
    cachenet(["simulate", "s.yaml", ...short, "--runs", "3", "--threads", threads, "--json"], at),
  );
  expect(JSON.parse(one.stdout).simulation.runs).toBe(3);
  expect(two).toEqual(one);
});

test("a scenario's own policy runs only with consent, and then does what the built-in one does", () => {
  const policy = readFileSync(join(root, "examples", "policies", "my-lru.js"));
  const at = folder({ "mine.js": policy, "own.yaml": SCENARIO.replace("size: 20", "size: 20, policy: ./mine.js") });
  const flags = [...short, "--runs", "2", "--threads", "2"];
  const refused = cachenet(["simulate", "own.yaml", ...flags], at);
  expect(refused.status).toBe(2);
  expect(refused.stderr).toMatch(/--allow-code/);

  const { network } = cachenetJson(["simulate", "s.yaml", ...flags], at);
  expect(cachenetJson(["simulate", "own.yaml", "--allow-code", ...flags], at).network).toEqual(network);
  expect(cachenetJson(["simulate", "s.yaml", "--policy", "./mine.js", ...flags], at).network).toEqual(network);
});

test("a policy that breaks the contract in a thread is bad input, named in one message", () => {
  const at = folder({ "bad.js": "export default () => ({ hit() {}, insert() {}, evict: () => 999 });" });
  const { status, stderr } = cachenet(
    ["simulate", "s.yaml", "--policy", "./bad.js", ...short, "--runs", "2", "--threads", "2"],
    at,
  );
  expect(status).toBe(2);
  expect(stderr).toMatch(/^.*bad\.js.*999.*\n$/);
});

test.each([["analyze"], ["simulate", ...short], ["compare", ...short], ["plan"]])(
  "%s keeps routers' names as text in every output",
  (...command) => {
    const at = folder();
    const { stdout: table } = cachenet([...command, "s.yaml", "--html", "page.html"], at);
    const page = readFileSync(join(at.cwd, "page.html"), "utf8");
    const { data } = Papa.parse(cachenet([...command, "s.yaml", "--csv"], at).stdout, { header: true });
    expect(table).toContain("__proto__");
    expect(page).toContain("&lt;script&gt;");
    expect(page).toContain("<svg");
    expect(page).not.toContain("<script>");
    expect(data.map(({ id }) => id)).toEqual(expect.arrayContaining(["007", "'=1+1", "__proto__"]));
  },
);

test("a plan that is written to another folder is a scenario that gives the plan's figures", () => {
  const at = folder();
  mkdirSync(join(at.cwd, "out"));
  const flags = [
    "--budget",
    "90kB",
    "--set",
    "catalog.objectSize=1kB",
    "--set",
    "catalog.zipf=1.1",
    "--out",
    "out/planned.yaml",
  ];
  const plan = cachenetJson(["plan", "s.yaml", ...flags], at);
  const { network, routers } = cachenetJson(["analyze", "out/planned.yaml"], at);
  expect(plan.budget).toBe(90);
  expect(network).toEqual(plan.network);
  expect(routers.map(({ id, cacheSize }) => [id, cacheSize])).toEqual(Object.entries(plan.sizes));
});

test.each([
  [["replay", "log.txt", "--size", "1", "--html", "./log.txt"], /also the input/],
  [["plan", "s.yaml", "--out", "s.yaml"], /also the input/],
  [["inspect", "log.txt", "--write-scenario", "s.yaml"], /--force/],
  [["init", "new.json"], /YAML/],
])("%j is refused, and loses nothing", (args, message) => {
  const at = folder({ "log.txt": "a\nb\na\n" });
  const { status, stderr } = cachenet(args, at);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(["log.txt", "s.yaml"].map((name) => readFileSync(join(at.cwd, name), "utf8"))).toEqual([
    "a\nb\na\n",
    SCENARIO,
  ]);
});
