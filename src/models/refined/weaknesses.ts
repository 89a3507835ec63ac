import { BUSY, busiestLink, longestRoundTrip, mayFill } from "../assumptions.js";
import type { Problem } from "../model.js";
import { sumOverObjects } from "../popularity-classes.js";
import type { Station } from "../stations.js";
import type { StationState } from "./state.js";

// The kinds of scenario in which docs/accuracy.md finds the model weak. The thresholds only decide when to warn.
// They were chosen on seeds 1 to 5 of bench/accuracy.js, so the manual reports on others.

/** The share of a router's Interests that come during a download, above which their timing matters. */
const CROWDED = { usually: 0.3, whenSensitive: 0.15, withConsumers: 0.5 };
/** With more children than this, their rhythms average out. */
const FEW_CHILDREN = 4;
/** Routers that get less than this share of the consumers' requests do not raise warnings of their own. */
const MINOR = 0.01;
/** A cache of fewer objects than this matters if it serves more than that share of its Interests. */
const TINY = { size: 4, hitRatio: 0.2 };
/** The share of Interests that a queue or a PIT drops. Under aggregation a queue's is the least sure: see `shareDropped`. */
const NOTICEABLE_DROPS = { usually: 0.01, whenBlocking: 0.002 };

/** With a lifetime of fewer round trips than this, many requests meet a renewal under way. */
const FEW_ROUND_TRIPS = 15;

type Check = (problem: Problem, states: readonly StationState[]) => string | undefined;

const checks: readonly Check[] = [
  crowdedRouter,
  stalledCopies,
  starvedCache,
  tinyCache,
  saturatedLink,
  fullPit,
  gridlock,
  shortLifetime,
  briefCopies,
];

/** Warnings for whatever makes this scenario one that the model may get wrong. */
export function weaknesses(problem: Problem, states: readonly StationState[]): string[] {
  return checks.flatMap((check) => check(problem, states) ?? []).map((fault) => `${fault} Check with simulate.`);
}

function crowdedRouter(problem: Problem, states: readonly StationState[]): string | undefined {
  const { caches, pit } = problem.network;
  const sensitive =
    caches.placement.name === "lcd" || ["fifo", "perfect-lfu"].includes(caches.policy.name) || !pit.aggregation;
  // Where no cache evicts, the timing still decides how many Interests are aggregated.
  const crowded = (pit.aggregation ? busyStations : busyCaches)(problem, states).find((station) => {
    const { children, consumers } = joiningShares(problem, states, station);
    const feedsCache = states[station.index].above.nearTimes.some((time) => time > 0);
    if (feedsCache && children + consumers > CROWDED.withConsumers) return true;
    if (sensitive) return children + (pit.aggregation ? 0 : consumers) > CROWDED.whenSensitive;
    const counts = station.hops.map((hop) => hop.children.reduce((total, { copies }) => total + copies, 0));
    return children > CROWDED.usually && counts.every((count) => count <= FEW_CHILDREN);
  });
  return (
    crowded &&
    `Many Interests reach ${nameOf(problem, crowded)} while their object is on its way, so refined can be several points off.`
  );
}

/** Under `lcd` a copy comes down only on a hit, which a child cannot have if the cache turns over before it is back. */
function stalledCopies(problem: Problem, states: readonly StationState[]): string | undefined {
  if (problem.network.caches.placement.name !== "lcd") return undefined;
  const stalled = busyCaches(problem, states).find((station) => {
    const { index, capacity, hops } = station;
    const { time, slots, above } = states[index];
    const belowTopCache = hops.flatMap(({ children, origin }) => (above.nearTimes[origin] === 0 ? children : []));
    const roundTrips = belowTopCache.map(({ station, origin }) => states[station.index].channels[origin].roundTrip);
    // Twice the round trip, since the cache turns over faster until copies have come down.
    return (
      slots === capacity &&
      joiningShares(problem, states, station).children > MINOR &&
      roundTrips.some((roundTrip) => time.seconds < 2 * roundTrip)
    );
  });
  return (
    stalled &&
    `The cache at ${nameOf(problem, stalled)} turns over in about a round trip, so lcd may never bring copies down, and refined can be far off.`
  );
}

/** The model may also stall where the simulation does not: one lucky hit brings a copy down for good. */
function starvedCache(problem: Problem, states: readonly StationState[]): string | undefined {
  if (problem.network.caches.placement.name !== "lcd") return undefined;
  const starved = busyStations(problem, states).find(({ index }) => {
    const { slots, occupancy, pinned } = states[index];
    return occupancy.objects < slots / 2 && !pinned.includes(1);
  });
  return (
    starved &&
    `refined finds that lcd brings next to no copies down to ${nameOf(problem, starved)}, and can be far off.`
  );
}

function tinyCache(problem: Problem, states: readonly StationState[]): string | undefined {
  const tiny = busyCaches(problem, states).find(({ index, capacity }) => {
    const { hits, requests } = states[index].traffic;
    return (
      capacity < TINY.size &&
      sumOverObjects(problem.classes, hits) > TINY.hitRatio * sumOverObjects(problem.classes, requests)
    );
  });
  return (
    tiny &&
    `The cache at ${nameOf(problem, tiny)} holds fewer than ${TINY.size} objects, so refined can be a few points off.`
  );
}

function saturatedLink(problem: Problem, states: readonly StationState[]): string | undefined {
  const { name, utilization } = busiestLink(
    problem,
    states.map(({ traffic }) => traffic),
  );
  if (utilization <= BUSY) return droppingQueue(problem, states);
  return `The link ${name} is saturated, or nearly, so refined's delay is rough. If its queue drops Data, the other figures can be several points off.`;
}

/** A short queue drops packets long before its link is busy. */
function droppingQueue(problem: Problem, states: readonly StationState[]): string | undefined {
  const most = problem.network.pit.aggregation ? NOTICEABLE_DROPS.whenBlocking : NOTICEABLE_DROPS.usually;
  const starved = problem.stations.find((station) => shareDropped(problem, states[station.index], station) > most);
  return (
    starved &&
    `Bursts saturate a link to ${nameOf(problem, starved)}, whose queue then drops Data, so refined's availability and delay are rough.`
  );
}

/**
 * The share of a station's Interests that the queues on its links leave unanswered. With aggregation, one dropped packet
 * takes with it all who ask for the object until its entry expires.
 */
function shareDropped({ classes, network }: Problem, { channels, traffic }: StationState, { hops }: Station): number {
  const blockedFor = network.pit.aggregation ? network.pit.lifetime : 0;
  const { requests, forwarded } = traffic;
  let unanswered = 0;
  for (const { origin, from, to } of hops) {
    for (let k = from; k < to; k++) {
      const dropped = forwarded[k] * (1 - channels[origin].admitted);
      unanswered += classes.count[k] * (dropped + requests[k] * dropped * blockedFor);
    }
  }
  return unanswered / sumOverObjects(classes, requests);
}

function fullPit(problem: Problem, states: readonly StationState[]): string | undefined {
  const full = problem.stations.find(({ index }) => 1 - states[index].pit.room > NOTICEABLE_DROPS.usually);
  return (
    full &&
    `The PIT at ${nameOf(problem, full)} fills. Drops then come in bursts, so refined's availability and delay are rough.`
  );
}

/**
 * An Interest that a full PIT drops holds entries at the routers behind it until they expire. Where routes run both
 * ways, PITs that have once been full can so keep each other full. They are fullest while the caches are still empty.
 */
function gridlock(problem: Problem, states: readonly StationState[]): string | undefined {
  const { network, routes, stations, classes } = problem;
  if (network.pit.size === Infinity || new Set(network.origins.map(({ router }) => router)).size < 2) return undefined;
  const entries = new Float64Array(stations.length);
  for (const route of routes) {
    const share = sumOverObjects(classes, classes.popularity, route[0].from, route[0].to);
    const passing = new Float64Array(stations.length);
    const roundTrip = new Float64Array(stations.length);
    for (const { station, parent, copies } of route) {
      passing[station.index] += station.rate * share;
      if (parent) passing[parent.station.index] += copies * passing[station.index];
    }
    for (const { station, parent, origin } of route.toReversed()) {
      const { index } = station;
      roundTrip[index] = states[index].channels[origin].roundTrip + (parent ? roundTrip[parent.station.index] : 0);
      entries[index] += passing[index] * roundTrip[index];
    }
  }
  const full = stations.find(({ index }) => mayFill(entries[index], network.pit.size));
  return (
    full &&
    `The PIT at ${nameOf(problem, full)} can fill while caches are empty. Full PITs may then block each other for good, and refined would be far off.`
  );
}

function shortLifetime(problem: Problem, states: readonly StationState[]): string | undefined {
  const longest = longestRoundTrip(problem, ({ station, origin }) => states[station.index].channels[origin].roundTrip);
  if (longest <= problem.network.pit.lifetime) return undefined;
  return "Some round trips outlast pit.lifetime. refined lets an entry wait for its Data, so it overrates availability.";
}

/** A lone cache has no children that could fall into step. */
function briefCopies(problem: Problem, states: readonly StationState[]): string | undefined {
  const { freshness, routers } = problem.network;
  const longest = longestRoundTrip(problem, ({ station, origin }) => states[station.index].channels[origin].roundTrip);
  if (routers.length === 1 || (freshness?.ttl ?? Infinity) >= FEW_ROUND_TRIPS * longest) return undefined;
  return "Copies expire within a few round trips, so refined can be two points off in what it counts as hits and as aggregated.";
}

/** The stations that get enough requests to matter. */
function busyStations({ network, stations, stationOf, classes }: Problem, states: readonly StationState[]): Station[] {
  const least = MINOR * network.routers.reduce((total, { rate }) => total + rate, 0);
  const members = new Int32Array(stations.length);
  for (const station of stationOf) members[station]++;
  return stations.filter(
    ({ index }) => members[index] * sumOverObjects(classes, states[index].traffic.requests) > least,
  );
}

/** Those of them whose caches evict. */
function busyCaches(problem: Problem, states: readonly StationState[]): Station[] {
  return busyStations(problem, states).filter(
    ({ index }) => states[index].slots > 0 && states[index].time.seconds < Infinity,
  );
}

/** The shares of a station's Interests, duplicates from below aside, that come during a download, by their source. */
function joiningShares(
  { classes }: Problem,
  states: readonly StationState[],
  { index, hops, rate }: Station,
): { children: number; consumers: number } {
  const { count, popularity } = classes;
  let [children, all] = [0, rate];
  for (const { station, copies, from, to } of hops.flatMap((hop) => hop.children)) {
    const { traffic, upstream } = states[station.index];
    for (let k = from; k < to; k++) {
      all += copies * count[k] * traffic.forwarded[k];
      children += copies * count[k] * traffic.forwarded[k] * upstream.fates.rescued[k];
    }
  }
  const consumers = states[index].consumers.fates.rescued.reduce(
    (total, share, k) => total + count[k] * popularity[k] * share,
    0,
  );
  return { children: children / all, consumers: (rate * consumers) / all };
}

function nameOf({ network }: Problem, { router }: Station): string {
  return network.routers[router].id;
}
