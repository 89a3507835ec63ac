import { describe, expect, test } from "vitest";
import { Random } from "../../src/math/random.js";
import { BAND_START, BANDS, bandOf } from "../../src/policies/eviction/prediction/ages.js";
import { toHitDensities } from "../../src/policies/eviction/prediction/hit-density.js";
import { LifeTable } from "../../src/policies/eviction/prediction/life-table.js";
import { LifetimeClock } from "../../src/policies/eviction/prediction/lifetime-clock.js";
import { findDefinition } from "../../src/policies/own/definitions.js";
import { cacheOf, hitRatio, serve, skewed } from "./caches.js";

describe("ppp", () => {
  test("evicts the earliest expiry by Eq. (1), for names of every depth", () => {
    const partsOf = (object) => [
      ...[`h${object % 3}`, `a${object % 2}`, `b${object % 5}`].slice(0, object % 4),
      object,
    ];
    const counts = new Map();
    const expiries = new Map();
    const objects = skewed(3000, 150);
    const expected = objects.map((object, step) => {
      let sum = 0;
      partsOf(object).forEach((_, depth, parts) => {
        const prefix = parts.slice(0, depth + 1).join("/");
        counts.set(prefix, (counts.get(prefix) ?? 0) + 1);
        sum += (depth + 2) * counts.get(prefix);
      });
      const hit = expiries.delete(object);
      if (expiries.size === 10) expiries.delete([...expiries].sort((a, b) => a[1] - b[1])[0][0]);
      expiries.set(object, step + 1 + sum / 14);
      return hit;
    });
    const nameOf = (object) => partsOf(object).join("/");
    expect(serve(cacheOf("ppp", 10, { nameOf, parameters: { unit: 1, period: 1e6 } }), objects)).toEqual(expected);
  });

  test("a new object of a popular host outlives a later one of an unknown host", () => {
    const names = ["cnn.com/old", "cnn.com/new", "blog.org/a", "blog.net/b"];
    const cache = cacheOf("ppp", 3, { nameOf: (object) => names[object], parameters: { period: 1e6 } });
    expect(serve(cache, [...Array(200).fill(0), 1, 2, 3, 1, 2]).slice(-2)).toEqual([true, false]);
  });

  test("the lifetime unit is the constant over the previous period's request rate", () => {
    const clock = new LifetimeClock(0.5, 60);
    for (let request = 0; request < 600; request++) clock.countRequest(request / 10);
    const start = clock.read(60);
    expect(clock.read(61) - start).toBeCloseTo(10 / 0.5);
    for (let request = 0; request < 30; request++) clock.countRequest(61 + request);
    const later = clock.read(120);
    expect(clock.read(121) - later).toBeCloseTo(0.5 / 0.5);
  });

  test("lifetimes do not run out during a silence", () => {
    const clock = new LifetimeClock(1, 60);
    clock.countRequest(0);
    expect(clock.read(1000)).toBe(clock.read(1e9));
  });
});

test.each(["ppp", "ppp-adaptive"])("%s reports its tree's size, which follows the cache and not the trace", (name) => {
  const cache = cacheOf(name, 20, { nameOf: (object) => `http://host${object}/a/b/c` });
  serve(cache, [1, 2, 1]);
  expect(cache.statistics()).toEqual({ treeNodes: 2 * 4 });
  serve(
    cache,
    Array.from({ length: 5000 }, (_, step) => 400_000 * step),
  );
  expect(cache.statistics()).toEqual({ treeNodes: (1 + 16) * 20 * 4 });
});

test.each(["ppp", "ppp-adaptive"])("%s gives a purged object's slot to the next, and keeps its name", (name) => {
  const slots = [];
  const definition = findDefinition("policy", name);
  const create = (context) => {
    const policy = definition.create(context);
    const insert = policy.insert.bind(policy);
    return Object.assign(policy, { insert: (slot, request) => insert(slot, request, slots.push(slot)) });
  };
  const cache = cacheOf({ ...definition, create }, 20);
  for (const seed of [1, 2, 3, 4]) {
    serve(cache, skewed(300, 100, seed));
    const names = cache.statistics().treeNodes;
    cache.purge((object) => object % 2 === seed % 2);
    expect(cache.statistics().treeNodes).toBe(names);
  }
  expect(Math.max(...slots)).toBe(20);
});

describe("ppp-adaptive", () => {
  const rivals = (size, objects) => Math.max(hitRatio("arc", size, objects), hitRatio("s3fifo", size, objects));

  test("comes near the best fixed choice under independent requests", () => {
    expect(hitRatio("ppp-adaptive", 100, skewed(40_000, 10_000))).toBeGreaterThan(0.01 ** 0.25 - 0.02);
  });

  test("holds on to most of what fits of a loop", () => {
    const loop = Array.from({ length: 20_000 }, (_, step) => step % 300);
    expect(hitRatio("ppp-adaptive", 200, loop)).toBeGreaterThan(0.9 * (200 / 300));
  });

  test("does as well as ARC and S3-FIFO when popularity shifts", () => {
    const objects = skewed(40_000, 2000).map((object, step) => object + 2000 * Math.floor(step / 4000));
    expect(hitRatio("ppp-adaptive", 100, objects)).toBeGreaterThan(rivals(100, objects));
  });

  test("with the prior, keeps the new objects of the one publisher whose objects return", () => {
    // One object in ten is requested a second time, about 330 requests later. The cache can hold all of those.
    const random = new Random(1);
    const events = Array.from({ length: 30_000 }, (_, object) => [object, object]);
    for (let object = 0; object < 30_000; object += 10) events.push([object + 200 + 200 * random.uniform(), object]);
    const objects = events.sort((a, b) => a[0] - b[0]).map(([, object]) => object);
    const nameOf = (object) => `http://site${object % 10}.example/${object}`;
    const ceiling = 1 / 11;
    expect(hitRatio("ppp-adaptive", 50, objects, { nameOf })).toBeGreaterThan(0.85 * ceiling);
    expect(hitRatio("ppp-adaptive", 50, objects, { nameOf, parameters: { prior: false } })).toBeLessThan(ceiling / 3);
  });

  test("each age lies in its band", () => {
    for (let band = 0; band < BANDS; band++) {
      expect([bandOf(BAND_START[band]), bandOf(BAND_START[band + 1] - 1)]).toEqual([band, band]);
    }
    expect(bandOf(2 ** 40)).toBe(BANDS - 1);
  });

  test("the life table counts each step of a wait in the band of its age", () => {
    const table = new LifeTable();
    const expected = Array(BANDS).fill(0);
    table.reserve(1);
    for (const [from, to] of [
      [0, 100],
      [5, 7],
      [9, 10],
      [13, 900],
    ]) {
      table.addWait(0, from, to);
      for (let age = from; age < to; age++) expected[bandOf(age)]++;
    }
    table.settle();
    expect([...table.exposure.subarray(0, BANDS)]).toEqual(expected);
  });

  test("hit density is the best ratio of hits to time over all ages at which to give up", () => {
    const random = new Random(2);
    const rates = Float64Array.from({ length: 20 }, () => 0.05 * random.uniform() ** 3);
    const expected = [...rates].map((_, start) => {
      let [waiting, time, best] = [1, 0, 0];
      for (let band = start; band < rates.length; band++) {
        const staying = Math.exp(-rates[band] * (BAND_START[band + 1] - BAND_START[band]));
        time += (waiting * (1 - staying)) / rates[band];
        waiting *= staying;
        best = Math.max(best, (1 - waiting) / time);
      }
      return expect.closeTo(best, 9);
    });
    toHitDensities(rates);
    expect([...rates]).toEqual(expected);
  });
});
