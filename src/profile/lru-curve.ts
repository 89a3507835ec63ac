import { logarithmicSizes } from "../workload/lru-curve.js";
import { grainOf } from "../workload/sampling.js";
import { firstAtLeast } from "./positions.js";
import type { WeighedTrace } from "./weigh.js";

/** The curve begins with the caches that hold this many of the sample's objects. */
const LEAST_HELD = 50;

/**
 * LRU's hits by size in objects, from a sample, as in Waldspurger et al., "Efficient MRC Construction with SHARDS", 2015:
 * a request's stack distance is the weight of the objects that were asked for since its own last was.
 */
export function sampledLruHits(trace: WeighedTrace, sizesPerDecade: number): { size: number; hits: number }[] {
  const { requests, objects, object, weight, count, sampling } = trace;
  const least = Math.min(LEAST_HELD * grainOf(trace, false), sampling.log.objects);
  const sizes = logarithmicSizes(sampling.log.objects, sizesPerDecade).filter((size) => size >= least);
  const ascending = Float64Array.from(sizes);
  const hits = new Float64Array(sizes.length);
  // A Fenwick tree over the requests, from 1. Each object's latest holds its weight.
  const tree = new Float64Array(requests + 1);
  const add = (place: number, amount: number): void => {
    for (let node = place; node <= requests; node += node & -node) tree[node] += amount;
  };
  const latest = new Int32Array(objects);
  let seen = 0;
  for (let at = 0; at < requests; at++) {
    const before = latest[object[at]];
    if (before === 0) seen += weight[at];
    else {
      let distance = 1 + seen;
      for (let node = before; node > 0; node &= node - 1) distance -= tree[node];
      // The last size holds every object, whatever their weights add up to.
      hits[firstAtLeast(ascending, sizes.length - 1, distance)] += count[at];
      add(before, -weight[at]);
    }
    add(at + 1, weight[at]);
    latest[object[at]] = at + 1;
  }
  let total = 0;
  return sizes.map((size, at) => {
    total += hits[at];
    return { size, hits: total };
  });
}
