import { expect, test } from "vitest";
import { collectTrace, compile, parseScenario, replay, simulate } from "../../src/index.js";
import { hitRatioOf, requestsOf, served, streamOfLog } from "./logging-cache.js";

const requests = requestsOf({ requests: 6000, objects: 1000, rate: 0.5 });
const NO_GAP = { expiry: 0, bypass: 0, warmStart: 0, ranges: 0, other: 0 };
const replayed = (lines, options) => replay(streamOfLog(lines), { policies: ["lru"], sizes: ["1GB"], ...options });
const shareOf = (lines, test) => lines.filter(test).length / lines.length;
const roughly = (gap) => Object.fromEntries(Object.entries(gap).map(([key, value]) => [key, expect.closeTo(value, 9)]));

function repeatsIn(lines) {
  const seen = new Set();
  return lines.map((line) => ({ ...line, isRepeat: seen.size === seen.add(line.name).size }));
}

test("a replay without a lifetime says how much of its gap to the log is expiry", async () => {
  const lines = served(requests, { ttl: 300 });
  const { witness, warnings } = await replayed(lines);
  expect(witness.logged.hitRatio).toBe(hitRatioOf(lines));
  expect(witness.gap).toEqual(roughly({ ...NO_GAP, expiry: shareOf(lines, ({ status }) => status === "EXPIRED") }));
  expect(warnings).toEqual([expect.stringMatching(/expired .* nothing expires\. Set ‹ttl›/)]);
});

test("with the log's own settings there is no gap and no warning, also after a warm-up", async () => {
  const lines = served(requests, { ttl: 300, size: 1e6 });
  const { witness, warnings } = await replayed(lines, { ttl: 300, sizes: ["100kB", "1MB", "1GB"], warmup: 2000 });
  expect(witness).toMatchObject({
    result: 1,
    logged: { hitRatio: hitRatioOf(lines.slice(2000)) },
    gap: roughly(NO_GAP),
  });
  expect(warnings).toEqual([]);
});

test("a warm start, bypasses and stale answers are each named", async () => {
  const warm = repeatsIn(served(requests, { warm: 3000 }));
  const warmStart = -shareOf(warm, ({ status, isRepeat }) => status === "HIT" && !isRepeat);
  expect(await replayed(warm)).toMatchObject({
    witness: { gap: roughly({ ...NO_GAP, warmStart }) },
    warnings: [expect.stringContaining("was warm")],
  });

  const passed = repeatsIn(served(requests, { ttlOf: (name) => (name.startsWith("/api/") ? 0 : Infinity) }));
  const bypass = shareOf(passed, ({ status, isRepeat }) => status === "BYPASS" && isRepeat);
  expect(await replayed(passed)).toMatchObject({
    witness: { gap: roughly({ ...NO_GAP, bypass }) },
    warnings: [expect.stringContaining("passed by")],
  });
  expect((await replayed(passed, { rules: [{ match: "/api/*", ttl: 0 }] })).warnings).toEqual([]);

  const { warnings } = await replayed(served(requests, { ttl: 300, stale: 300 }), { ttl: 300 });
  expect(warnings).toEqual([expect.stringContaining("Set ‹stale›")]);
});

test("a smaller cache is the rest of the gap", async () => {
  const lines = served(requests, { size: 1e6 });
  const other = hitRatioOf(served(requests)) - hitRatioOf(lines);
  expect((await replayed(lines)).witness.gap).toEqual(roughly({ ...NO_GAP, other }));
});

async function simulated(lines, freshness) {
  const sections = { topology: { tree: { arity: 1, levels: 2 } }, links: { delay: 0 }, demand: { trace: "cache.csv" } };
  const scenario = parseScenario({ ...sections, caches: { size: ["1MB", "1GB"] }, freshness });
  return simulate(compile(scenario, { trace: await collectTrace(streamOfLog(lines)) }));
}

test("a simulation holds the log against the edge, not against the whole network", async () => {
  const lines = served(requests, { ttl: 1800, size: 1e6 });
  const { witness, network } = await simulated(lines, { ttl: "1800s", age: "reset" });
  expect(witness.predicted.hitRatio).toBeCloseTo(hitRatioOf(lines), 2);
  expect(network.hitRatio).toBeGreaterThan(hitRatioOf(lines) + 0.01);
});

test("a simulation's advice names the scenario's keys", async () => {
  const { warnings } = await simulated(served(requests, { ttl: 60 }));
  expect(warnings).toContainEqual(expect.stringContaining("Set freshness.ttl"));
});

test("a column of lifetimes that is not read gets a warning", async () => {
  const lines = requests.map((request) => ({ ...request, op: "get", ttl: 60 }));
  const stream = () => streamOfLog(lines, ["time", "name", "op", "ttl"]);
  expect((await replay(stream())).warnings).toEqual([expect.stringContaining("‹columns: ttl=ttl›")]);
  const scenario = parseScenario({ topology: { line: 1 }, demand: { trace: "cache.csv" }, caches: { size: 10 } });
  const { warnings } = compile(scenario, { trace: await collectTrace(stream()) });
  expect(warnings).toContainEqual(expect.stringContaining("columns: { ttl: ttl }"));
});
