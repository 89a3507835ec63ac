import { sum } from "../../math/statistics.js";
import { meanObjectBytes } from "../../network/demand.js";
import type { Route } from "../../network/network.js";
import { type Catalog, weightOf } from "../../workload/catalog.js";
import type { Brief } from "./judge.js";

/**
 * A rough model that costs next to nothing, used only to propose allocations for the real one to judge.
 *
 * Caches on one path hold much the same objects, so together they act like one cache of size S = (Σ size^overlap)^(1 /
 * overlap): the sum of their sizes if `overlap` is 1, and the largest as it grows. The requests that cross a link are
 * taken to be those for objects beyond rank S.
 */
export interface Sketch extends Brief {
  /** The room for the routers that are not kept. */
  readonly spent: number;
  readonly overlap: number;
}

const MOST_ROUNDS = 80;
/** Steps along paths that one sketch may take. */
const MOST_STEPS = 2e6;
/** For a trace, whose law is not known. */
const USUAL_LAW = { objects: Infinity, zipf: 0.8, plateau: 0 };

/** From the weights `start`, moves room to the routers where it saves most, until it saves the same at all that have any. */
export function sketchAllocation(sketch: Sketch, start: readonly number[]): number[] {
  const { network, kept, spent } = sketch;
  const { demand } = network;
  const roomEach = network.caches.unit === "bytes" ? meanObjectBytes(demand) : 1;
  const law = demand.kind === "catalog" ? demand.catalog : USUAL_LAW;
  const spend = (weights: readonly number[]): number[] => {
    const total = sum(weights);
    return weights.map((weight, router) => (kept.get(router) ?? (spent * weight) / total) / roomEach);
  };

  let sizes = spend(start);
  for (let round = 0, steps = 0; round < MOST_ROUNDS && steps < MOST_STEPS; round++) {
    const savings = new Float64Array(sizes.length);
    for (const { route } of network.origins) steps += addSavings(sketch, law, route, sizes, savings);
    const weights = sizes.map((size, router) =>
      kept.has(router) ? 0 : size * savings[router] ** (1 / Math.max(1, law.zipf)),
    );
    if (!(sum(weights) > 0)) break;
    sizes = spend(weights);
  }
  return sizes;
}

/** Adds what one more object of room would save at each router, on the way to one origin. Returns the steps taken. */
function addSavings(
  { network: { routers, links }, figure, overlap }: Sketch,
  law: Omit<Catalog, "objectSize">,
  { nextHop, link }: Route,
  sizes: readonly number[],
  savings: Float64Array,
): number {
  const powers = sizes.map((size) => size ** overlap);
  let steps = 0;
  for (const [consumer, { rate }] of routers.entries()) {
    if (rate === 0) continue;
    const path: { router: number; saving: number }[] = [];
    let power = 0;
    for (let router = consumer; router < routers.length; router = nextHop[router]) {
      power += powers[router];
      const joint = power ** (1 / overlap);
      const cost = figure === "delay" ? links[link[router]].delay : Number(nextHop[router] >= routers.length);
      const marginal = power > 0 && joint < law.objects ? (weightOf(law, joint + 1) * joint) / power : 0;
      path.push({ router, saving: rate * cost * marginal });
    }
    // A cache relieves every link above it.
    let above = 0;
    for (const { router, saving } of path.reverse()) {
      above += saving;
      if (sizes[router] > 0) savings[router] += (above * powers[router]) / sizes[router];
    }
    steps += path.length;
  }
  return steps;
}
