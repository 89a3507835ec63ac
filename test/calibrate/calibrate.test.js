/** @module-tag slow */
import { describe, expect, test } from "vitest";
import { calibrate } from "../../src/index.js";
import { Random } from "../../src/math/random.js";
import { hitRatioOf, randomCase, requestsOf, served, streamOfLog } from "./logging-cache.js";

const requests = requestsOf({ requests: 12_000, objects: 2000 });
const calibrated = (cache, fields) => calibrate(streamOfLog(served(requests, cache), fields));
const WITH_SITES = ["time", "name", "size", "status", "site"];

describe("calibrate finds the settings of the cache that wrote a log", () => {
  test.each([
    ["no limit", {}, { ttl: null, size: null }],
    ["a lifetime", { ttl: 600 }, { ttl: 600, size: null }],
    ["a size", { size: 2e6 }, { ttl: null, size: 2e6, unit: "bytes" }],
    ["a size in MiB", { size: 2 * 2 ** 20 }, { size: 2 * 2 ** 20 }],
    ["both, from hits and misses alone", { ttl: 900, size: 2e6, twoWords: true }, { ttl: 900, size: 2e6 }],
    ["a cache smaller than some objects", { size: 1e5 }, { size: 1e5, admission: null }],
    ["stale answers", { ttl: 300, stale: 60 }, { ttl: 300, stale: 60 }],
    ["stale answers that are logged as hits", { ttl: 120, stale: 10, twoWords: true }, { ttl: 120, stale: 10 }],
    ["revalidation", { ttl: 300, revalidate: true, size: 4e6 }, { ttl: 300, revalidate: true, size: 4e6 }],
    ["min-uses", { ttl: 900, uses: 3 }, { ttl: 900, admission: { name: "min-uses", parameters: { uses: 3 } } }],
    [
      "a largest object",
      { largest: 20_000 },
      { size: null, admission: { name: "max-size", parameters: { size: 20_000 } } },
    ],
    ["a limit on objects", { size: 300, inObjects: true }, { size: 300, unit: "objects" }],
    ["a warm start", { ttl: 1800, size: 4e6, warm: 3000 }, { ttl: 1800, size: 4e6 }],
    [
      "min-uses in a cache that was counting before the log began",
      { ttl: 900, uses: 3, warm: 6000 },
      { ttl: 900, admission: { name: "min-uses", parameters: { uses: 3 } } },
    ],
    ["bypasses at random", { ttl: 300, bypass: 0.1 }, { ttl: 300, rules: [] }],
  ])("%s", async (_, cache, expected) => {
    const found = await calibrated(cache);
    expect(found).toMatchObject({ explained: true, rules: [], idle: null, ...expected });
    expect(found.agreement).toBeGreaterThan(0.999);
    expect(found.logged.hitRatio).toBe(hitRatioOf(served(requests, cache)));
    expect(found.predicted.hitRatio).toBeCloseTo(found.logged.hitRatio, 3);
  });

  test("lifetimes by name, and names that are not cacheable", async () => {
    const ttlOf = (name) => (name.startsWith("/api/") ? 0 : name.endsWith(".m3u8") ? 6 : 1800);
    const { ttl, rules, agreement } = await calibrated({ ttlOf, size: 3e6 });
    expect({ ttl, agreement }).toEqual({ ttl: 1800, agreement: 1 });
    expect(Object.fromEntries(rules.map((rule) => [rule.match, rule.ttl]))).toEqual({ "/api/*": 0, "*.m3u8": 6 });
  });

  test("a size in objects, where the log has no sizes", async () => {
    const found = await calibrated({ ttl: 900, size: 200, inObjects: true }, ["time", "name", "status"]);
    expect(found).toMatchObject({ ttl: 900, size: 200, unit: "objects", agreement: 1 });
  });

  test("a size, where the log has no times", async () => {
    const found = await calibrated({ size: 2e6 }, ["name", "size", "status"]);
    expect(found).toMatchObject({
      ttl: null,
      size: 2e6,
      agreement: 1,
      warnings: [expect.stringContaining("no times")],
    });
  });

  test("a size, where the log gives each answer's lifetime", async () => {
    const ttlOf = (name) => 40 * name.length;
    const lines = served(requests, { ttlOf, size: 2e6 }).map((line) => ({ ...line, ttl: ttlOf(line.name) }));
    const found = await calibrate(streamOfLog(lines, ["time", "name", "size", "status", "ttl"]));
    expect(found).toMatchObject({ ttl: null, rules: [], size: 2e6, agreement: 1 });
  });

  test.each([3, 60])(
    "a lifetime of %i s, where the cache's clock is finer than the log's whole seconds",
    async (ttl) => {
      const lines = served(requestsOf({ requests: 12_000, rate: 20 }), { ttl, clock: (time) => time });
      expect(await calibrate(streamOfLog(lines))).toMatchObject({ ttl, size: null, rules: [], explained: true });
    },
  );

  test("each site's own size, however the sites' lines are ordered", async () => {
    const sizes = { a: 1e6, b: 2e6, c: Infinity };
    const asked = requestsOf({ requests: 18_000, sites: Object.keys(sizes) });
    const lines = served(asked, { ttl: 900, sizeAt: (site) => sizes[site] }).sort((x, y) =>
      x.site.localeCompare(y.site),
    );
    const found = await calibrate(streamOfLog(lines, WITH_SITES, { columns: { site: "site" } }));
    expect(found).toMatchObject({ ttl: 900, agreement: 1 });
    expect(found.sites.map(({ name, size }) => [name, size])).toEqual([
      ["a", 1e6],
      ["b", 2e6],
      ["c", null],
    ]);
  });

  test.each([2000, 2001, 2002, 2003, 2004, 2005])("random settings, with seed %i", async (seed) => {
    const { workload, cache } = randomCase(seed);
    const asked = requestsOf({ ...workload, requests: 12_000 });
    const lines = served(asked, cache);
    const { ttl, stale, size, admission, agreement } = await calibrate(streamOfLog(lines));
    expect(agreement).toBeGreaterThan(0.98);
    // A limit that never binds cannot be found, so the trivial cache judges: given these settings, it writes the same log.
    const settings = { ttl: ttl ?? undefined, stale, size: size ?? undefined, uses: admission?.parameters.uses };
    const again = served(asked, { ...cache, ...settings });
    expect(again.filter(({ status }, at) => status === lines[at].status).length / lines.length).toBeGreaterThan(0.97);
  });
});

describe("a log that is longer than is held", () => {
  const long = requestsOf({ requests: 100_000, objects: 40_000, zipf: 0.7 });

  test("gives exact settings from its start, if that fills the cache", async () => {
    const found = await calibrate(streamOfLog(served(long, { ttl: 600, size: 2e6 })), { requests: 20_000 });
    expect(found).toMatchObject({ ttl: 600, size: 2e6, agreement: 1, basis: { part: "start" } });
    expect(found.basis.requests).toBeLessThanOrEqual(20_000);
  });

  test("shows a larger size and a longer lifetime in a sample of its objects", async () => {
    const lines = served(long, { ttl: 43_200, size: 1.5e8, twoWords: true });
    const found = await calibrate(streamOfLog(lines), { requests: 20_000 });
    expect(found).toMatchObject({ ttl: 43_200, idle: null, explained: true, basis: { part: "sample" } });
    expect(Math.abs(found.size / 1.5e8 - 1)).toBeLessThan(0.05);
    expect(found.logged.hitRatio).toBe(hitRatioOf(lines));
    expect(found.predicted.hitRatio).toBeCloseTo(hitRatioOf(lines), 2);
  });
});

describe("calibrate says so", () => {
  test("when no setting explains the log, and invents no limit", async () => {
    const random = new Random(2);
    const lines = requests.map((request) => ({ ...request, status: random.uniform() < 0.6 ? "HIT" : "MISS" }));
    const found = await calibrate(streamOfLog(lines));
    expect(found).toMatchObject({ explained: false, ttl: null, size: null, rules: [], admission: null });
    expect(found.warnings[0]).toMatch(/^No setting of an LRU cache explains this log/);
  });

  test("when several caches wrote the log, and its column of sites was not read", async () => {
    const lines = served(requestsOf({ requests: 12_000, sites: ["fra", "lhr", "ams"] }), { ttl: 900 });
    const { explained, warnings } = await calibrate(streamOfLog(lines, WITH_SITES));
    expect(explained).toBe(false);
    expect(warnings).toContainEqual(expect.stringContaining("‹columns: site=site›"));
  });

  test("when objects are removed for being unused, so that a size only stands in", async () => {
    const found = await calibrated({ ttl: 1800, idle: 600 });
    expect(found).toMatchObject({ ttl: 1800, idle: 600, warnings: [expect.stringContaining("inactive")] });
  });

  test("when the cache was warm, and judges only what it predicts", async () => {
    const lines = served(requests, { warm: 6000 });
    const firsts = new Map(lines.toReversed().map(({ name, status }) => [name, status]));
    const warmHits = [...firsts.values()].filter((status) => status === "HIT").length;
    const { basis, warnings } = await calibrate(streamOfLog(lines));
    expect(basis).toMatchObject({ requests: 6000, judged: 6000 - warmHits, right: 6000 - warmHits });
    expect(warnings).toEqual([expect.stringContaining("was warm")]);
  });

  test("when the log has no cache status, or no hit", async () => {
    await expect(calibrated({}, ["time", "name", "size"])).rejects.toThrow("does not say which requests hit");
    await expect(calibrated({ size: 0 })).rejects.toThrow("has no hits");
  });
});
