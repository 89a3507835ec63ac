/** @module-tag slow */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { csvOf } from "../calibrate/logging-cache.js";
import { cachenet, cachenetJson, scratch } from "../cli.js";
import { lines } from "./logs.js";

const part = lines.slice(0, 9000);
const logOf = (site) =>
  csvOf(
    part.filter((line) => line.site === site),
    ["time", "name", "size"],
  );
const atSite = (site) => part.filter((line) => line.site === site).length;
const scenario = (demand) => `topology: { edges: [{ from: fra, to: shield }, { from: lhr, to: shield }] }
origins: [{ at: shield }]
demand: ${demand}
caches: { size: 3MB }`;
const FILES = {
  "fra.csv": logOf("L1-1"),
  "lhr.csv": logOf("L1-2"),
  "logs.yaml": scenario("{ traces: { fra: fra.csv, lhr: lhr.csv } }"),
  "day.yaml": scenario("{ trace: day.profile }"),
};
const SMALL = ["--requests", "2k", "--out"];

test("sites' logs give one profile, whether they are named on the command line or by a scenario", () => {
  const cwd = scratch(FILES);
  const made = cachenetJson(["profile", "fra=fra.csv", "lhr=lhr.csv", ...SMALL, "day.profile"], { cwd });
  cachenetJson(["profile", "logs.yaml", ...SMALL, "same.profile"], { cwd });
  const file = readFileSync(join(cwd, "day.profile"));
  expect(made.sites).toEqual([
    { name: "fra", requests: atSite("L1-1") },
    { name: "lhr", requests: atSite("L1-2") },
  ]);
  expect(made.bytes).toBe(file.length);
  expect(file.equals(readFileSync(join(cwd, "same.profile")))).toBe(true);

  const { stdout } = cachenet(["simulate", "day.yaml"], { cwd });
  expect(stdout).toMatch(/estimates from a sample.*hit ratio +[\d.]+ ± [\d.]+%/s);
  const swept = cachenetJson(["sweep", "day.yaml", "--vary", "caches.size=1MB,3MB", "--threads", "2"], { cwd });
  expect(swept.rows[1].network).toEqual(cachenetJson(["analyze", "day.yaml"], { cwd }).network);
});

test("a profile is made from standard input, and read from it, also compressed", () => {
  const cwd = scratch();
  cachenetJson(["profile", "-", ...SMALL, "day.profile"], { cwd, input: FILES["fra.csv"] });
  const input = gzipSync(readFileSync(join(cwd, "day.profile")));
  expect(cachenetJson(["inspect", "-"], { cwd, input })).toMatchObject({
    requests: atSite("L1-1"),
    sample: { logRequests: atSite("L1-1") },
  });
});

test("one site's profile serves in demand.traces, but two cannot be joined", () => {
  const cwd = scratch(FILES);
  cachenetJson(["profile", "fra.csv", ...SMALL, "day.profile"], { cwd });
  const set = (value) => [
    "analyze",
    "logs.yaml",
    "--set",
    "demand.traces.fra=day.profile",
    "--set",
    `demand.traces.lhr=${value}`,
  ];
  expect(
    cachenetJson(set("null"), { cwd })
      .routers.filter(({ requestRate }) => requestRate > 0)
      .map(({ id }) => id),
  ).toEqual(["fra", "shield"]);
  expect(cachenet(set("day.profile"), { cwd }).stderr).toMatch("Make one profile of all the logs");
});

test.each([
  ["fra=fra.csv lhr.csv --out day.profile", "lhr.csv: other logs have a site, and this has none"],
  ["lhr.csv --out fra.csv", "fra.csv: this file exists and is not a profile"],
  ["logs.yaml --key drop-query --out day.profile", "leave out --key"],
  ["fra.csv --out -", "Name a file for --out"],
  ["missing.csv --out day.profile", "missing.csv"],
])("profile %s is refused, and nothing is written", (args, message) => {
  const cwd = scratch(FILES);
  expect(cachenet(["profile", ...args.split(" ")], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(readdirSync(cwd).sort()).toEqual(Object.keys(FILES).sort());
  expect(readFileSync(join(cwd, "fra.csv"), "utf8")).toBe(FILES["fra.csv"]);
});
