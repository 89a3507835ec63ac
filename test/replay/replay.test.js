import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FileSpool } from "../../src/node/file-spool.js";
import { parsePolicy } from "../../src/replay/policy-label.js";
import { replay, replayOn } from "../../src/replay/replay.js";
import { LocalRunner } from "../../src/replay/runner.js";
import { MemorySpool } from "../../src/structures/spool.js";
import { syntheticStream } from "../../src/workload/synthetic.js";
import { countTrue, lruHits, streamOf, zipfRequests } from "./streams.js";

const lru = (requests, options) => replay(streamOf(requests), { policies: ["lru"], ...options });
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const host = { memory: Infinity, createRunner: (jobs, facts) => new LocalRunner(jobs, [], facts) };

/** Longer than a batch. */
const long = zipfRequests({ requests: 140_000, objects: 3000, zipf: 0.8 });
const someNames = fc.array(fc.nat(30), { minLength: 1, maxLength: 400, size: "max" });

/** The size that a request stands for. */
function sizesIn(requests) {
  const largest = new Map();
  for (const { name, size } of requests) largest.set(name, Math.max(size, largest.get(name) ?? 0));
  return ({ name, size }) => size || largest.get(name);
}

describe("hit ratios", () => {
  test("are a trivial LRU's, in objects and in bytes, with each size of 0 taken as the object's largest", async () => {
    const logged = fc.array(fc.record({ name: fc.nat(12), size: fc.nat(6) }), { minLength: 9, maxLength: 120 });
    const property = async (requests, capacity, inBytes, warmup, chunkLength) => {
      const sizeOf = sizesIn(requests);
      const hit = lruHits(requests, capacity, inBytes ? (request) => Math.max(1, sizeOf(request)) : undefined);
      const measured = requests.slice(warmup);
      const hits = measured.filter((_, at) => hit[warmup + at]);
      const bytes = total(measured.map(sizeOf));
      const options = { policies: ["lru"], sizes: [inBytes ? `${capacity}B` : capacity], warmup };
      expect((await replay(streamOf(requests, chunkLength), options)).results[0]).toMatchObject({
        misses: measured.length - hits.length,
        hitRatio: hits.length / measured.length,
        byteHitRatio: bytes === 0 ? null : total(hits.map(sizeOf)) / bytes,
      });
    };
    const from1 = fc.integer({ min: 1, max: 20 });
    await fc.assert(fc.asyncProperty(logged, from1, fc.boolean(), fc.nat(8), from1, property));
  });

  test("stay right when a size of 0 first comes late in a long trace, and the warm-up spans batches", async () => {
    const requests = long.map((name, at) => ({
      name,
      size: at > 132_000 && at % 3 === 0 && name < 50 ? 0 : name + 1,
    }));
    const { results } = await lru(requests, { sizes: ["100kB"], warmup: 132_000 });
    expect(results[0].hits).toBe(countTrue(lruHits(requests, 100_000, sizesIn(requests)).slice(132_000)));
  });

  test("belady misses 9 times on the textbook's reference string", async () => {
    const { results } = await replay(streamOf([..."70120304230321201701"]), {
      policies: ["belady", "lru", "fifo"],
      sizes: [3],
    });
    expect(results.map(({ misses }) => misses)).toEqual([9, 12, 15]);
  });

  test("belady sees the future across batches, also from a file", async () => {
    // In a loop over three objects with room for two, the best policy misses every other request.
    const loop = Array.from({ length: 140_001 }, (_, at) => at % 3);
    const spool = new FileSpool(600_000);
    const { results } = await replayOn(streamOf(loop), { policies: ["belady"], sizes: [2] }, { ...host, spool });
    spool.close();
    expect(results[0].misses).toBe(70_002);
  });

  test("of one cache do not depend on the others in the run, but on the seed", async () => {
    const misses = async (policies, seed) =>
      (await replay(streamOf(long), { policies, sizes: [50], seed })).results.at(-1).misses;
    const alone = await misses(["random"], 1);
    expect(await misses(["fifo", "random"], 1)).toBe(alone);
    expect(await misses(["random"], 2)).not.toBe(alone);
  });
});

describe("sizes", () => {
  const requests = long.slice(0, 2000).map((name) => ({ name: name % 200, size: 10 }));

  test("a share is of the distinct objects, or of their bytes", async () => {
    expect((await lru(requests, { sizes: ["10%"] })).results[0]).toMatchObject({
      size: 20,
      unit: "objects",
      share: 0.1,
    });
    expect((await lru(requests, { sizes: ["10%"], shareOf: "bytes" })).results[0]).toMatchObject({
      size: 200,
      unit: "bytes",
    });
    expect((await lru(requests, { sizes: ["0.001%"] })).results[0].size).toBe(1);
  });

  test("maxObjects caps a cache that has bytes to spare", async () => {
    const { results } = await lru(requests, { sizes: ["1GB"], maxObjects: 7 });
    expect(results[0].hits).toBe(countTrue(lruHits(requests, 7)));
  });

  test("a warm-up may be a share of the requests", async () => {
    const { warmup, results } = await lru(requests, { sizes: [7], warmup: "25%" });
    expect(warmup).toBe(500);
    expect(results[0].hits).toBe(countTrue(lruHits(requests, 7).slice(500)));
  });

  test("in objects need no spool, even where the log lacks some sizes", async () => {
    const spool = { write: () => expect.unreachable() };
    const stream = streamOf([
      { name: "a", size: 0 },
      { name: "a", size: 5 },
    ]);
    const { results } = await replayOn(stream, { policies: ["lru"], sizes: [1] }, { ...host, spool });
    expect(results[0].byteHitRatio).toBe(0.5);
  });

  test("an object whose size is never logged brings a warning", async () => {
    const { warnings } = await lru(
      [
        { name: "a", size: 0 },
        { name: "b", size: 5 },
      ],
      { sizes: ["9B"] },
    );
    expect(warnings).toEqual([expect.stringMatching(/No size is logged for 1 of the 2 objects/)]);
  });
});

describe("the miss-ratio curve", () => {
  test("is a trivial LRU's at every size that it lists", async () => {
    const property = async (names, warmup) => {
      fc.pre(warmup < names.length);
      const { curve } = await replay(streamOf(names), { policies: [], curve: true, warmup, sizes: [1] });
      expect(curve.at(-1).size).toBe(new Set(names).size);
      const measured = names.length - warmup;
      const missRatioAt = (size) => (measured - countTrue(lruHits(names, size).slice(warmup))) / measured;
      expect(curve).toEqual(curve.map(({ size }) => ({ size, missRatio: missRatioAt(size) })));
    };
    await fc.assert(fc.asyncProperty(someNames, fc.nat(5), property), { numRuns: 40 });
  });

  test("stays exact over a long trace", async () => {
    const { curve } = await lru(long, { sizes: [1], curve: true });
    expect(curve.find(({ size }) => size === 1000).missRatio).toBeCloseTo(
      1 - countTrue(lruHits(long, 1000)) / long.length,
      12,
    );
  });
});

test("the timeline gives the hit ratio of each stretch, and the time at its end", async () => {
  const requests = long.map((name, at) => ({ name, time: 1000 + at / 2 }));
  const { timeline } = (await lru(requests, { sizes: [100], timeline: true })).results[0];
  const hit = lruHits(requests, 100);
  expect(timeline.length).toBeGreaterThan(60);
  expect(timeline.at(-1).requests).toBe(long.length);
  timeline.forEach(({ requests: to, time, hitRatio }, index) => {
    const from = timeline[index - 1]?.requests ?? 0;
    expect([time, hitRatio]).toEqual([(to - 1) / 2, countTrue(hit.slice(from, to)) / (to - from)]);
  });
});

describe("a user's own policy", () => {
  async function watch(requests) {
    const seen = [];
    const create = ({ nameOf, parameters }) => ({
      hit() {},
      insert: (_, { object, time }) => seen.push([nameOf(object), time]),
      evict: () => 1,
      statistics: () => ({ depth: parameters.depth }),
    });
    const own = [{ name: "spy", needsNames: true, parameters: { depth: { default: 1 } }, create }];
    const { results } = await replay(streamOf(requests), { policies: ["spy:depth=3"], sizes: [1], own });
    return { seen, result: results[0] };
  }

  test("gets names and its parameters, and its statistics are in a row that names them", async () => {
    const { seen, result } = await watch(["a", "b"]);
    expect(seen).toEqual([
      ["a", 0],
      ["b", 1],
    ]);
    expect(result).toMatchObject({ policy: "spy:depth=3", statistics: { depth: 3 } });
  });

  test("never sees time run back", async () => {
    const { seen } = await watch([50, 60, 40, 61].map((time) => ({ name: time, time })));
    expect(seen.map(([, time]) => time)).toEqual([0, 10, 10, 11]);
  });
});

test("progress is reported, and a timer can abort a replay that never waits for input", async () => {
  const done = [];
  const options = { policies: ["lru"], sizes: [10], onProgress: (progress) => done.push(progress.done) };
  const endless = replay(syntheticStream({ requests: 1e12 }), { ...options, signal: AbortSignal.timeout(20) });
  await expect(endless).rejects.toMatchObject({ name: "TimeoutError" });
  expect(done[0]).toBeGreaterThan(0);
});

test.each([
  ["lru", { name: "lru", parameters: {} }],
  ["a:b=False:c=1e-2", { name: "a", parameters: { b: false, c: 0.01 } }],
  [String.raw`C:\work\mine.js:depth=2`, { name: String.raw`C:\work\mine.js`, parameters: { depth: 2 } }],
])("the policy %s is read", (text, choice) => {
  expect(parsePolicy(text)).toEqual(choice);
});

test.each([
  [{ policies: ["lur"] }, /unknown policy "lur"/],
  [{ policies: ["lru:fast"] }, /Write lru:name=value/],
  [{ policies: ["lru:fast=yes"] }, /must be a number, true or false/],
  [{ policies: ["lru:fast=1"] }, /no parameter "fast"/],
  [{ policies: ["prior=false"] }, /by colons/],
  [{ sizes: [0] }, /above 0/],
  [{ sizes: ["1kB"] }, /gives no sizes/],
  [{ sizes: Array(2001).fill(1) }, /The most is 2000/],
  [{ warmup: 3 }, /leaves none to measure/],
  [{ shareOf: "requests" }, /objects or bytes/],
  [{ maxObjects: 0 }, /maxObjects must be/],
])("options are refused with a reason (%#)", async (options, message) => {
  await expect(lru(["a", "b", "a"], options)).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringMatching(message),
  });
});

test("an empty trace is refused, and so are caches that cannot fit in memory", async () => {
  await expect(lru([])).rejects.toThrow(/no requests/);
  const small = { ...host, spool: new MemorySpool(), memory: 1000 };
  await expect(replayOn(streamOf(long), {}, small)).rejects.toThrow(/fewer policies or sizes/);
});
