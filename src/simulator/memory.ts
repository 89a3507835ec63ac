import { InputError } from "../errors/input-error.js";
import { option } from "../errors/option.js";
import { sum } from "../math/statistics.js";
import type { Network } from "../network/network.js";
import { evictionPolicies } from "../policies/eviction/registry.js";
import { LAST_PLAIN_RANK, MOST_FAR_RANKS } from "./arrivals.js";
import { roundTrips } from "./round-trip.js";
import { indexesDirectly, objectCount } from "./routers.js";
import { firstCohortOf, type Settings } from "./settings.js";
import { COUNTERS } from "./tally.js";
import { LONGEST_WARM_UP } from "./warm-up.js";

/** Where the caller does not say how much memory there is. */
const DEFAULT_MEMORY_LIMIT = 16 * 2 ** 30;

/** Bytes, with the slack of tables that grow by doubling. */
const PER_ROUTER = 2500;
const PER_HOP = 100;
const PER_STORED_OBJECT = 40;
/** More for each stored object under a policy that keeps a history of names. */
const PER_NAMED_OBJECT = 2500;
const PER_PENDING_INTEREST = 120;
const PER_FAR_RANK = 32;

export interface MemoryEstimate {
  /** Bytes for each run under way. */
  readonly running: number;
  /** Bytes for the counters of all runs, which are kept to the end. */
  readonly kept: number;
  /** What would help most. */
  readonly advice: string;
}

export function estimateMemory(network: Network, settings: Settings): MemoryEstimate {
  const { routers, origins } = network;
  const objects = objectCount(network);
  const requests = (settings.warmup ?? LONGEST_WARM_UP) + settings.requests;
  const { load, pending } = trafficWithoutHits(network, requests);
  const objectSize = network.caches.unit === "bytes" ? meanObjectSize(network) : 1;
  const stored = sum(routers.map(({ capacity }, router) => Math.min(capacity / objectSize, objects, load[router])));
  const keepsNames = evictionPolicies.some(({ name, needsNames }) => needsNames && name === network.caches.policy.name);
  const farRanks = objects > LAST_PLAIN_RANK ? Math.min(requests, MOST_FAR_RANKS) : 0;
  const kept = 8 * COUNTERS * routers.length * firstCohortOf(settings.batches, settings) * settings.runs;

  const perRouter = PER_ROUTER + PER_HOP * origins.length + (indexesDirectly(network) ? 4 * objects : 0);
  const parts: [bytes: number, advice: string][] = [
    [routers.length * perRouter, "Use fewer routers or origins"],
    [stored * (PER_STORED_OBJECT + (keepsNames ? PER_NAMED_OBJECT : 0)), "Use smaller caches"],
    [pending * PER_PENDING_INTEREST, "Lower the rate or the delays, so that fewer requests are in flight"],
    [farRanks * PER_FAR_RANK, `Give a shorter ${option("warmup")}`],
  ];
  const running = sum(parts.map(([bytes]) => bytes));
  parts.push([kept, "Ask for fewer ranks or runs"]);
  return { running, kept, advice: parts.reduce((most, part) => (part[0] > most[0] ? part : most))[1] };
}

/** How many runs fit in `limit` bytes side by side. Refuses a simulation of which not even one does. */
export function runsThatFit(network: Network, settings: Settings, limit = DEFAULT_MEMORY_LIMIT): number {
  const { running, kept, advice } = estimateMemory(network, settings);
  if (running + kept <= limit) return Math.floor((limit - kept) / running);
  const gigabytes = (bytes: number): string => `${Number((bytes / 1e9).toPrecision(2))} GB`;
  throw new InputError(
    `this simulation would need about ${gigabytes(running + kept)} of memory, and ${gigabytes(limit)} is available. ` +
      `${advice}, or use analyze.`,
  );
}

/** The most requests that can reach each router, and the most Interests that can be pending at once. */
function trafficWithoutHits(network: Network, requests: number): { load: Float64Array; pending: number } {
  const { routers, origins } = network;
  const secondsOfRun = requests / sum(routers.map(({ rate }) => rate));
  const load = new Float64Array(routers.length);
  let pending = 0;
  for (const [origin, seconds] of roundTrips(network).entries()) {
    const { order, nextHop } = origins[origin].route;
    const rates = Float64Array.from(routers, ({ rate }) => rate / origins.length);
    for (const router of order) {
      if (nextHop[router] < routers.length) rates[nextHop[router]] += rates[router];
      load[router] += rates[router] * secondsOfRun;
      // Aggregation lets each neighbour have one Interest pending for an object; consumers may have any number.
      const distinct = network.pit.aggregation ? 2 * objectCount(network) : Infinity;
      const wait = Math.min(seconds[router], network.pit.lifetime, secondsOfRun);
      pending += Math.min(rates[router] * wait, distinct + (routers[router].rate * wait) / origins.length);
    }
  }
  return { load, pending };
}

function meanObjectSize({ demand }: Network): number {
  if (demand.kind === "catalog") return demand.catalog.objectSize;
  const { size, requests } = demand.trace;
  return size === undefined ? demand.objectSize : Math.max(1, sum(size) / requests);
}
