/** @module-tag slow */
import { describe, expect, test } from "vitest";
import {
  analyze,
  collectTrace,
  compare,
  definePolicy,
  describeTrace,
  evictionPolicies,
  makeProfile,
  replay,
  simulate,
  sweep,
  syntheticStream,
} from "../../src/index.js";
import { hitRatioOf, served } from "../calibrate/logging-cache.js";
import { countTrue, lruHits } from "../replay/streams.js";
import { cdn, FIELDS, lines, profileOf, SITES, streamOf, total, traceOf } from "./logs.js";

const [profile, trace] = await Promise.all([profileOf(lines), traceOf(lines)]);
const sizeOf = ({ size }) => size;
const distinct = new Set(lines.map(({ name }) => name)).size;

/** The requests that reach the origin through trivial LRU caches. */
function toOrigin(rows, edge, shield) {
  const missed = (some, capacity) => {
    const hits = lruHits(some, capacity, sizeOf);
    return some.filter((_, at) => !hits[at]);
  };
  const passed = new Set(
    SITES.flatMap((site) =>
      missed(
        rows.filter((row) => row.site === site),
        edge,
      ),
    ),
  );
  return missed(
    rows.filter((row) => passed.has(row)),
    shield,
  );
}

describe("analyze, on a profile", () => {
  test("is within its margins of trivial caches on the whole log", () => {
    const { engine, network, sample } = analyze(cdn(profile));
    const misses = toOrigin(lines, 5e6, 20e6);
    const truth = {
      originRatio: misses.length / lines.length,
      byteOffload: 1 - total(misses, sizeOf) / total(lines, sizeOf),
    };
    expect([engine, sample.logRequests, sample.logObjects]).toEqual(["sample", lines.length, distinct]);
    for (const [figure, value] of Object.entries(truth)) {
      expect(Math.abs(network[figure] - value)).toBeLessThan(network.margins[figure]);
      expect(network.margins[figure]).toBeLessThan(0.02);
    }
  });

  test("measures the log's own requests after a warm-up, at the log's own rate", () => {
    const { network, simulation } = analyze(cdn(profile), { warmup: "25%", requests: 30_000 });
    const measured = new Set(lines.slice(15_000, 45_000));
    expect(simulation).toMatchObject({ warmup: 15_000, requests: 30_000 });
    expect(network.requestRate).toBeCloseTo(30_000 / (lines[44_999].time - lines[14_999].time), 2.5);
    expect(network.originRatio).toBeCloseTo(
      toOrigin(lines, 5e6, 20e6).filter((row) => measured.has(row)).length / 30_000,
      1.8,
    );
  });

  test.each([
    ["without caches", { caches: { size: 0 } }],
    ["where nothing may be cached", { freshness: { ttl: 0 } }],
  ])("sends everything to the origin %s", (_, scenario) => {
    const { network } = analyze(cdn(profile, scenario));
    expect(network.originRatio).toBeCloseTo(1, 9);
    expect(network.originThroughput / ((8 * total(lines, sizeOf)) / (lines.at(-1).time - lines[0].time))).toBeCloseTo(
      1,
      6,
    );
  });

  test("misses each object once where everything fits", () => {
    expect(analyze(cdn(profile, { caches: { size: "1TB" } })).network.originRatio * lines.length).toBeCloseTo(
      distinct,
      3,
    );
  });

  test("takes a share of the log's objects, not of the sample's", () => {
    expect(analyze(cdn(profile, { caches: { size: "10%" } })).routers[0].cacheSize).toBe(Math.round(distinct / 10));
  });

  test.each([
    ["lifetimes and rules", { freshness: { ttl: "10min", stale: "1min", rules: [{ match: "/api/*", ttl: 0 }] } }],
    ["sizes in objects", { caches: { size: [500, 2000] } }],
    ["an admission", { caches: { admission: { name: "min-uses", uses: 2 } } }],
    ["a placement", { caches: { placement: "lcd" } }],
    ["hash routing", { forwarding: "hash" }],
    [
      "a purge and a restart",
      {
        events: [
          { at: "2h", purge: "/img/*" },
          { at: "3h", restart: "L2-1" },
        ],
      },
    ],
    [
      "origins with ranges",
      {
        origins: [
          { at: "L2-1", objects: [1, 300] },
          { at: "L1-1", delay: "50ms", objects: [301, distinct] },
        ],
      },
    ],
    ...evictionPolicies
      .filter(({ takesWeights }) => takesWeights)
      .map(({ name }) => [name, { caches: { policy: name } }]),
  ])("is within a point and a half of simulating the log, with %s", (_, scenario) => {
    const [sampled, whole] = [analyze(cdn(profile, scenario), { margins: false }), simulate(cdn(trace, scenario))];
    for (const figure of ["originRatio", "byteOffload"]) {
      expect(Math.abs(sampled.network[figure] - whole.network[figure]), figure).toBeLessThan(0.015);
    }
    expect(Math.abs(sampled.network.delay - whole.network.delay)).toBeLessThanOrEqual(0.05 * whole.network.delay);
  });

  test("takes a log without times at the scenario's rate", async () => {
    const fields = ["name", "size", "site"];
    const scenario = { demand: { trace: "day.csv", rate: 1 }, freshness: "10min" };
    const [sampled, whole] = [
      analyze(cdn(await profileOf(lines, {}, fields), scenario)),
      simulate(cdn(await traceOf(lines, fields), scenario)),
    ];
    expect(sampled.network.requestRate).toBeCloseTo(3, 6);
    expect(sampled.network.originRatio).toBeCloseTo(whole.network.originRatio, 1.7);
  });

  test("judges an LRU cache that holds only a handful of sampled objects", async () => {
    const workload = { requests: 400_000, seed: 5 };
    const thin = await makeProfile(syntheticStream(workload), { requests: 8000 });
    const scenario = { topology: { line: 1 }, caches: { size: "12MB" } };
    const whole = simulate(cdn(await collectTrace(syntheticStream(workload)), scenario));
    // Evicting by room alone is some four points off here.
    expect(Math.abs(analyze(cdn(thin, scenario)).network.byteOffload - whole.network.byteOffload)).toBeLessThan(0.015);
  });

  test("holds the log's own hits against its answer", async () => {
    const logged = served(lines, { size: 5e6 });
    const { witness } = analyze(cdn(await profileOf(logged, {}, [...FIELDS, "status"])));
    expect(witness.logged.hitRatio).toBe(hitRatioOf(logged));
    expect(witness.predicted.hitRatio).toBeCloseTo(hitRatioOf(logged), 1.7);
  });

  test.each([
    [{ caches: { size: ["50kB", "20MB"] } }, /caches at "L1-1", "L1-2", "L1-3" hold too few sampled objects/],
    [{ links: { delay: 0, bandwidth: "1Mbps" } }, /Queues make objects depend on each other/],
    [{ pit: { size: 100 } }, /limit on the PIT makes objects depend on each other/],
  ])("warns of %j", (scenario, warning) => {
    expect(analyze(cdn(profile, scenario)).warnings.join()).toMatch(warning);
    expect(analyze(cdn(profile)).warnings.join()).not.toMatch(warning);
  });

  test("warns where requests are dealt out to more caches than a popular object's pieces can warm", async () => {
    const unplaced = await profileOf(lines, {}, ["time", "name", "size"]);
    const warningsWith = (arity) =>
      analyze(cdn(unplaced, { topology: { tree: { arity, levels: 2 } } }), { margins: false }).warnings.join();
    expect(warningsWith(100)).toMatch("too short for 100 caches");
    expect(warningsWith(16)).not.toMatch("too short");
  });

  test("warns of a measurement that the sample hardly covers", () => {
    expect(analyze(cdn(profile), { requests: 2000 }).warnings.join()).toMatch(/has only \d+ of the 2000 requests/);
  });

  test.each([
    [{ policy: "gdsf" }, /policy gdsf cannot run on a sample.*lru, fifo/],
    [{ admission: "tinylfu" }, /admission tinylfu cannot run on a sample.*min-uses/],
  ])("refuses %j by name, as simulate does", (caches, message) => {
    for (const engine of [analyze, simulate]) expect(() => engine(cdn(profile, { caches }))).toThrow(message);
  });

  test("runs a policy of one's own only if that says that it takes weights", () => {
    const create = () => {
      const queue = [];
      return { hit() {}, insert: (slot) => queue.push(slot), evict: () => queue.shift() };
    };
    const run = (traits) =>
      analyze(cdn(profile, { caches: { policy: "mine.js" } }), {
        policies: [definePolicy({ create, ...traits }, { name: "mine.js" })],
      });
    expect(() => run({})).toThrow("mine.js cannot run on a sample");
    expect(run({ takesWeights: true }).network).toEqual(analyze(cdn(profile, { caches: { policy: "fifo" } })).network);
  });
});

test("simulate gives a profile's timeline in the log's own intervals", () => {
  const scenario = { events: [{ at: "3h", restart: ["L1-1", "L1-2", "L1-3", "L2-1"] }] };
  const [sampled, whole] = [profile, trace].map((each) =>
    simulate(cdn(each, scenario), { timeline: 1800, warmup: 5000 }),
  );
  expect(sampled.sample.requests).toBe(profile.requests);
  expect(sampled.network).toEqual(simulate(cdn(profile, scenario), { warmup: 5000 }).network);
  expect(sampled.timeline).toHaveLength(whole.timeline.length);
  for (const [row, { requestRate, originRatio }] of whole.timeline.entries()) {
    expect(sampled.timeline[row].requestRate / requestRate).toBeCloseTo(1, 1.7);
    // An interval has about 1,100 sampled requests, so a standard error is 1.5 points. The restart adds 10.
    expect(Math.abs(sampled.timeline[row].originRatio - originRatio)).toBeLessThan(0.045);
  }
});

describe("on a log", () => {
  test("analyze takes a short one whole, under any policy", () => {
    const network = cdn(trace, { caches: { policy: "gdsf" } });
    expect(analyze(network).network).toEqual(simulate(network).network);
  });

  test("analyze samples a long one, and compare gives the error", () => {
    const network = cdn(trace);
    const { network: figures } = analyze(network, { sample: 12_000 });
    expect(figures.originRatio).toBeCloseTo(analyze(cdn(profile)).network.originRatio, 9);
    const [{ engine, errors }] = compare(network, { sample: 12_000 }).models;
    expect(engine).toBe("sample");
    expect(errors.originRatio).toBeCloseTo(figures.originRatio - toOrigin(lines, 5e6, 20e6).length / lines.length, 9);
  });

  test("compare has nothing to set a profile beside", () => {
    const { models, skipped } = compare(cdn(profile));
    expect([models, skipped.at(-1).reason]).toEqual([[], expect.stringMatching("no whole log")]);
  });

  test("a sweep samples unless it is told otherwise", () => {
    const scenario = {
      topology: { tree: { arity: 3, levels: 2 } },
      links: { delay: 0 },
      demand: { trace: "x" },
      caches: { size: 0 },
    };
    const { engine, rows } = sweep(scenario, { vary: ["caches.size=0,1TB"], inputs: { trace }, sample: 12_000 });
    expect([engine, ...rows.map(({ network }) => Math.round(network.originRatio * lines.length))]).toEqual([
      "sample",
      lines.length,
      distinct,
    ]);
  });
});

describe("replay and inspect, on a profile", () => {
  test("replay is within its margins of a trivial cache, and counts the log's requests", async () => {
    const { results, curve, trace, warmup } = await replay(profile, {
      policies: ["lru"],
      sizes: ["10MB", 1000],
      warmup: "10%",
      curve: true,
      timeline: true,
    });
    const hits = [lruHits(lines, 10e6, sizeOf), lruHits(lines, 1000)];
    const truths = hits.map((each) => countTrue(each.slice(6000)) / 54_000);
    expect([trace.requests, trace.objects, warmup]).toEqual([lines.length, distinct, 6000]);
    for (const [at, { hitRatio, margins, hits, misses }] of results.entries()) {
      expect(Math.abs(hitRatio - truths[at])).toBeLessThan(Math.min(0.01, margins.hitRatio));
      expect(hits + misses).toBe(54_000);
    }
    expect(curve.find(({ size }) => size === 1000).missRatio).toBeCloseTo(1 - truths[1], 1.8);
    const { timeline } = results[1];
    expect(timeline.at(-1).requests).toBe(lines.length);
    const timelineHits = total(
      [...timeline.keys()],
      (at) => timeline[at].hitRatio * (timeline[at].requests - (timeline[at - 1]?.requests ?? 0)),
    );
    expect(timelineHits / lines.length).toBeCloseTo(countTrue(hits[1]) / lines.length, 1.5);
  });

  test("replay refuses by name what cannot take weights", async () => {
    await expect(replay(profile, { policies: ["lru", "belady", "ppp"] })).rejects.toThrow(
      "policies belady, ppp cannot run",
    );
    await expect(replay(profile, { policies: ["lru"], maxObjects: 5 })).rejects.toThrow("maxObjects");
  });

  test("replay's usual policies are those that can", async () => {
    expect(new Set((await replay(profile, { sizes: [1000] })).results.map(({ policy }) => policy))).toEqual(
      new Set(["lru", "arc", "s3fifo", "sieve"]),
    );
  });

  test("inspect gives the log's own totals and popularity", async () => {
    const [sampled, whole] = await Promise.all([describeTrace(profile), describeTrace(streamOf(lines))]);
    for (const key of [
      "requests",
      "objects",
      "bytes",
      "footprint",
      "duration",
      "rate",
      "requestedOnce",
      "zipf",
      "popularity",
    ]) {
      expect(sampled[key], key).toEqual(whole[key]);
    }
    expect(sampled.lru.at(-1).hitRatio).toBeCloseTo(1 - distinct / lines.length, 9);
  });

  test("a profile of a short log answers exactly as the log does", async () => {
    const short = served(
      lines.slice(0, 5000).map((line, at) => ({ ...line, time: 1.7e9 + at / 10 })),
      { size: 1e6 },
    );
    const fields = [...FIELDS, "status"];
    const whole = await profileOf(short, {}, fields);
    const options = { policies: ["belady", "ppp", "lru"], sizes: ["10%"], ttl: 20 };
    expect(await replay(whole, options)).toEqual(await replay(streamOf(short, fields), options));
    const scenario = { caches: { policy: "lfu", size: "200kB" } };
    expect(simulate(cdn(whole, scenario)).network.hitRatio).toBeCloseTo(
      simulate(cdn(await traceOf(short, fields), scenario)).network.hitRatio,
      12,
    );
  });
});

describe("an anonymous profile", async () => {
  const anonymous = await profileOf(lines, { anonymous: true });

  test("gives the same figures", () => {
    const scenario = { events: [{ at: "1h", purge: "*" }] };
    expect(analyze(cdn(anonymous, scenario)).network).toEqual(analyze(cdn(profile, scenario)).network);
  });

  test.each([
    [{ freshness: { rules: [{ match: "/api/*", ttl: 0 }] } }, "freshness.rules goes by the objects' names"],
    [{ events: [{ at: "1h", purge: "/img/*" }] }, "/img/* goes by the objects' names"],
  ])("refuses %j", (scenario, message) => {
    expect(() => analyze(cdn(anonymous, scenario))).toThrow(message);
  });

  test("refuses a policy that reads names, even where it holds the whole log", async () => {
    const whole = await profileOf(lines.slice(0, 500), { anonymous: true });
    await expect(replay(whole, { policies: ["ppp"] })).rejects.toThrow("ppp goes by the objects' names");
    expect(() => simulate(cdn(whole, { caches: { policy: "ppp" } }))).toThrow("ppp goes by the objects' names");
    expect((await describeTrace(whole)).requests).toBe(500);
  });
});
