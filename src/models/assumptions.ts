import { type Feature, unknownFeatures } from "../network/features.js";
import { type Network, nodeId } from "../network/network.js";
import type { Problem, Traffic } from "./model.js";
import { sumOverObjects } from "./popularity-classes.js";
import { type Hop, hopsByLink } from "./stations.js";

/** Above this utilization, queues add more than a few packets' time to the delay. */
export const BUSY = 0.9;

/** The objection to a trace, or to an eviction policy, a placement or a feature that is not among those given. */
export function onlyLawsFor(
  network: Network,
  policies: readonly string[],
  placements: readonly string[],
  features: readonly Feature[] = [],
): string | undefined {
  const { demand, caches } = network;
  if (demand.kind === "trace") return "it needs a catalog and a demand rate, not a trace";
  const unknown = unknownFeatures(network, features);
  if (unknown !== undefined) return `it cannot take ${unknown}`;
  if (!policies.includes(caches.policy.name)) {
    return `it has no law for the policy ${caches.policy.name}, only for ${policies.join(", ")}`;
  }
  if (!placements.includes(caches.placement.name)) {
    return `it has no law for the placement ${caches.placement.name}, only for ${placements.join(", ")}`;
  }
  return undefined;
}

export function onlyLruEverywhere(network: Network): string | undefined {
  return onlyLawsFor(network, ["lru"], ["lce"]);
}

export function onlyLruWithPits(network: Network): string | undefined {
  const withoutPits = network.pit.aggregation
    ? undefined
    : "it is a model of aggregation, and pit.aggregation is false";
  return onlyLruEverywhere(network) ?? withoutPits;
}

/** Where the scenario goes beyond what the papers assume: links that neither lose nor queue, and PITs without limits. */
export function paperWarnings(model: string, problem: Problem, traffic: readonly Traffic[]): string[] {
  const { network, stations, classes } = problem;
  const faults: string[] = [];
  const busiest = busiestLink(problem, traffic);
  if (busiest.utilization > BUSY) {
    const state = busiest.utilization > 0.999 ? "saturated" : "nearly saturated";
    faults.push(`The link ${busiest.name} is ${state}, and ${model} leaves queues out of its delays and hit ratios.`);
  }
  if (network.links.some(({ loss }) => loss > 0)) {
    faults.push(`Links lose packets, which ${model} counts in availability only, not in hit ratios or throughput.`);
  }
  if (stations.some(({ index }) => mayFill(sumOverObjects(classes, traffic[index].pitEntries), network.pit.size))) {
    faults.push(`A PIT of ${network.pit.size} entries will fill, and ${model} takes it to be unlimited.`);
  }
  if (longestRoundTrip(problem, ({ link }) => 2 * link.delay) > network.pit.lifetime) {
    faults.push(`Some round trips outlast pit.lifetime, and ${model} takes entries never to expire.`);
  }
  return faults.map((fault) => `${fault} Check with simulate.`);
}

/** The number of entries is about Poisson, so it often strays two standard deviations above its mean. */
export function mayFill(meanEntries: number, size: number): boolean {
  return meanEntries + 2 * Math.sqrt(meanEntries) > size;
}

export function busiestLink(problem: Problem, traffic: readonly Traffic[]): { name: string; utilization: number } {
  let busiest = { name: "", utilization: 0 };
  for (const hops of problem.stations.flatMap(hopsByLink)) {
    let packets = 0;
    for (const { station, from, to } of hops) {
      packets += sumOverObjects(problem.classes, traffic[station.index].received, from, to);
    }
    const utilization = (packets * problem.objectBits) / hops[0].link.bandwidth;
    if (utilization > busiest.utilization) busiest = { name: linkName(problem.network, hops[0]), utilization };
  }
  return busiest;
}

/** In the direction of Data. */
function linkName(network: Network, { station, origin }: Hop): string {
  const sender = network.origins[origin].route.nextHop[station.router];
  return `from ${nodeId(network, sender)} to ${nodeId(network, station.router)}`;
}

/** The longest that a consumer's Interest and its Data can take, given the round trip of each hop. */
export function longestRoundTrip({ routes, stations }: Problem, roundTripOf: (hop: Hop) => number): number {
  const roundTrip = new Float64Array(stations.length);
  let longest = 0;
  for (const route of routes) {
    for (const hop of route.toReversed()) {
      const { station, parent } = hop;
      roundTrip[station.index] = roundTripOf(hop) + (parent ? roundTrip[parent.station.index] : 0);
      if (station.rate > 0) longest = Math.max(longest, roundTrip[station.index]);
    }
  }
  return longest;
}
