import { groupAlike } from "../../models/alike.js";
import type { Network } from "../../network/network.js";
import { resized } from "./questions.js";

/** Routers that a plan gives the same size, to within one object. */
export type Tier = readonly number[];

/** Only routers that nothing tells apart share a tier. Of today's sizes, only those that are `kept` count. */
export function alikeTiers(network: Network, kept: ReadonlyMap<number, number>): Tier[] {
  const sizes = network.routers.map((_, router) => 1 + (kept.get(router) ?? -1));
  return tiersBy(groupAlike(resized(network, { sizes, unit: network.caches.unit })));
}

/** A tree's levels. On any other graph, a level is the routers that are equally many hops from their nearest origin. */
export function levelTiers({ routers, origins }: Network): Tier[] {
  if (routers[0].level !== undefined) return tiersBy(routers.map(({ level = 0 }) => level));
  const nearest = new Array<number>(routers.length).fill(Infinity);
  for (const { route } of origins) {
    const hops = new Int32Array(routers.length);
    for (const router of route.order.toReversed()) {
      hops[router] = 1 + (hops.at(route.nextHop[router]) ?? 0);
      nearest[router] = Math.min(nearest[router], hops[router]);
    }
  }
  return tiersBy(nearest);
}

function tiersBy(keys: Iterable<number>): Tier[] {
  const tiers = new Map<number, number[]>();
  for (const [router, key] of [...keys].entries()) {
    if (!tiers.has(key)) tiers.set(key, []);
    tiers.get(key)?.push(router);
  }
  return [...tiers.values()];
}

/** The requests per second that would pass each router if none had a cache, with the origins equally busy. */
export function throughTraffic({ routers, origins }: Network): number[] {
  const traffic = new Array<number>(routers.length).fill(0);
  for (const { route } of origins) {
    const rates = routers.map(({ rate }) => rate / origins.length);
    for (const router of route.order) {
      traffic[router] += rates[router];
      if (route.nextHop[router] < routers.length) rates[route.nextHop[router]] += rates[router];
    }
  }
  return traffic;
}
