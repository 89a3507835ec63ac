// Seeded random scenarios for the accuracy benchmark.
import { Random } from "../dist/math/random.js";
import { compile } from "../dist/network/compile.js";
import { parseScenario } from "../dist/scenario/parse-scenario.js";

/** Draws from one scenario's own stream of random numbers. */
function dice(...seeds) {
  const random = new Random(...seeds);
  const rounded = (value) => Number(value.toPrecision(3));
  return {
    chance: (probability) => random.uniform() < probability,
    pick: (choices) => choices[random.below(choices.length)],
    whole: (low, high) => low + random.below(high - low + 1),
    between: (low, high) => rounded(low + (high - low) * random.uniform()),
    logBetween: (low, high) => rounded(low * (high / low) ** random.uniform()),
  };
}

const topologies = [
  ({ pick }) => {
    const [arity, levels] = pick([
      [2, 2],
      [2, 3],
      [2, 4],
      [3, 2],
      [3, 3],
      [4, 2],
      [4, 3],
      [5, 3],
      [8, 2],
      [16, 2],
    ]);
    return { tree: { arity, levels } };
  },
  ({ whole }) => ({ line: { routers: whole(2, 7) } }),
  ({ whole, pick }) =>
    pick([
      { ring: { routers: whole(4, 10) } },
      { grid: { rows: whole(2, 4), columns: whole(3, 5) } },
      { barabasiAlbert: { routers: whole(8, 30), linksPerRouter: whole(1, 2), seed: whole(1, 1000) } },
    ]),
];

export const networkOf = (scenario) => compile(parseScenario(scenario));

/** LRU with copies everywhere, on a tree, a line or a mesh. `mostRate` bounds the requests a second in all. */
function plainScenario(die, index, mostRate = Infinity) {
  const { chance, pick, whole, between, logBetween } = die;
  const topology = topologies[index % topologies.length](die);
  const objects = Math.round(logBetween(200, 50_000));
  const size = Math.round(logBetween(5, Math.min(1000, objects / 8)));
  const delay = logBetween(1, 40);
  const scenario = {
    topology,
    links: { delay: `${delay}ms` },
    catalog: { objects, zipf: between(0.5, 1.3) },
    demand: { rate: 1 },
    caches: { size },
  };
  const { routers } = networkOf(scenario);
  const ids = routers.map(({ id }) => id);
  const otherSize = () => (chance(0.15) ? 0 : Math.round(Math.min(size * logBetween(0.3, 5), objects / 4)));

  if (topology.tree) {
    if (chance(0.5)) scenario.caches.size = [size, ...Array.from({ length: topology.tree.levels - 1 }, otherSize)];
    if (chance(0.4)) scenario.origins = [{ at: ids.at(-1), delay: `${logBetween(10, 100)}ms` }];
  } else {
    if (chance(0.5)) scenario.demand.at = [ids[0], ...ids.slice(1).filter(() => chance(0.4))];
    if (chance(0.3)) scenario.caches.sizes = Object.fromEntries(ids.slice(1).map((id) => [id, otherSize()]));
    if (chance(topology.line ? 0.25 : 0.7)) {
      scenario.origins = Array.from({ length: whole(2, 4) }, () => ({ at: pick(ids) }));
    }
  }
  // From requests that never overlap to twice as many on one link as a cache holds.
  const inFlight = size * logBetween(0.0005, 2);
  const consumers = networkOf(scenario).routers.filter(({ rate }) => rate > 0).length;
  scenario.demand.rate = Number(Math.min((1000 * inFlight) / delay, mostRate / consumers).toPrecision(3));
  return scenario;
}

const withPolicy = (policy) => (scenario) => Object.assign(scenario.caches, { policy });
const withPlacement =
  (name) =>
  (scenario, { between }) => {
    scenario.caches.placement = name === "bernoulli" ? { name, probability: between(0.05, 0.8) } : name;
  };

/** Where packets are lost, a simulation must span many PIT lifetimes, so demand is kept below this. */
const LOSSY_RATE = 5000;
const PACKET_BITS = 8000;

/** Each kind changes a plain scenario as its name says. */
export const kinds = [
  { name: "lru", count: 120 },
  { name: "fifo", count: 24, change: withPolicy("fifo") },
  { name: "random", count: 24, change: withPolicy("random") },
  { name: "perfect-lfu", count: 18, change: withPolicy("perfect-lfu") },
  { name: "bernoulli", count: 24, change: withPlacement("bernoulli") },
  { name: "lcd", count: 24, change: withPlacement("lcd") },
  { name: "edge", count: 18, change: withPlacement("edge") },
  {
    name: "policy and placement",
    count: 30,
    change(scenario, die) {
      withPolicy(die.pick(["fifo", "random", "perfect-lfu"]))(scenario);
      withPlacement(die.pick(["bernoulli", "lcd", "edge"]))(scenario, die);
    },
  },
  {
    name: "no aggregation",
    count: 30,
    change(scenario, die) {
      scenario.pit = { aggregation: false };
      if (die.chance(0.25)) withPolicy(die.pick(["fifo", "random"]))(scenario);
      if (die.chance(0.25)) withPlacement(die.pick(["bernoulli", "lcd", "edge"]))(scenario, die);
    },
  },
  {
    name: "loss",
    count: 18,
    mostRate: LOSSY_RATE,
    change(scenario, { chance, logBetween }) {
      scenario.links.loss = logBetween(0.001, 0.1);
      scenario.pit = { aggregation: chance(0.6) };
    },
  },
  {
    name: "limited bandwidth",
    count: 18,
    mostRate: LOSSY_RATE,
    change(scenario, { chance, pick, logBetween }) {
      limitBandwidth(scenario, logBetween(0.15, 1.5), pick([5, 20, 100]));
      scenario.pit = { aggregation: chance(0.6) };
    },
  },
  {
    name: "limited PIT",
    count: 12,
    mostRate: LOSSY_RATE,
    change(scenario, { chance, logBetween }) {
      const inFlight = (totalRate(scenario) * 2 * Number.parseFloat(scenario.links.delay)) / 1000;
      scenario.pit = { aggregation: chance(0.6), size: Math.ceil(inFlight * logBetween(0.3, 2)) + 2 };
    },
  },
  {
    name: "overload, no aggregation",
    count: 24,
    mostRate: LOSSY_RATE,
    change(scenario, { pick, logBetween }) {
      limitBandwidth(scenario, logBetween(0.02, 0.3), pick([5, 20, 100]));
      scenario.pit = { aggregation: false, lifetime: "1000s" };
    },
  },
  {
    name: "few objects, short queue",
    count: 24,
    change(scenario, { chance, whole, logBetween }) {
      const objects = Math.round(logBetween(3, 60));
      scenario.catalog.objects = objects;
      scenario.caches = { size: chance(0.5) ? 0 : whole(1, Math.ceil(objects / 3)) };
      // From 0.03 to 3 requests for each object in one link's delay.
      const delay = logBetween(1, 10);
      scenario.links.delay = `${delay}ms`;
      scenario.demand.rate = 1;
      const perObject = (1000 * logBetween(0.03, 3)) / delay;
      scenario.demand.rate = Number(
        (Math.min(objects * perObject, 4 * LOSSY_RATE) / totalRate(scenario)).toPrecision(3),
      );
      limitBandwidth(scenario, logBetween(0.1, 1.5), whole(1, 10));
    },
  },
  { name: "lifetimes, age carried", count: 36, mostRate: LOSSY_RATE, change: withLifetime("carried") },
  { name: "lifetimes, age reset", count: 36, mostRate: LOSSY_RATE, change: withLifetime("reset") },
  {
    name: "hash routing",
    count: 36,
    change(scenario, die) {
      scenario.forwarding = { name: "hash", return: die.pick(["symmetric", "multicast"]) };
      if (die.chance(0.3)) withPolicy(die.pick(["fifo", "random"]))(scenario);
    },
  },
];

/** From a fifth of the time in which a consumer's requests would fill its cache, to a hundred times it. */
function withLifetime(age) {
  return (scenario, die) => {
    const filling = [scenario.caches.size].flat()[0] / scenario.demand.rate;
    // A simulation must span many lifetimes, and a lifetime many downloads.
    const longest = 20_000 / totalRate(scenario);
    const shortest = Number.parseFloat(scenario.links.delay) / 20;
    const ttl = Math.min(Math.max(filling * die.logBetween(0.2, 100), shortest), longest);
    scenario.freshness = { ttl: `${Math.round(1000 * ttl)}ms`, age };
    if (die.chance(0.3)) withPolicy(die.pick(["fifo", "random"]))(scenario);
    if (die.chance(0.2)) withPlacement(die.pick(["bernoulli", "edge"]))(scenario, die);
  };
}

/** Gives every link room for `share` of all the consumers' requests. */
function limitBandwidth(scenario, share, queue) {
  scenario.catalog.objectSize = PACKET_BITS / 8;
  scenario.links.bandwidth = `${Math.ceil(totalRate(scenario) * PACKET_BITS * share)}bps`;
  scenario.links.queue = queue;
}

function totalRate(scenario) {
  return networkOf(scenario).routers.reduce((total, { rate }) => total + rate, 0);
}

/** Every scenario, as `{kind, index, scenario}`. The kinds are interleaved, so that any first part is a fair sample. */
export function accuracyScenarios(seed) {
  const all = kinds.flatMap(({ name, count, change, mostRate }, kind) =>
    Array.from({ length: count }, (_, index) => {
      const die = dice(seed, kind, index);
      const scenario = plainScenario(die, index, mostRate);
      change?.(scenario, die);
      return { kind: name, index, scenario, place: index / count };
    }),
  );
  return all.sort((a, b) => a.place - b.place);
}
