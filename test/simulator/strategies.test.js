import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { defineForwarding, definePlacement } from "../../src/policies/own/define-policy.js";
import { simulate } from "../../src/simulator/simulate.js";
import { networkOf } from "../networks.js";
import { requestsOf, seeds, tracedNetwork } from "./traces.js";

/** A ring of five with a chord, in which no two paths are equally long. Milliseconds. */
const EDGES = [
  [0, 1, 1],
  [1, 2, 2.1],
  [2, 3, 4.3],
  [3, 4, 8.7],
  [4, 0, 3.2],
  [1, 3, 5.9],
];
const mesh = {
  topology: { edges: EDGES.map(([from, to, delay]) => ({ from, to, delay: `${delay}ms` })) },
  origins: [{ at: 3, delay: "6ms" }],
};
const ORIGIN = 5;

/** Every pair's shortest path, by Floyd and Warshall. */
const paths = [...Array(6).keys()].map((from) =>
  [...Array(6).keys()].map((to) => ({ delay: from === to ? 0 : Infinity, nodes: [from] })),
);
for (const [a, b, delay] of [...EDGES, [3, ORIGIN, 6]])
  [paths[a][b], paths[b][a]] = [
    { delay, nodes: [a, b] },
    { delay, nodes: [b, a] },
  ];
for (const via of paths.keys()) {
  for (const from of paths.keys()) {
    for (const to of paths.keys()) {
      const [first, second] = [paths[from][via], paths[via][to]];
      const delay = first.delay + second.delay;
      if (delay < paths[from][to].delay - 1e-9)
        paths[from][to] = { delay, nodes: [...first.nodes, ...second.nodes.slice(1)] };
    }
  }
}
const far = (from, to) => paths[from][to].delay / 1000;

/** The hit ratio and the delay under `serve(caches, consumer, object)`, which gives whether it hit and how long it took. */
function oneAtATime(rows, size, serve) {
  const lists = Array.from({ length: 5 }, () => []);
  const caches = {
    has: (router, object) => lists[router].includes(object),
    use: (router, object) =>
      (lists[router] = [...lists[router].filter((each) => each !== object), object].slice(-size)),
  };
  const outcomes = rows.map(({ client, object }) => serve(caches, client, object));
  const mean = (at) => outcomes.reduce((sum, outcome) => sum + outcome[at], 0) / rows.length;
  return { hitRatio: expect.closeTo(mean(0), 9), delay: expect.closeTo(mean(1), 9) };
}

const spaced = (seed) => requestsOf(seed, { clients: 5 }).map((row, time) => ({ ...row, time }));
const run = (rows, forwarding, options, caches = {}) =>
  simulate(tracedNetwork(rows, { ...mesh, links: {}, forwarding, caches: { size: 4, ...caches } }), options);

test("the nearest replica is the one that a search of all caches finds", () => {
  fc.assert(
    fc.property(seeds, (seed) => {
      const expected = oneAtATime(spaced(seed), 4, (caches, consumer, object) => {
        const holders = [0, 1, 2, 3, 4].filter((router) => caches.has(router, object));
        const [source] = [...holders, ORIGIN].sort((a, b) => far(consumer, a) - far(consumer, b));
        for (const router of paths[consumer][source].nodes) if (router !== ORIGIN) caches.use(router, object);
        return [source !== ORIGIN, 2 * far(consumer, source)];
      });
      expect(run(spaced(seed), "nearest-replica").network).toMatchObject(expected);
    }),
    { numRuns: 20 },
  );
});

describe("hash routing", () => {
  /** Found by asking for each object alone, since the rule does not say which hash it is. */
  const homes = Array.from({ length: 40 }, (_, object) =>
    run([{ time: 0, object, client: 0 }], "hash").routers.findIndex(({ cacheUsed }) => cacheUsed > 0),
  );

  test.each(["symmetric", "asymmetric", "multicast"])("with the %s way back does what its rule says", (way) => {
    fc.assert(
      fc.property(seeds, (seed) => {
        const expected = oneAtATime(spaced(seed), 4, (caches, consumer, object) => {
          const home = homes[object];
          const isHit = caches.has(home, object);
          if (isHit || way !== "asymmetric" || paths[consumer][ORIGIN].nodes.includes(home)) caches.use(home, object);
          const there = far(consumer, home) + far(home, ORIGIN);
          return isHit
            ? [1, 2 * far(consumer, home)]
            : [0, there + (way === "symmetric" ? there : far(ORIGIN, consumer))];
        });
        expect(run(spaced(seed), { name: "hash", return: way }).network).toMatchObject(expected);
      }),
      { numRuns: 10 },
    );
  });

  test("shares the objects out in proportion to the caches' sizes", () => {
    const scenario = {
      catalog: { objects: 4000, zipf: 0 },
      caches: { size: 0, sizes: { 1: 3e5, 3: 1e5 } },
      forwarding: "hash",
    };
    const used = simulate(networkOf(scenario), { warmup: 0, requests: 60_000 }).routers.map(
      ({ cacheUsed }) => cacheUsed,
    );
    expect([used[0] + used[2], used[1]]).toEqual([4000, 0]);
    expect(Math.abs(used[0] - 3000)).toBeLessThan(4 * Math.sqrt(4000 * 0.75 * 0.25));
  });

  test("moves only the objects of a router that fails", () => {
    const scenario = {
      topology: { ring: 4 },
      origins: ["1"],
      catalog: { objects: 1000, zipf: 0 },
      caches: { size: 1000 },
      forwarding: "hash",
    };
    const network = networkOf({ ...scenario, demand: { rate: 100, at: 1 }, events: [{ at: 0, fail: 3 }] });
    const lost = simulate({ ...network, events: [] }, { warmup: 30_000, requests: 1 }).routers[2].cacheUsed;
    const { network: after } = simulate(network, { warmup: 30_000, requests: 30_000 });
    expect(Math.round(after.originRatio * 30_000)).toBe(lost);
  });

  test("with a local share asks the consumer's router first, for objects whose home is elsewhere", () => {
    const local = [];
    const expected = oneAtATime(spaced(1), 3, (caches, consumer, object) => {
      const home = homes[object];
      if (local[consumer] === object) return [1, 0];
      if (home !== consumer) local[consumer] = object;
      const isHit = caches.has(home, object);
      caches.use(home, object);
      return [isHit, 2 * (far(consumer, home) + (isHit ? 0 : far(home, ORIGIN)))];
    });
    expect(run(spaced(1), { name: "hash", local: 0.25 }).network).toMatchObject(expected);
  });
});

test("with state for each route, only the consumer's router aggregates and holds entries", () => {
  const scenario = {
    topology: { tree: { arity: 2, levels: 2 } },
    links: { delay: "50ms" },
    catalog: { objects: 1, zipf: 0 },
    caches: { size: 0 },
  };
  const { levels } = simulate(networkOf({ ...scenario, forwarding: "route-state" }), {
    warmup: 1000,
    requests: 100_000,
  });
  // An entry lasts the whole round trip of 0.2 s, in which 20 more requests come.
  expect(levels[0].aggregationRatio).toBeCloseTo(20 / 21, 2);
  expect([levels[1].aggregationRatio, levels[1].pitEntries]).toEqual([0, 0]);
});

test("route-state holds an entry for each pair of a consumers' router and an origin whose path meets the router", () => {
  const scenario = { topology: { line: 4 }, origins: ["1", "4"], demand: { at: ["1", "2"], rate: 1 } };
  const run = (forwarding) => simulate(networkOf({ ...scenario, forwarding }), { warmup: 0, requests: 100 });
  const { network, routers } = run("route-state");
  // The paths are 1, 2-1, 1-2-3-4 and 2-3-4.
  expect([network.routeEntries, routers.map(({ routeEntries }) => routeEntries)]).toEqual([10, [3, 3, 2, 2]]);
  expect(run("shortest-path").network).not.toHaveProperty("routeEntries");
});

describe("a user's", () => {
  const strategy = (exported) => ({ policies: [defineForwarding(exported, { name: "mine.js" })] });

  test("nearest replica, written with the view of the network, gives the built-in one's figures", () => {
    const mine = ({ network }) => ({
      next(interest) {
        const { router, object, hops } = interest;
        if (hops === 0) {
          const holders = [...network.routers.keys()].filter((other) => network.holds(other, object));
          [interest.mark] = [...holders, network.origin].sort(
            (a, b) => network.delay(router, a) - network.delay(router, b),
          );
        }
        return interest.mark;
      },
    });
    expect(run(spaced(1), "mine.js", strategy(mine)).routers).toEqual(run(spaced(1), "nearest-replica").routers);
  });

  test("placement sees the object's name, its path and the Interest's mark", () => {
    const seen = [];
    const placement = () => (data) =>
      seen.push([data.name, data.router, data.mark, [...data.caches.subarray(0, data.length)]]) > 1;
    const marker = ({ network }) => ({ next: (interest) => ++interest.mark && network.origin });
    const policies = [definePlacement(placement, { name: "place.js" }), ...strategy(marker).policies];
    const { routers } = run([{ time: 0, object: 0, client: 0 }], "mine.js", { policies }, { placement: "place.js" });
    expect(seen).toEqual([3, 1, 0].map((router) => ["http://site.example/img/0", router, 3, [3, 1, 0]]));
    expect(routers.map(({ cacheUsed }) => cacheUsed)).toEqual([1, 1, 0, 0, 0]);
  });

  test("strategy that never arrives has its Interests dropped, with a warning", () => {
    const result = run(
      spaced(1).slice(0, 5),
      "mine.js",
      strategy(() => ({ next: ({ router }) => (router === 0 ? 1 : 0) })),
    );
    expect([result.network.availability, result.simulation.lost]).toEqual([0, 5]);
    expect(result.warnings.join()).toMatch(/round in circles/);
  });

  test.each([
    [() => ({}), "the strategy has no next()"],
    [() => ({ next: () => 99 }), "next() returned 99. It must return network.origin, or the number of another router"],
    [() => ({ next: ({ router }) => router }), "the router that the Interest is at"],
    [() => ({ next: async () => -1 }), "returned a promise"],
    [() => ({ next: () => -1, asks: () => 1 }), "asks() returned 1. It must return true or false"],
    [({ network }) => ({ next: () => network.delay(0, 77) }), "next() threw RangeError: there is no router 77"],
  ])("faulty strategy is refused: %#", (exported, message) => {
    expect(() => run(spaced(1), "mine.js", strategy(exported))).toThrow(message);
  });
});
