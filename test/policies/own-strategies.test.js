import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  admissionPolicies,
  checkAdmission,
  checkForwarding,
  checkPlacement,
  compile,
  defineAdmission,
  defineForwarding,
  definePlacement,
  forwardingStrategies,
  parseScenario,
  placementPolicies,
  simulate,
} from "../../src/index.js";
import { loadForwarding, loadPlacement } from "../../src/node/index.js";
import { cachenet, cachenetJson, root, scratch } from "../cli.js";

const [HASH, POPULAR] = ["hash-routing.js", "popular-only.js"].map((name) =>
  join(root, "examples", "strategies", name),
);
const RING = `topology: { ring: 5 }
links: { delay: 0 }
catalog: { objects: 1000, zipf: 0.8 }
demand: { rate: 100 }
caches: { size: 20 }
`;
const run = (set, policies) =>
  simulate(compile(parseScenario(RING, { set })), { warmup: 10_000, requests: 50_000, policies });

describe("the conformance check", () => {
  test.each([
    ...forwardingStrategies.map((each) => [each.name, each, checkForwarding]),
    ...placementPolicies.map((each) => [each.name, each, checkPlacement]),
    ...admissionPolicies.map((each) => [each.name, each, checkAdmission]),
  ])("passes the built-in %s", (_, definition, check) => {
    expect(() => check(definition)).not.toThrow();
  });

  let calls = 0;
  test.each([
    [
      ({ network }) => ({ next: ({ router }) => network.neighbours(router)[0] ?? network.origin }),
      /in a tree: \d+ Interests went round in circles/,
    ],
    [
      ({ network }) => ({ next: ({ hops, router }) => (hops === 0 && router !== 1 ? 1 : network.origin) }),
      /at a single router: next\(\) returned 1/,
    ],
    [
      ({ network }) => ({
        asks: ({ hops }) => hops === 0,
        next: ({ router, hops }) => (hops < 60 ? (network.neighbours(router)[0] ?? network.origin) : network.origin),
      }),
      /where many requests are aggregated: \d+ requests timed out/,
    ],
    [
      ({ network }) => ({ next: () => network.origin, asks: () => calls++ % 7 > 0 }),
      /two runs with the same seed differ/,
    ],
    [
      ({ network }) => ({ next: (interest) => Object.assign(interest, { mark: "a" }) && network.origin }),
      /a mark must be a number/,
    ],
  ])("finds the fault of a strategy: %#", { tags: "slow" }, (exported, message) => {
    expect(() => checkForwarding(defineForwarding(exported, { name: "mine.js" }))).toThrow(message);
  });

  test("finds the fault of a placement, and of an admission", () => {
    const byLevel =
      ({ network }) =>
      (data) =>
        network.routers[data.router].level.toFixed() === "1";
    expect(() => checkPlacement(definePlacement(byLevel, { name: "mine.js" }))).toThrow("keeps() threw TypeError");
    const byChance = () => ({ admits: () => Math.random() < 0.5 });
    expect(() => checkAdmission(defineAdmission(byChance, { name: "mine.js" }))).toThrow("the same seed differ");
  });
});

describe("the example", () => {
  test("of hash routing passes the check, and shares objects out by size, one copy each", {
    tags: "slow",
  }, async () => {
    const strategy = await loadForwarding(HASH);
    checkForwarding(strategy);
    const roomy = ["catalog.zipf=0", "caches.size=2000", "caches.sizes={ 1: 8000, 2: 0 }"];
    const held = run([`forwarding=${HASH}`, ...roomy], [strategy]).routers.map(({ cacheUsed }) => cacheUsed);
    expect(held.reduce((total, each) => total + each)).toBe(1000);
    for (const [router, size] of [4, 0, 1, 1, 1].entries())
      expect(Math.abs(held[router] - (1000 * size) / 7)).toBeLessThan(45);
  });

  test("of hash routing does what the built-in one does, with other homes", async () => {
    const [mine, builtIn] = [run([`forwarding=${HASH}`], [await loadForwarding(HASH)]), run(["forwarding=hash"])];
    expect(mine.network.hitRatio).toBeCloseTo(builtIn.network.hitRatio, 2);
    expect(mine.network.hops).toBeCloseTo(builtIn.network.hops, 1);
  });

  test("of a placement by popularity passes the check, and with a long memory is min-uses", {
    tags: "slow",
  }, async () => {
    const placement = await loadPlacement(POPULAR);
    checkPlacement(placement, { threshold: 3, memory: 5 });
    const mine = (memory) =>
      run([`caches.placement={ name: ${POPULAR}, threshold: 3, memory: ${memory} }`], [placement]);
    expect(mine("1M").routers).toEqual(run(["caches.admission={ name: min-uses, uses: 3 }"]).routers);
    expect(mine(2).network.hitRatio).toBe(0);
  });
});

describe("in the command", () => {
  const FILES = {
    "s.yaml": RING,
    "theirs.yaml": `${RING}forwarding: ./theirs.js\n`,
    "theirs.js": "throw new Error('it ran');",
    "straight.js": "export default ({ network }) => ({ next: () => network.origin });",
    "popular.js": readFileSync(POPULAR),
    "third.js": `export default () => {
      const counts = new Map();
      return { observe: ({ object }) => void counts.set(object, (counts.get(object) ?? 0) + 1), admits: ({ object }) => counts.get(object) >= 3 };
    };`,
  };
  const SHORT = ["--warmup", "2k", "--requests", "4k"];

  test("modules of each kind give the built-in ones' figures, on threads too", { tags: "slow" }, () => {
    const cwd = scratch(FILES);
    const figures = (...flags) =>
      cachenetJson(["simulate", "s.yaml", ...SHORT, "--runs", "2", ...flags], { cwd }).network;
    const expected = figures("--admission", "min-uses:uses=3", "--threads", "1");
    expect(figures("--forwarding", "straight.js", "--admission", "third.js", "--threads", "2")).toEqual(expected);
    expect(figures("--placement", "popular.js:threshold=3:memory=1M")).toEqual(expected);
  });

  test("naming one module is no consent to another that the scenario names", () => {
    const { status, stderr } = cachenet(["simulate", "theirs.yaml", "--placement", "popular.js"], {
      cwd: scratch(FILES),
    });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/theirs\.js is a program.*--allow-code/)]);
  });

  test.each([["simulate"], ["sweep", "--vary", "caches.size=1"]])(
    "%s names the flag with a misspelt setting",
    (...command) => {
      const { stderr } = cachenet([...command, "s.yaml", "--forwarding", "hash:retrn=multicast"], {
        cwd: scratch(FILES),
      });
      expect(stderr).toMatch(/^--forwarding: .*hash has no parameter "retrn"/);
    },
  );

  test("a sweep mixes modules with built-in ones", { tags: "slow" }, () => {
    const vary = ["forwarding=shortest-path,straight.js", "caches.placement=lce,{ name: popular.js, threshold: 1 }"];
    const flags = [
      ...vary.flatMap((axis) => ["--vary", axis]),
      "--admission",
      "third.js",
      "--allow-code",
      "--threads",
      "2",
    ];
    const { rows } = cachenetJson(["sweep", "s.yaml", "--engine", "simulate", ...SHORT, ...flags], {
      cwd: scratch(FILES),
    });
    expect(rows[0].network.hitRatio).toBeGreaterThan(0.1);
    expect(rows.map(({ network }) => network)).toEqual(Array(4).fill(rows[0].network));
  });

  test("compare and plan take them, and check runs the conformance check", { tags: "slow" }, () => {
    const cwd = scratch(FILES);
    const flags = ["s.yaml", "--forwarding", "straight.js", ...SHORT];
    const plain = cachenetJson(["simulate", "s.yaml", ...SHORT], { cwd });
    expect(cachenetJson(["compare", ...flags], { cwd }).simulation.network).toEqual(plain.network);
    expect(cachenet(["plan", ...flags, "--budget", "10", "--out", "planned.yaml"], { cwd }).status).toBe(0);
    expect(readFileSync(join(cwd, "planned.yaml"), "utf8")).toContain("straight.js");
    expect(cachenet(["check", "--admission", "third.js"], { cwd }).stdout).toBe("third.js: the admission passes.\n");
    expect(cachenet(["check", "third.js"], { cwd }).stderr).toMatch(/^third.js: say what kind .*--forwarding/);
    expect(cachenet(["check", "--forwarding", "third.js"], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("no next()"),
    });
  });
});
