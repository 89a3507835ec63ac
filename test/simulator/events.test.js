import fc from "fast-check";
import { expect, test } from "vitest";
import { analyze } from "../../src/models/analyze.js";
import { defineForwarding } from "../../src/policies/own/define-policy.js";
import { simulate } from "../../src/simulator/simulate.js";
import { syntheticTrace } from "../../src/workload/synthetic.js";
import { networkOf, scenarios } from "../networks.js";
import { tracedNetwork } from "./traces.js";

const one = { topology: { line: 1 }, origins: [{ at: 1, delay: "10ms" }] };
const unrepeated = { objects: "1G", zipf: 0 };

/** Wanders for a few hops, which brings Interests back to their own entries and to each other's. */
const wanderer = defineForwarding(
  ({ network, random }) => ({
    next({ router, hops }) {
      const others = network.neighbours(router);
      return hops < 5 && others.length > 0 ? others[random.below(others.length)] : network.origin;
    },
  }),
  { name: "wanderer.js" },
);
const strategies = [
  ...["shortest-path", "nearest-replica", "route-state", "wanderer.js"],
  ...["symmetric", "asymmetric", "multicast"].flatMap((way) =>
    [0, 0.5].map((local) => ({ name: "hash", return: way, local })),
  ),
];

/** A random scenario with much else that can happen, and `troubles` such as loss. Events are spread over its 1,500 requests. */
function eventful(troubles) {
  return scenarios.chain((scenario) => {
    const { routers, links } = networkOf(scenario);
    const seconds = 1500 / routers.reduce((sum, { rate }) => sum + rate, 0);
    const id = fc.constantFrom(...routers.map((router) => router.id));
    const ends = links
      .filter(({ to }) => to < routers.length)
      .map(({ from, to }) => [routers[from].id, routers[to].id]);
    const at = (step) => `${(step * seconds) / 20}s`;
    const outage = fc
      .tuple(
        fc.oneof(id, fc.record({ router: id, node: fc.constant(2) }), ...ends.map((link) => fc.constant(link))),
        fc.nat(15),
        fc.nat(8),
      )
      .map(([target, start, length]) => [
        { at: at(start), fail: target },
        { at: at(start + length + 0.5), recover: target },
      ]);
    const incident = fc
      .tuple(fc.nat(20), fc.oneof(fc.record({ restart: id }), fc.constantFrom({ purge: "*1" }, { load: 3 })))
      .map(([step, what]) => [{ at: at(step), ...what }]);
    const events = fc.tuple(
      troubles
        ? fc.uniqueArray(outage, { maxLength: 3, selector: ([{ fail }]) => JSON.stringify(fail) })
        : fc.constant([]),
      fc.array(incident, { minLength: 1, maxLength: 3 }),
    );
    const maybe = (...choices) => fc.constantFrom({}, ...(troubles ? choices : []));
    return fc
      .record({
        events: events.map((both) => both.flat(2)),
        forwarding: fc.constantFrom(...strategies),
        freshness: fc.constantFrom(null, { ttl: at(1), stale: at(2), revalidate: true }),
        links: maybe({ loss: 0.05 }, { bandwidth: "2Mbps", queue: 2 }),
        pit: maybe({ size: 4 }, { lifetime: "30ms" }, { aggregation: false }),
        demand: fc.constantFrom({}, { retransmit: "25ms" }),
        chunks: fc.constantFrom(1, 1, 3),
        placement: fc.constantFrom("lce", "lcd", "probcache"),
      })
      .map(({ links, demand, chunks, placement, ...keys }) =>
        networkOf({
          ...scenario,
          ...keys,
          links: { ...scenario.links, ...links },
          catalog: { ...scenario.catalog, chunks },
          demand: { ...scenario.demand, ...demand, window: 2 },
          caches: { ...scenario.caches, nodes: 2, placement },
        }),
      );
  });
}

const options = { warmup: 300, requests: 1500, policies: [wanderer] };

test("under every strategy and any events, each request is answered or counted as lost, exactly once", {
  tags: "slow",
}, () => {
  fc.assert(
    fc.property(eventful(true), (network) => {
      const { network: whole, simulation } = simulate(network, options);
      const asked = 1500 * (network.demand.catalog.chunks ?? 1);
      expect(whole.requestRate * simulation.seconds).toBeCloseTo(asked, 6);
      expect(whole.availability * asked + simulation.lost).toBeCloseTo(asked, 6);
      expect(whole.hitRatio + whole.aggregationRatio).toBeLessThanOrEqual(1 + 1e-9);
    }),
    { numRuns: 150 },
  );
});

test("where nothing fails or is dropped, no Interest loops or waits on itself", { tags: "slow" }, () => {
  fc.assert(
    fc.property(eventful(false), (network) => {
      const { network: whole, simulation } = simulate(network, options);
      expect([whole.availability, simulation.lost, simulation.drops.looping]).toEqual([1, 0, 0]);
    }),
    { numRuns: 100 },
  );
});

test("a seed fixes the result, whatever happens", { tags: "slow" }, () => {
  fc.assert(
    fc.property(eventful(true), fc.nat(), (network, seed) => {
      const [first, second] = [0, 1].map(() => simulate(structuredClone(network), { ...options, seed, timeline: 50 }));
      expect(first).toEqual(second);
    }),
    { numRuns: 25 },
  );
});

const ring = { topology: { ring: 5 }, links: { delay: "5ms" }, origins: [{ at: 1, delay: 0 }], catalog: unrepeated };

test("a failed link loses what is on it, and its traffic goes round until it recovers", () => {
  const events = [
    { at: "2s", fail: [1, 2] },
    { at: "4s", recover: [2, 1] },
  ];
  const result = simulate(networkOf({ ...ring, demand: { rate: 5000, at: 2 }, events }), {
    warmup: 0,
    requests: 30_000,
    timeline: 1,
  });
  expect(result.timeline.slice(0, 5).map(({ delay }) => Number(delay.toFixed(3)))).toEqual([
    0.01, 0.01, 0.04, 0.04, 0.01,
  ]);
  // A round trip's worth of requests: 50, give or take four standard deviations.
  expect(Math.abs(result.simulation.lost - 50)).toBeLessThan(28);
  expect(result.simulation.events.map(({ label }) => label)).toEqual(["link 1–2 fails", "link 2–1 recovers"]);
});

test("a timeline by router shows which way the traffic takes in each interval", () => {
  const catalog = { ...unrepeated, objectSize: 1000 };
  const network = networkOf({ ...ring, catalog, demand: { rate: 5000, at: 2 }, events: [{ at: "2s", fail: [1, 2] }] });
  const run = { warmup: 0, requests: 22_000, timeline: 1, runs: 2 };
  const { timeline } = simulate(network, { ...run, timelineByRouter: true });
  // In units of the demand: 5,000 requests a second, for 8,000 bits each.
  const rates = ({ routers }) => routers.map(({ requestRate }) => Number((requestRate / 5000).toFixed(1)));
  const busy = ({ links }) => links.filter(({ load }) => Math.abs(load / 4e7 - 1) < 0.05).map(({ to }) => to);
  expect([rates(timeline[1]), busy(timeline[1]).sort()]).toEqual([
    [1, 1, 0, 0, 0],
    ["1", "2"],
  ]);
  expect([rates(timeline[3]), busy(timeline[3]).sort()]).toEqual([
    [1, 1, 1, 1, 1],
    ["1", "2", "3", "4", "5"],
  ]);
  expect(timeline.map(({ routers, links, ...row }) => row)).toEqual(simulate(network, run).timeline);
  const long = { requests: 5e6, timeline: 0.2, timelineByRouter: true };
  const large = networkOf({ ...ring, topology: { ring: 200 }, demand: { rate: 5000, at: 2 } });
  expect(() => simulate(large, long)).toThrow(/at most 1000000 rows/);
});

test("a failed router's consumers move to the nearest that is up", () => {
  const topology = {
    edges: [
      { from: "a", to: "b", delay: "1ms" },
      { from: "b", to: "c", delay: "10ms" },
      { from: "a", to: "c", delay: "5ms" },
    ],
  };
  const scenario = {
    topology,
    links: {},
    origins: [{ at: "c", delay: 0 }],
    catalog: unrepeated,
    demand: { rate: 100, at: "a" },
  };
  const { network } = simulate(networkOf({ ...scenario, events: [{ at: 0, fail: "a" }] }), {
    warmup: 0,
    requests: 100,
  });
  expect([network.availability, network.delay]).toEqual([1, expect.closeTo(0.02, 9)]);
});

test("consumers that are cut off from every origin get a warning", () => {
  const { warnings, network } = simulate(networkOf({ catalog: unrepeated, events: [{ at: 0, fail: [2, 3] }] }), {
    warmup: 0,
    requests: 9000,
  });
  expect(network.availability).toBeCloseTo(1 / 3, 1);
  expect(warnings.join()).toMatch(/consumers at "1", "2" are cut off from every origin/);
});

test.each([{ restart: 1 }, { purge: "object-*" }])("after %o a cache refills as 1 − e^(−t)", (event) => {
  const scenario = {
    topology: { line: 1 },
    links: { delay: 0 },
    catalog: { objects: 5000, zipf: 0 },
    demand: { rate: 5000 },
    caches: { size: 5000 },
  };
  const { timeline } = simulate(networkOf({ ...scenario, events: [{ at: "1s", ...event }] }), {
    warmup: 100_000,
    requests: 20_000,
    timeline: 1,
  });
  const expected = [1, Math.exp(-1), 1 - Math.exp(-1) + Math.exp(-2)];
  for (const [row, hitRatio] of expected.entries())
    expect(Math.abs(timeline[row].hitRatio - hitRatio)).toBeLessThan(0.025);
});

test("a trace's events count from its first measured request", () => {
  const rows = [0, 100, 101, 102, 103].map((time) => ({ time, object: 0 }));
  const network = tracedNetwork(rows, { topology: { line: 1 }, events: [{ at: "2s", restart: 1 }] });
  expect(simulate(network, { warmup: 1, timeline: 1 }).timeline.map(({ hitRatio }) => hitRatio)).toEqual([1, 1, 0]);
});

test("load and classes change the rate at their times", () => {
  const classes = [
    { name: "always", rate: 1000 },
    { name: "burst", rate: 4000, from: "1s", until: "2s" },
  ];
  const events = [
    { at: "3s", load: 0 },
    { at: "4s", load: 2 },
  ];
  const { timeline } = simulate(networkOf({ ...one, demand: { classes }, events }), { requests: 10_000, timeline: 1 });
  for (const [row, rate] of [1000, 5000, 1000, 0, 2000].entries()) {
    expect(Math.abs(timeline[row].requestRate - rate)).toBeLessThanOrEqual(4 * Math.sqrt(rate));
  }
});

test("an event that the run does not reach gets a warning", () => {
  expect(simulate(networkOf({ events: [{ at: "1h", restart: 1 }] }), { requests: 1000 }).warnings.join()).toMatch(
    /before "1 restarts" at 3600 s/,
  );
});

test.each([
  [
    { events: [{ at: "1s", fail: [1, 3] }] },
    'events[0].fail: there is no link between "1" and "3". "1" is linked to "2".',
  ],
  [{ events: [{ at: "1s", recover: 1 }] }, "nothing of that is down at 1 s"],
  [{ events: [{ at: "1s", fail: { router: 1, node: 2 } }] }, '"1" is one server'],
  [{ events: [{ at: "1s" }] }, "nothing happens in this event"],
  [{ events: Array(10_001).fill({ at: 0, load: 1 }) }, "10,001 events, and the limit is 10,000"],
  [{ demand: { rate: 1, at: { degree: 7 } } }, "no router has degree=7"],
  [{ caches: { size: 1, partitions: { web: 0.5 } } }, 'there is no class "web"'],
  [{ forwarding: { name: "nearest-replica", return: "multicast" } }, "return is a setting of hash"],
])("%# is refused", (scenario, message) => {
  expect(() => networkOf(scenario)).toThrow(message);
});

test("routers can be chosen by degree or level, and a name wins over a selector", () => {
  const scenario = { topology: { tree: { arity: 2, levels: 3 } }, demand: { rate: 1, at: { degree: "2.." } } };
  const { routers } = networkOf({ ...scenario, caches: { sizes: { "L1-1": 9, "level=1": 5 } } });
  expect(routers.map(({ rate, capacity }) => `${rate} ${capacity}`)).toEqual([
    "0 9",
    "0 5",
    "0 5",
    "0 5",
    "1 0",
    "1 0",
    "1 0",
  ]);
});

test.each([
  ["hash", 0.4],
  ["random", 0.1],
])("four servers balanced by %s hit %d of a uniform catalogue", (balance, hitRatio) => {
  const scenario = {
    ...one,
    catalog: { objects: 2000, zipf: 0 },
    demand: { rate: 1 },
    caches: { size: 800, nodes: 4, balance },
  };
  expect(simulate(networkOf(scenario), { requests: 100_000 }).network.hitRatio).toBeCloseTo(hitRatio, 2);
});

test("a class with a partition is not polluted by another", () => {
  const classes = [
    { name: "web", rate: 10, catalog: { objects: 100, zipf: 0 } },
    { name: "junk", rate: 90, catalog: unrepeated },
  ];
  const hitRatio = (partitions) =>
    simulate(networkOf({ ...one, catalog: {}, demand: { classes }, caches: { size: 100, partitions } }), {
      requests: 300_000,
    }).classes[0].hitRatio;
  expect(hitRatio({ web: 0.6 })).toBeCloseTo(0.6, 1.7);
  expect(hitRatio(null)).toBeLessThan(0.11);
});

test("a flood of Interests blocks a PIT as Erlang's formula says", () => {
  const classes = [
    { name: "users", rate: 50 },
    { name: "flood", rate: 5, pattern: "nonexistent" },
  ];
  const scenario = { ...one, catalog: unrepeated, demand: { classes }, pit: { size: 10, lifetime: "2s" } };
  const offered = 50 * 0.02 + 5 * 2;
  let blocked = 1;
  for (let entries = 1; entries <= 10; entries++) blocked = (offered * blocked) / (entries + offered * blocked);
  const [users, flood] = simulate(networkOf(scenario), { warmup: 2000, requests: 300_000 }).classes;
  expect(Math.abs(users.availability - (1 - blocked))).toBeLessThan(0.015);
  expect(flood.availability).toBe(0);
});

test("a download takes a round trip for each window of chunks", () => {
  const scenario = {
    ...one,
    catalog: { ...unrepeated, objectSize: "10kB", chunks: 10 },
    demand: { rate: 1, window: 4 },
  };
  const { network } = simulate(networkOf(scenario), { warmup: 0, requests: 500 });
  expect([network.downloadTime, network.requestRate, network.throughput]).toEqual(
    [0.06, 10, 80_000].map((each) => expect.closeTo(each, 6)),
  );
});

test("a consumer that asks again waits its timeout for each loss, over any number of routers", () => {
  const scenario = {
    links: { delay: "5ms", loss: 0.05 },
    catalog: unrepeated,
    demand: { rate: 10, at: 1, retransmit: "100ms" },
  };
  const { network } = simulate(networkOf({ ...scenario, caches: { size: 0 } }), { warmup: 0, requests: 100_000 });
  const success = 0.95 ** 6;
  expect(network.availability).toBe(1);
  expect(network.delay / (0.03 + (0.1 * (1 - success)) / success)).toBeCloseTo(1, 1.7);
});

test("a timeout shorter than the round trip still gets the first answer", () => {
  const scenario = {
    links: { delay: "5ms" },
    catalog: unrepeated,
    demand: { rate: 10, at: 1, retransmit: "7ms" },
    caches: { size: 0 },
  };
  const { network } = simulate(networkOf(scenario), { warmup: 0, requests: 1000 });
  expect([network.availability, network.delay]).toEqual([1, expect.closeTo(0.03, 9)]);
});

test("each further run of a synthetic workload draws its own", () => {
  const synthetic = { requests: 3000, rate: 1, lifetime: "1min" };
  const network = networkOf(
    { catalog: {}, demand: { synthetic } },
    { trace: syntheticTrace({ ...synthetic, lifetime: 60 }) },
  );
  expect(simulate(network, { runs: 4 }).network.margins.hitRatio).toBeGreaterThan(0.005);
});

test.each([
  [{ events: [{ at: 0, load: 2 }] }, "events"],
  [{ forwarding: "nearest-replica" }, "forwarding"],
  [{ caches: { size: 10, nodes: 2 } }, "caches.nodes"],
  [{ caches: { size: 10, admission: "tinylfu" } }, "caches.admission"],
  [{ catalog: { objects: 9, zipf: 1, chunks: 2 } }, "catalog.chunks"],
  [{ catalog: { objects: 9, zipf: 1, sizes: "pareto" } }, "catalog.sizes"],
  [{ demand: { rate: 1, retransmit: "1s" } }, "demand.retransmit"],
  [{ demand: { classes: [{ name: "a", rate: 1 }] } }, "demand.classes"],
])("a model refuses by name what it cannot take: %#", (scenario, key) => {
  for (const model of ["refined", "aggregation", "mca"])
    expect(() => analyze(networkOf(scenario), { model })).toThrow(key);
});

test("a run's first drop may come while many Interests are pending", () => {
  const network = networkOf({
    topology: { tree: { arity: 3, levels: 2 } },
    links: { delay: "10ms" },
    catalog: { objects: "10k", zipf: 0.8 },
    caches: { size: 500, partitions: { users: 0.8 } },
    pit: { size: 200, lifetime: "1s" },
    demand: {
      classes: [
        { name: "users", rate: 500 },
        { name: "flood", at: "L1-1", rate: 300, pattern: "nonexistent", from: "20s", until: "40s" },
        { name: "pollution", rate: 100, catalog: { objects: "1G", zipf: 0 } },
      ],
    },
  });
  const { classes } = simulate(network, { requests: 120_000 });
  const [users, flood] = classes;
  expect(users.availability).toBeGreaterThan(0.8);
  expect(flood.availability).toBe(0);
});
