/** @module-tag slow */
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cachenet, cachenetJson, scratch } from "../cli.js";
import { csvOf, hitRatioOf, requestsOf, served } from "./logging-cache.js";

const ttlOf = (name) => (name.startsWith("/api/") ? 0 : 900);

test("the scenario that calibrate writes gives the log's hit ratio, from any folder", () => {
  const lines = served(requestsOf({ requests: 8000 }), { ttlOf, stale: 120, size: 2e6, uses: 2 });
  const cwd = scratch({ "my log: 1.csv": csvOf(lines) });
  mkdirSync(join(cwd, "plans"));
  const flags = ["--columns", "name=url,client=none", "--key", "drop-query", "--write-scenario", "plans/s.yaml"];
  const { stdout } = cachenet(["calibrate", "my log: 1.csv", ...flags], { cwd });
  expect(stdout).toMatch(/lifetime of other names +15min\nthen served stale for +2min\nsize +2 MB/);
  const { network, witness } = cachenetJson(["simulate", "plans/s.yaml"], { cwd });
  expect(network.hitRatio).toBeCloseTo(hitRatioOf(lines), 3);
  expect(witness.logged.hitRatio).toBe(hitRatioOf(lines));
  const restarted = cachenet(["simulate", "plans/s.yaml", "--set", "events=[{at: 1min, restart: 1}]"], { cwd });
  expect(restarted.stdout.replaceAll("\n", " ")).toContain("events also change the prediction");
  expect(cachenet(["calibrate", "my log: 1.csv", ...flags], { cwd }).stderr).toContain("already exists");
});

test("a log for each site becomes a router for each", () => {
  const sizes = { upstream: 1e6, "08": 2e6 };
  const asked = requestsOf({ requests: 10_000, rate: 0.4, sites: Object.keys(sizes) });
  const lines = served(asked, { ttl: 3600, sizeAt: (site) => sizes[site] });
  const at = (name) => lines.filter(({ site }) => site === name);
  const cwd = scratch({ "a.csv": csvOf(at("upstream")), "b.csv": csvOf(at("08")) });
  const listed = cachenetJson(["calibrate", "a.csv", "b.csv", "--sites", "upstream,08"], { cwd });
  expect(cachenetJson(["calibrate", "upstream=a.csv", "08=b.csv", "--write-scenario", "s.yaml"], { cwd })).toEqual(
    listed,
  );
  const { routers } = cachenetJson(["simulate", "s.yaml"], { cwd });
  for (const site of Object.keys(sizes)) {
    expect(routers.find(({ id }) => id === site).hitRatio).toBeCloseTo(hitRatioOf(at(site)), 3);
  }
});
