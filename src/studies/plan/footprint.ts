import { sum } from "../../math/statistics.js";
import { meanObjectBytes, objectCount } from "../../network/demand.js";
import type { Network } from "../../network/network.js";
import { largestSizes } from "../../workload/sampling.js";

/** Where chance decides how much must be held, the mean is multiplied by this. */
const TO_SPARE = 2;

/** The size of a cache that holds everything. */
export function footprintOf(network: Network): number {
  const { caches, routers } = network;
  const servers = routers.reduce((most, { nodes = 1 }) => Math.max(most, nodes), 1);
  // Servers that are picked at random each come to hold everything, and a hash loads them unevenly.
  const copies = caches.balance === "random" ? servers : Math.min(servers, TO_SPARE);
  const smallestPart = Math.min(...(caches.partitions ?? [1]).filter((share) => share > 0));
  const room = Math.ceil((contentOf(network) * copies) / smallestPart);
  return Math.min(room, Math.floor(Number.MAX_SAFE_INTEGER / routers.length));
}

/** The room that one copy of each object takes. */
function contentOf({ demand, caches }: Network): number {
  const inBytes = caches.unit === "bytes";
  if (demand.kind === "catalog") return objectCount(demand) * (inBytes ? TO_SPARE * meanObjectBytes(demand) : 1);
  const { trace } = demand;
  const room = inBytes ? largestSizes(trace) : new Float64Array(trace.objects).fill(1);
  if (trace.sampling === undefined) return sum(room);
  const { weights, log } = trace.sampling;
  return Math.max(inBytes ? log.footprint : log.objects, sum(room.map((own, object) => own * weights[object])));
}

/**
 * `weights`, changed so that no router's part of `budget` exceeds `footprint`. The others share what that leaves over:
 * by their weights or, if they have none, by `fallback`.
 */
export function withinFootprint(
  weights: readonly number[],
  budget: number,
  footprint: number,
  fallback: readonly number[],
): readonly number[] {
  const full = new Set<number>();
  for (;;) {
    const open = (claims: readonly number[]): number[] => claims.map((claim, router) => (full.has(router) ? 0 : claim));
    const claims = sum(open(weights)) > 0 ? open(weights) : open(fallback);
    const [total, rest] = [sum(claims), budget - full.size * footprint];
    // Every router that could use room is full, so the rest is of no use anywhere.
    if (total === 0) return weights.map((_, router) => Number(full.has(router)));
    const sizes = claims.map((claim, router) => (full.has(router) ? footprint : (rest * claim) / total));
    const overfull = [...sizes.keys()].filter((router) => sizes[router] > footprint);
    if (overfull.length === 0) return full.size === 0 ? weights : sizes;
    for (const router of overfull) full.add(router);
  }
}
