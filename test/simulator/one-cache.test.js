/** @module-tag slow */
import fc from "fast-check";
import { expect, test } from "vitest";
import { evictionPolicies } from "../../src/policies/eviction/registry.js";
import { replay } from "../../src/replay/replay.js";
import { definitionsOf } from "../../src/simulator/definitions.js";
import { layOut } from "../../src/simulator/layout.js";
import { simulateRun } from "../../src/simulator/run.js";
import { resolveSettings } from "../../src/simulator/settings.js";
import { simulate } from "../../src/simulator/simulate.js";
import { networkOf, scenarios } from "../networks.js";
import { DRAWING } from "../policies/caches.js";
import { requestsOf, seeds, streamOf, tracedNetwork } from "./traces.js";

const deterministic = evictionPolicies.filter(({ name, needsFuture }) => !needsFuture && !DRAWING.includes(name));
const freshness = fc.option(fc.record({ ttl: fc.nat(60), stale: fc.constantFrom(0, 20), revalidate: fc.boolean() }));
const admission = fc.constantFrom("all", "min-uses", "tinylfu");

test.each(deterministic)("replay is a simulation of one router: $name, with unequal sizes", async ({ name }) => {
  await fc.assert(
    fc.asyncProperty(
      seeds,
      fc.constantFrom("1B", "300B", "900B", 7),
      freshness,
      admission,
      async (seed, size, fresh, admits) => {
        const rows = requestsOf(seed);
        const [replayed] = (
          await replay(streamOf(rows), { policies: [name], sizes: [size], admission: admits, ...fresh })
        ).results;
        const timed = fresh && { ...fresh, ttl: `${fresh.ttl}s`, stale: `${fresh.stale}s` };
        const scenario = { topology: { line: 1 }, caches: { size, policy: name, admission: admits }, freshness: timed };
        const { network, simulation } = simulate(tracedNetwork(rows, scenario));
        const counts = ["hitRatio", "staleRatio", "expiredRatio", "originRatio"].map((each) =>
          Math.round(network[each] * rows.length),
        );
        expect(counts).toEqual([replayed.hits, replayed.stale, replayed.expired, replayed.originRequests]);
        expect(network.byteHitRatio).toBeCloseTo(replayed.byteHitRatio, 9);
        expect((network.originThroughput * simulation.seconds) / 8).toBeCloseTo(replayed.originBytes, 5);
      },
    ),
    { numRuns: 20 },
  );
});

test("an object with no logged size takes one byte in both", async () => {
  const rows = [...Array(2).keys()].flatMap((round) =>
    Array.from({ length: 150 }, (_, object) => ({ time: 150 * round + object, object, size: object === 0 ? 1 : 0 })),
  );
  const hitRatios = async (size) => [
    (await replay(streamOf(rows), { policies: ["lru"], sizes: [size] })).results[0].hitRatio,
    simulate(tracedNetwork(rows, { topology: { line: 1 }, caches: { size } })).network.hitRatio,
  ];
  expect(await hitRatios("149B")).toEqual([0, 0]);
  expect(await hitRatios("150B")).toEqual([0.5, 0.5]);
});

test("a run counts the same when its caches are spread over several instances of the kernel", () => {
  const extras = fc.constantFrom({}, { freshness: { ttl: "1s", stale: "1s" } }, { forwarding: "nearest-replica" });
  fc.assert(
    fc.property(scenarios, extras, fc.constantFrom("lru", "arc", "ppp"), (scenario, extra, policy) => {
      const network = networkOf({
        ...scenario,
        ...extra,
        links: { ...scenario.links, loss: 0.02 },
        caches: { ...scenario.caches, policy },
      });
      const [definitions, settings] = [
        definitionsOf(network),
        resolveSettings(network, { warmup: 200, requests: 1000 }),
      ];
      const [whole, spread] = [undefined, 1].map((instanceBytes) =>
        simulateRun(network, definitions, { ...settings, instanceBytes }, 0),
      );
      expect(
        layOut(network, definitions, settings, 1)
          .caches.flat()
          .every(({ instance }) => instance > 0),
      ).toBe(true);
      expect(spread).toEqual(whole);
    }),
    { numRuns: 20 },
  );
});

test("a cache that hashes its objects does what one with a word for each does", () => {
  const rows = requestsOf(1, { length: 5000, objects: 400 });
  for (const policy of ["lru", "s3fifo", "perfect-lfu"]) {
    const scenario = { links: { delay: "700ms", loss: 0.01 }, caches: { size: 30, policy }, freshness: "200s" };
    const direct = tracedNetwork(rows, scenario);
    const hashed = { ...direct, demand: { ...direct.demand, trace: { ...direct.demand.trace, objects: 1e7 } } };
    expect(simulate(hashed).routers).toEqual(simulate(direct).routers);
  }
});

test("lhd says so if a cache has seen too few requests for it to learn", async () => {
  const rows = requestsOf(1);
  const warningsAt = async (interval) => {
    const policy = { name: "lhd", interval };
    const replayed = await replay(streamOf(rows), { policies: [`lhd:interval=${interval}`], sizes: [5] });
    const simulated = simulate(tracedNetwork(rows, { topology: { line: 1 }, caches: { size: 5, policy } }));
    return [...replayed.warnings, ...simulated.warnings].filter((warning) => warning.startsWith("lhd"));
  };
  expect(await warningsAt(1000)).toEqual(Array(2).fill(expect.stringContaining("saw only 400")));
  expect(await warningsAt(100)).toEqual([]);
});
