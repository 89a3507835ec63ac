/** @module-tag slow */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { cachenet, scratch } from "../cli.js";

const ESCAPE = "\u001b[31m";
const NAMES = ["<script>", "=SUM(A1)", "__proto__", `${ESCAPE}red`];
/** Windows allows few of these characters in a file's name. */
const FILE = process.platform === "win32" ? "=SUM(A1)__proto__" : NAMES.toReversed().join("");

const edges = NAMES.slice(1).map((to, index) => ({ from: NAMES[index], to, delay: "1ms" }));
const scenario = {
  name: NAMES.join(""),
  topology: { edges },
  catalog: { objects: 100, zipf: 0.8 },
  demand: { rate: 10 },
  caches: { size: 5 },
};
const FILES = {
  [`${FILE}.yaml`]: JSON.stringify(scenario),
  [`${FILE}.json`]: JSON.stringify({
    nodes: NAMES.map((id) => ({ id })),
    links: edges.map(({ from, to }) => ({ source: from, target: to })),
  }),
  [`${FILE}.csv`]: `time,url\n${Array.from({ length: 400 }, (_, n) => `${n},${NAMES[n % 4]}/${n % 7}/a\n`).join("")}`,
  [`${FILE}.mjs`]: "export default () => ({ hit() {}, insert() {}, evict: () => 1 });",
};

const short = ["--warmup", "500", "--requests", "500"];
const COMMANDS = {
  analyze: ["analyze", `${FILE}.yaml`, "--ranks", "1"],
  simulate: ["simulate", `${FILE}.yaml`, ...short],
  compare: ["compare", `${FILE}.yaml`, ...short],
  plan: ["plan", `${FILE}.yaml`],
  sweep: ["sweep", `${FILE}.yaml`, "--vary", `origins=${NAMES.map((at) => JSON.stringify([{ at }]))}`],
  replay: ["replay", `${FILE}.csv`, "--policy", "ppp", "--policy", `./${FILE}.mjs`, "--size", "1"],
  "inspect, of a log": ["inspect", `${FILE}.csv`],
  "inspect, of a topology": ["inspect", `${FILE}.json`],
  fairness: ["fairness", "--topology", `${FILE}.json`, "--contents", "10", "--size", "4"],
};

describe("names of routers, objects and files stay text", () => {
  test.each(Object.entries(COMMANDS))("in the tables, page and CSV of %s", (_, command) => {
    const cwd = scratch(FILES);
    const [table, csv] = [["--html", "page.html"], ["--csv"]].map((flags) => cachenet([...command, ...flags], { cwd }));
    expect([table.status, csv.status], table.stderr).toEqual([0, 0]);
    const page = readFileSync(join(cwd, "page.html"), "utf8");
    for (const output of [table.stdout, table.stderr, csv.stdout, page]) expect(output).not.toContain(ESCAPE);
    expect(page).not.toContain("<script");
    const cells = Papa.parse(csv.stdout).data.flat();
    expect(cells.filter((cell) => cell.startsWith("="))).toEqual([]);
  });

  test("in JSON, as values and as keys, and in a scenario that a plan writes", () => {
    const cwd = scratch(FILES);
    const plan = cachenet([...COMMANDS.plan, "--json", "--out", "planned.yaml"], { cwd }).stdout;
    const analysis = cachenet(["analyze", "planned.yaml", "--json"], { cwd }).stdout;
    const { sizes } = JSON.parse(plan);
    expect(Object.keys(sizes)).toEqual(NAMES);
    expect(JSON.parse(analysis).routers.map(({ id, cacheSize }) => [id, cacheSize])).toEqual(Object.entries(sizes));
    expect(plan + analysis + readFileSync(join(cwd, "planned.yaml"))).not.toContain(ESCAPE);
  });

  test.skipIf(process.platform === "win32").each([
    ["a file that is written", ["init", FILE]],
    ["a file that is missing", ["replay", FILE]],
    ["a folder that is missing", ["generate", "--out", `${FILE}/log`]],
    ["an unknown router", ["analyze", `${FILE}.yaml`, "--set", `demand.at=${JSON.stringify(FILE)}`]],
    ["an unknown flag", ["sweep", `${FILE}.yaml`, `--${FILE}`]],
    ["an unknown command", [FILE]],
    ["an unknown paper", ["reproduce", FILE]],
  ])("in the message about %s", (_, command) => {
    const { stdout, stderr } = cachenet(command, { cwd: scratch(FILES) });
    expect(stdout + stderr).toMatch(/\\u(001b|\{1b\})\[31m/);
    expect(stdout + stderr).not.toContain(ESCAPE);
  });
});
