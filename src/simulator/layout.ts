import { COUNTERS, PLAIN_OBJECTS } from "../kernel/terms.js";
import { sum } from "../math/statistics.js";
import { apportion } from "../network/allocation.js";
import { catalogsOf, meanObjectBytes, objectCount, sampleOf, streamsOf } from "../network/demand.js";
import { expires, featuresOf, forwardingName } from "../network/features.js";
import type { Network } from "../network/network.js";
import { kernelExportOf } from "../policies/eviction/in-kernel.js";
import type { Definitions } from "../policies/own/definitions.js";
import { roundTrips } from "./round-trip.js";
import { LONGEST_WARM_UP, type Settings } from "./settings.js";

/** Up to this many caches × objects, every cache has a word for every object, which spares the hashing. */
const MOST_DIRECT_WORDS = 2 ** 23;
/** Tables beyond this many bytes in all do not fit in a processor's caches. */
const CACHED_BYTES = 2 ** 23;
/** Of an instance's 4 GiB. The rest is for what the estimates miss. */
export const INSTANCE_BYTES = 3 * 2 ** 30;

/** Bytes. */
const PER_CACHE = 600;
const PER_ROUTER = 1500;
const PER_ROUTE = 100;
const PER_INDEX_CELL = 8;
const PER_PENDING_INTEREST = { plain: 100, detailed: 250 };
const PER_FAR_OBJECT = 32;
/** Of a policy that does not say. */
const PER_OBJECT_IN_POLICY = 40;

/** One cache of a router. */
export interface CachePlace {
  readonly capacity: number;
  /** 0 for the run's own instance of the kernel, and from 1 for its annexes. */
  readonly instance: number;
  /** See `CacheLayout`. */
  readonly objects: number;
  readonly expected: number;
}

/** How a run will use memory, worked out before it starts. */
export interface MemoryLayout {
  /** Whether packets can be small: see `isPlain` in kernel/network/run.ts. */
  readonly isPlain: boolean;
  readonly readsAhead: boolean;
  /** Whether all caches share one table of direct indexes: see `interleaveIndexes` in kernel/network/caches.ts. */
  readonly interleaves: boolean;
  /** The caches that each server is divided into: one for each partition, and as many again for local shares. */
  readonly parts: number;
  /** By router, and within one by server and then by part. */
  readonly caches: readonly (readonly CachePlace[])[];
  /** At most, in bytes. */
  readonly bytes: Readonly<Record<"routers" | "stored" | "pending" | "farObjects", number>>;
}

export function layOut(
  network: Network,
  definitions: Definitions,
  settings: Settings,
  room = INSTANCE_BYTES,
): MemoryLayout {
  const { routers, origins, demand } = network;
  const { policy, placement, forwarding } = definitions;
  const sample = sampleOf(network);
  const objects = sample?.objects ?? objectCount(demand);
  const isPlain = demand.kind === "catalog" && placement.create === undefined && featuresOf(network).length === 0;
  const shares = partShares(network);
  const requests = settings.requests + (settings.warmup ?? LONGEST_WARM_UP);
  const likelyShare = (settings.requests + (settings.warmup ?? settings.requests)) / requests;
  const { load, pending } = trafficWithoutHits(network, requests);
  const roomEach = network.caches.unit === "bytes" ? meanObjectBytes(demand) : 1;
  const slotBytes = expires(network) ? 48 : network.caches.unit === "bytes" || sample ? 24 : 16;
  const policyBytes = policy.bytesPerObject ?? PER_OBJECT_IN_POLICY;
  const kernelBytes = slotBytes + (kernelExportOf(policy) ? policyBytes : 0);
  const cacheCount = shares.length * sum(routers.map(({ nodes = 1 }) => nodes));
  const areAllDirect = objects * cacheCount <= MOST_DIRECT_WORDS;

  const cohorts = 2 * Math.max(1, streamsOf(network).length) * (settings.ranks.length + 1);
  const routes = origins.length * PER_ROUTE + (forwarding.visitsRouters ? 32 * routers.length : 0);
  const bytes = {
    routers: routers.length * (PER_ROUTER + routes + cohorts * 8 * COUNTERS) + cacheCount * PER_CACHE,
    stored: 0,
    pending: sum(pending) * PER_PENDING_INTEREST[isPlain ? "plain" : "detailed"],
    farObjects: objects > PLAIN_OBJECTS ? Math.min(requests, 2 ** 31 - PLAIN_OBJECTS) * PER_FAR_OBJECT : 0,
  };
  const taken = [bytes.routers + bytes.pending + bytes.farObjects];
  let tableBytes = 0;

  const caches = routers.map(({ capacity, nodes = 1 }, router) => {
    const weights = Array.from({ length: nodes }, () => shares).flat();
    const capacities = weights.length === 1 ? [capacity] : apportion(capacity, weights);
    // Interests that leave the shortest path may come to any router.
    const reach = forwarding.visitsRouters || network.events?.length ? requests * mostChunks(network) : load[router];
    return capacities.map((own): CachePlace => {
      const stored = Math.min(own / roomEach, objects, reach);
      const waiting = Math.min(pending[router] / weights.length, objects);
      const expected = Math.ceil(Math.min(stored, reach * likelyShare) + waiting);
      const isDirect = areAllDirect || (objects <= 4 * expected && objects < PLAIN_OBJECTS);
      // A table that has to grow leaves the smaller ones behind.
      const cells = powerOfTwo(2 * (stored + waiting)) * (expected < stored ? 2 : 1);
      const indexBytes = isDirect ? 4 * powerOfTwo(objects) : PER_INDEX_CELL * cells;
      const fixedBytes = indexBytes + (own > 0 ? (policy.bytesPerCache ?? 0) : 0);
      const inKernel = fixedBytes + stored * kernelBytes;
      bytes.stored += fixedBytes + stored * (slotBytes + policyBytes);
      tableBytes += (isDirect ? 4 * objects : 2 * PER_INDEX_CELL * expected) + expected * slotBytes;
      const fitting = taken.findIndex((used) => used + inKernel <= room);
      const instance = fitting >= 0 ? fitting : taken.push(0) - 1;
      taken[instance] += inKernel;
      return { capacity: own, instance, objects: isDirect ? Math.max(1, objects) : 0, expected };
    });
  });
  const interleaves = areAllDirect && taken.length === 1;
  return { isPlain, readsAhead: tableBytes > CACHED_BYTES, interleaves, parts: shares.length, caches, bytes };
}

/** Each part's share of a server: the partitions, and under hash routing with a local share the same again for that. */
function partShares(network: Network): number[] {
  const { partitions = [1] } = network.caches;
  const local = forwardingName(network) === "hash" ? Number(network.forwarding?.parameters.local ?? 0) : 0;
  if (local === 0) return [...partitions];
  return [1 - local, local].flatMap((share) => partitions.map((partition) => share * partition));
}

/** For each router, the most Interests that can reach it, and the most that can be pending there at once. */
function trafficWithoutHits(network: Network, requests: number): { load: Float64Array; pending: Float64Array } {
  const { routers, origins, demand, pit } = network;
  const secondsOfRun = requests / sum(routers.map(({ rate }) => rate));
  const [load, pending] = [new Float64Array(routers.length), new Float64Array(routers.length)];
  const chunks = mostChunks(network);
  // Aggregation lets each neighbour have one Interest pending for an object; consumers may have any number.
  const distinct = pit.aggregation ? 2 * objectCount(demand) : Infinity;
  for (const [origin, seconds] of roundTrips(network).entries()) {
    const { order, nextHop } = origins[origin].route;
    const rates = Float64Array.from(routers, ({ rate }) => (rate * chunks) / origins.length);
    for (const router of order) {
      if (nextHop[router] < routers.length) rates[nextHop[router]] += rates[router];
      load[router] += rates[router] * secondsOfRun;
      const wait = Math.min(seconds[router], pit.lifetime, secondsOfRun);
      const own = (routers[router].rate * chunks * wait) / origins.length;
      pending[router] += Math.min(rates[router] * wait, distinct + own);
    }
  }
  return { load, pending };
}

function mostChunks(network: Network): number {
  return Math.max(1, ...catalogsOf(network.demand).map(({ chunks = 1 }) => chunks));
}

function powerOfTwo(value: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(8, value)));
}
