/** @module-tag slow */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { reproduce } from "../../src/papers/reproduce.js";
import { cachenet, cachenetJson, scratch } from "../cli.js";

describe("a quick reproduction of all four papers", () => {
  const progress = [];
  let papers;
  beforeAll(async () => {
    ({ papers } = await reproduce({ quick: true, onProgress: (report) => progress.push(report) }));
  });
  const claimOf = (name, words) =>
    papers.find((paper) => paper.name === name).claims.find(({ claim }) => claim.includes(words));

  test("has the 22 figures, each with something to show in every series", () => {
    expect(papers.map(({ name, figures }) => [name, figures.map(({ number }) => number)])).toEqual([
      ["aggregation", [4, 5, 6, 7, 8, 9, 10]],
      ["topology", [2, 3, 4, 5, 6, 7]],
      ["fairness", [2, 3, 4]],
      ["ppp", [4, 5, 6, 7, 8, 9]],
    ]);
    const series = papers.flatMap(({ figures }) => figures.flatMap(({ chart }) => chart.series));
    expect(series.filter(({ points }) => !points.some(({ y }) => y > 0))).toEqual([]);
  });

  test("marks our own figures as ours, each with a finding in numbers", () => {
    const own = papers.flatMap(({ name, ownFigures = [] }) => ownFigures.map((figure) => ({ paper: name, ...figure })));
    expect(own.map(({ paper, name }) => `${paper} ${name}`)).toEqual(
      expect.arrayContaining([
        "aggregation route-state",
        "topology mcaa",
        "topology degrees",
        "fairness sizes",
        "fairness policies",
        "fairness packets",
        "ppp constant",
        "ppp sharing",
      ]),
    );
    for (const { chart, finding } of own) {
      expect(chart.title).toMatch(/^Ours, not in the paper: /);
      expect(chart.series.filter(({ points }) => !points.some(({ y }) => Number.isFinite(y)))).toEqual([]);
      expect(finding).toMatch(/\d/);
      expect(finding).not.toMatch(/NaN|undefined/);
    }
  });

  test("computes a number for every claim", () => {
    expect(papers.flatMap(({ claims }) => claims).filter(({ value }) => !Number.isFinite(value))).toEqual([]);
  });

  // These values come from an independent implementation of the papers' equations.
  test.each([
    ["aggregation", "Under 5 % of Interests", 0.0452],
    ["aggregation", "About 7 %", 0.073],
    ["aggregation", "about 15 %", 0.142],
    ["aggregation", "500,000", 0.012],
  ])("confirms of %s: %s", (name, words, value) => {
    expect(claimOf(name, words)).toMatchObject({ holds: true, value: expect.closeTo(value, 3) });
  });

  test("finds that Eq. (7) loses count, and that the line's delays turn on a queue that its paper leaves out", () => {
    expect(claimOf("aggregation", "neither served nor aggregated").holds).toBe(false);
    expect(claimOf("topology", "delay agrees with simulation, on links of 100").verdict).toBe("cannot be tested");
    expect(claimOf("topology", "delay agrees with simulation, on links without").holds).toBe(true);
  });

  test("leaves open what turns on PPP's constant or on when a name leaves its tree", () => {
    expect(claimOf("ppp", "beats LFU").reason).toContain("0.1, 0.5, 2, 10 and 100");
    expect(claimOf("ppp", "tree shrinks").verdict).toBe("cannot be tested");
  });

  test("reports progress that ends near the whole of each paper, and not beyond it", () => {
    const ends = new Map(progress.map(({ stage, done, total }) => [stage, done / total]));
    expect(ends.size).toBe(4);
    for (const end of ends.values()) expect(Math.abs(end - 0.95)).toBeLessThan(0.051);
  });
});

test("the command writes an SVG and a CSV for each figure and a page, and says which log it replayed", () => {
  const names = Array.from({ length: 3000 }, (_, i) => `http://site${i % 7}.example/a/${(i * i) % 97}`);
  const cwd = scratch({ "mine.txt": `${names.join("\n")}\n` });
  const { papers, files } = cachenetJson(["reproduce", "ppp", "--quick", "--trace", "mine.txt", "--out", "a/b"], {
    cwd,
  });
  const stems = ["04", "05", "06", "07", "08", "09", "ours-constant", "ours-sharing"];
  const figures = stems.flatMap((stem) => [`ppp-${stem}.svg`, `ppp-${stem}.csv`]);
  expect(files).toEqual([...figures, "index.html"]);
  expect(readdirSync(join(cwd, "a/b")).sort()).toEqual(files.sort());
  expect(papers[0].choices[0]).toContain(`mine.txt: 3,000 requests for ${new Set(names).size} objects`);
  expect(readFileSync(join(cwd, "a/b/index.html"), "utf8").match(/<svg/g)).toHaveLength(8);
});

test.each([
  ["agregation", "Did you mean aggregation?"],
  ["--out file", "Give the name of a folder"],
  ["--trace missing.log", "missing.log"],
  ["--trace -", "must be a file"],
])("%j is refused before any work", (flags, message) => {
  const cwd = scratch({ file: "" });
  const { status, stderr } = cachenet(["reproduce", ...flags.split(" ")], { cwd });
  expect(status).toBe(2);
  expect(stderr).toContain(message);
  expect(existsSync(join(cwd, "figures"))).toBe(false);
});
