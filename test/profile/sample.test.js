import fc from "fast-check";
import { expect, test } from "vitest";
import { makeProfile, syntheticStream } from "../../src/index.js";
import { Random } from "../../src/math/random.js";
import { sampleTrace } from "../../src/profile/make-profile.js";
import { LEAD_IN } from "../../src/profile/reuse.js";
import { select } from "../../src/profile/selection.js";
import { SpooledLog } from "../../src/profile/time-order.js";
import { weigh } from "../../src/profile/weigh.js";
import { MemorySpool } from "../../src/structures/spool.js";
import { unpackName } from "../../src/workload/trace.js";
import { lines, profileOf, SITES, total, traceOf } from "./logs.js";

const profile = await profileOf(lines);

test("a spooled log comes back as a stable sort would leave it", () => {
  fc.assert(
    fc.property(fc.nat(1e6), fc.integer({ min: 1, max: 5 }), fc.constantFrom(0, 3, 1e5), (seed, logs, disorder) => {
      const random = new Random(seed);
      const lengths = Array.from({ length: logs }, () => 1 + random.below(25_000));
      const times = lengths.flatMap((length) =>
        Array.from({ length }, (_, at) => Math.floor((1000 * at) / length + disorder * random.uniform())),
      );
      const log = new SpooledLog(new MemorySpool());
      log.add({ time: Float64Array.from(times), object: Int32Array.from(times.keys()) }, times.length);
      log.end();
      const order = [];
      for (const _ of log.inOrder(({ object }, from, to) => order.push(...object.subarray(from, to))));
      expect(order.join()).toBe([...times.keys()].sort((a, b) => times[a] - times[b]).join());
    }),
    { numRuns: 8 },
  );
});

test("an object of weight w is drawn once in w times, and no sample passes its budget", () => {
  const random = new Random(1);
  const requests = Float64Array.from({ length: 300 }, () => 1 + random.below(30));
  const sizes = requests.map(() => Math.ceil(1000 * Math.exp(3 * random.uniform())));
  const rounds = 2000;
  const stoodFor = new Float64Array(requests.length);
  for (let round = 0; round < rounds; round++) {
    const draws = select({ requests, sizes, sites: 0 }, 1500, new Random(round));
    expect(total(draws, ({ from, to }) => to - from)).toBeLessThanOrEqual(1500);
    for (const { object, weight } of draws) stoodFor[object] += weight / rounds;
  }
  expect(total([...stoodFor], (each) => each) / requests.length).toBeCloseTo(1, 1.7);
  expect(Math.max(...stoodFor.map((each) => Math.abs(each - 1)))).toBeLessThan(0.3);
});

test("each request of a profile is the log's own at its position", () => {
  const { requests, object, position, time, size, site, sites, names, start } = profile;
  // The draw aims two pieces, or 800 requests, below the budget, and may miss that by as much.
  expect(requests).toBeGreaterThan(10_400);
  expect(requests).toBeLessThanOrEqual(12_000);
  const kept = Array.from(position, (_, at) => [
    unpackName(names, object[at]),
    size[at],
    sites[site[at]],
    (start + time[at]).toFixed(3),
  ]);
  const logged = Array.from(position, (at) => [
    lines[at].name,
    lines[at].size,
    lines[at].site,
    lines[at].time.toFixed(3),
  ]);
  expect(kept.join()).toBe(logged.join());
});

test("a log that is one popular object still gives a sample within the budget", async () => {
  const rows = Array.from({ length: 50_000 }, (_, time) => ({ time, name: "/live.m3u8", size: 100 }));
  const { requests, reuse } = await profileOf(rows, { requests: 5000 }, ["time", "name", "size"]);
  expect(requests).toBeGreaterThan(3500);
  expect(requests).toBeLessThanOrEqual(5000);
  expect(reuse).toContain(LEAD_IN);
});

test("weighed, a sample has the log's requests and bytes at each site", () => {
  const { count, byteCount, size, site, sites } = weigh(profile, [0, lines.length]);
  for (const name of SITES) {
    const own = [...count.keys()].filter((at) => sites[site[at]] === name);
    const logged = lines.filter((line) => line.site === name);
    expect(total(own, (at) => count[at])).toBeCloseTo(logged.length, 4);
    expect(total(own, (at) => byteCount[at] * size[at])).toBeCloseTo(
      total(logged, (line) => line.size),
      0,
    );
  }
});

test("and the log's requests between any cuts", () => {
  const cuts = [777, 5000, 5600, 41_234];
  const { count, position } = weigh(profile, cuts);
  const between = (from, to) =>
    total([...count.keys()], (at) => (position[at] >= from && position[at] < to ? count[at] : 0));
  const found = [0, ...cuts].map((from, at) => Math.round(between(from, cuts[at] ?? Infinity)));
  expect(found).toEqual([0, 4223, 600, 35_634, 0]);
});

test("sites' logs, one after another, give the profile of the same requests in order of time", async () => {
  const bySite = await profileOf(SITES.flatMap((site) => lines.filter((line) => line.site === site)));
  expect(bySite.sampling.log).toEqual(profile.sampling.log);
  const wrong = [...bySite.position].filter(
    (place, at) => Math.abs(bySite.start + bySite.time[at] - lines[place].time) > 1e-5,
  );
  expect(wrong).toEqual([]);
});

test("a log in memory gives the same sample as its stream", async () => {
  const sample = sampleTrace(await traceOf(lines), 12_000, 1);
  expect(sample.position).toEqual(profile.position);
  expect(sample.sampling).toEqual(profile.sampling);
});

test("another seed draws other objects", async () => {
  expect((await profileOf(lines, { seed: 2 })).sampling.numbers).not.toEqual(profile.sampling.numbers);
});

test("making a profile tells how far it has come, and can be stopped", async () => {
  const stages = [];
  await makeProfile(syntheticStream({ requests: 40_000 }), {
    requests: 1000,
    onProgress: (progress) => stages.push(progress),
  });
  expect(stages).toContainEqual({ stage: "reading", done: 40_000 });
  expect(stages.at(-1)).toEqual({ stage: "replaying", done: 40_000, total: 40_000 });
  const stopper = new AbortController();
  const options = { signal: stopper.signal, onProgress: () => stopper.abort(new Error("stopped")) };
  await expect(makeProfile(syntheticStream({ requests: 1e9 }), options)).rejects.toThrow("stopped");
});

test("a request without a site is refused, where others have one", async () => {
  await expect(profileOf(lines.slice(0, 50).with(30, { ...lines[30], site: "" }))).rejects.toThrow(
    "1 requests name no site",
  );
});
