import { expect, test } from "vitest";
import { Random } from "../../src/math/random.js";
import { defineAdmission } from "../../src/policies/own/define-policy.js";
import { replay } from "../../src/replay/replay.js";
import { streamOf } from "../simulator/traces.js";
import { skewed } from "./caches.js";

const rowsOf = (objects, sizeOf = () => 1) => objects.map((object, time) => ({ time, object, size: sizeOf(object) }));
const hitsOf = async (rows, size, admission, options) =>
  (await replay(streamOf(rows), { policies: ["lru"], sizes: [size], admission, ...options })).results[0].hits;

test("min-uses stores an object from its n-th request", async () => {
  expect(await hitsOf(rowsOf(Array(10).fill(0)), 5, "min-uses:uses=3")).toBe(7);
});

test("max-size goes by bytes, also in a cache that counts objects", async () => {
  expect(
    await hitsOf(
      rowsOf([0, 1, 0, 1], (object) => 1024 + object),
      5,
      "max-size:size=1KiB",
    ),
  ).toBe(1);
});

test("chance stores an object after a geometric number of misses", async () => {
  const rows = rowsOf(Array.from({ length: 30_000 }, (_, at) => at % 500));
  expect((rows.length - (await hitsOf(rows, 500, "chance:probability=0.25"))) / 500).toBeCloseTo(4, 0);
});

test.each(["lru", "fifo", "ppp"])("TinyLFU's filter brings %s near the best fixed choice", async (policy) => {
  const rows = rowsOf(skewed(30_000, 10_000));
  const hitRatio = async (admission) => (await hitsOf(rows, 100, admission, { policies: [policy] })) / rows.length;
  const best = 0.01 ** 0.25;
  expect(await hitRatio("tinylfu")).toBeGreaterThan(best - 0.05);
  expect(await hitRatio("all")).toBeLessThan(best - 0.08);
});

test("AdaptSize comes near the best limit on size, without being told it", async () => {
  const random = new Random(4);
  const sizes = Array.from({ length: 3000 }, () => Math.ceil(1e5 * random.uniform() ** 6));
  const rows = rowsOf(skewed(40_000, 3000), (object) => sizes[object]);
  const hits = (admission) => hitsOf(rows, "500kB", admission, { warmup: "50%" });
  const limits = await Promise.all([300, 1000, 3000, 10_000, 30_000].map((size) => hits(`max-size:size=${size}`)));
  expect(await hits("adaptsize")).toBeGreaterThan(0.95 * Math.max(...limits));
  expect(await hits("all")).toBeLessThan(0.7 * Math.max(...limits));
});

test("a user's admission sees names, and must answer true or false", async () => {
  const run = (exported) =>
    hitsOf(rowsOf([0, 1, 0, 1]), 5, "mine.js", { own: [defineAdmission(exported, { name: "mine.js" })] });
  expect(await run(({ nameOf }) => ({ admits: ({ object }) => nameOf(object).includes("/img/") }))).toBe(1);
  await expect(run(() => ({ admits() {} }))).rejects.toThrow("mine.js: admits() returned undefined");
});
