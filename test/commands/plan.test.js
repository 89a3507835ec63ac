/** @module-tag slow */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { cachenet, cachenetJson, scratch } from "../cli.js";

const SCENARIO = `topology: { tree: { arity: 3, levels: 2 } }
links: { delay: 20ms }
catalog: { objects: 2000, zipf: 0.9, objectSize: 1MB }
demand: { rate: 5 }
caches: { size: [64MiB, 200MB] }
`;

test("a plan is the same on any number of threads", { timeout: 120_000 }, () => {
  const cwd = scratch({ "s.yaml": SCENARIO });
  // Only the simulator knows this policy, which makes the search long enough for threads to take it over.
  const flags = "--policy arc --target delay=30ms --requests 20k --warmup 5k --curve --verify".split(" ");
  const [one, three] = ["1", "3"].map((threads) =>
    cachenetJson(["plan", "s.yaml", ...flags, "--threads", threads], { cwd }),
  );
  expect(one.trials).toBeGreaterThan(40);
  expect(three).toEqual(one);
});

test("--out writes each level's size in the scenario's unit, and --keep may be repeated", () => {
  const cwd = scratch({ "s.yaml": SCENARIO });
  const flags = "--keep L1-1,L1-2 --keep L1-3 --budget 1.201GB --out planned.yaml".split(" ");
  expect(cachenet(["plan", "s.yaml", ...flags], { cwd }).status).toBe(0);
  // 64 MiB hold 67 objects.
  expect(parse(readFileSync(join(cwd, "planned.yaml"), "utf8")).caches).toEqual({ size: ["67MB", "1GB"] });
});

test.each([
  ["--budget lots", /^--budget: "lots"/],
  ["--keep L3-1", /^--keep: there is no router "L3-1"/],
  ["--keep level=1 --budget 100MB", /already take 201MB.*raise --budget/],
])("%s is refused in one message", (flags, message) => {
  const { status, stderr } = cachenet(["plan", "s.yaml", ...flags.split(" ")], {
    cwd: scratch({ "s.yaml": SCENARIO }),
  });
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});
