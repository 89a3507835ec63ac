import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sweep, sweepFigure } from "../../src/index.js";
import { cachenet, scratch } from "../cli.js";
import { ONE_CACHE } from "./helpers.js";

const vary = ["caches.size=100,200,400", "caches.policy=lru,fifo"];

test("a figure has plain labels, a series for each name, and the simulator's margins", () => {
  const { title, x, y, series } = sweepFigure(sweep(ONE_CACHE, { vary, engine: "simulate", requests: 20_000 }));
  expect([title, x.label, y.label]).toEqual(["", "Cache size (objects)", "Hit ratio"]);
  expect(series.map(({ name }) => name)).toEqual(["lru", "fifo"]);
  for (const point of series.flatMap(({ points }) => points)) {
    expect(point.y).toBeCloseTo(point.x / 1000, 1);
    expect(point.margin).toBeGreaterThan(0);
  }
});

test("pending entries are the rate times the round trip, and a number in the legend says what it is", () => {
  const result = sweep(ONE_CACHE, {
    set: ["caches.size=0", "pit.aggregation=false"],
    vary: ["demand.rate=10,20,40", "origins.delay=10ms,50ms"],
  });
  const { series } = sweepFigure(result, "pitEntries");
  expect(series[1].name).toMatch(/^Origin (0 )?delay 50.0 ms$/);
  expect(series[1].points[2].y).toBeCloseTo(40 * 0.1);
});

test("the command draws one for --out and for each --svg", { tags: "slow" }, () => {
  const cwd = scratch({ "s.yaml": ONE_CACHE });
  const flags = ["--out", "a.svg", "--figure", "hops", "--svg", "pitEntries=b.svg"];
  expect(cachenet(["sweep", "s.yaml", "--vary", vary[0], ...flags], { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, "a.svg"), "utf8")).toMatch(/^<svg.*>Mean hops</s);
  expect(readFileSync(join(cwd, "b.svg"), "utf8")).toContain(">PIT entries");
});

test.each([
  ["--svg pitEntires=a.svg", /Did you mean pitEntries/],
  ["--out a.svg --figure delayP95", /--engine simulate/],
  ["--svg origin-load=a.svg", /share of requests.*requests a second.*traffic/],
  ["--figure delay", /Add --svg/],
])("%s is refused before any point runs", (flags, message) => {
  const cwd = scratch({ "s.yaml": ONE_CACHE });
  const { status, stderr } = cachenet(["sweep", "s.yaml", "--vary", vary[0], ...flags.split(" ")], { cwd });
  expect([status, stderr, readdirSync(cwd)]).toEqual([2, expect.stringMatching(message), ["s.yaml"]]);
});

test("a figure may be named by its heading, and one that no point has gets a warning", () => {
  const cwd = scratch({ "s.yaml": ONE_CACHE });
  const flags = ["--svg", "origin-traffic=a.svg", "--svg", "cost=b.svg"];
  const { stderr } = cachenet(["sweep", "s.yaml", "--vary", vary[0], ...flags], { cwd });
  expect(readFileSync(join(cwd, "a.svg"), "utf8")).toContain(">Origin traffic");
  expect(stderr).toBe(
    "warning: No point has a value of cost, so its figure is empty. It needs costs in the scenario.\n",
  );
});
