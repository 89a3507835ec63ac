import { sum } from "../math/statistics.js";
import { meanObjectBytes } from "../network/demand.js";
import type { Network } from "../network/network.js";

const GB = 1e9;
/** Seconds. */
export const MONTH = 30 * 86_400;

/** The bytes in one unit of a cache's size. One that counts objects is taken to hold objects of the mean size. */
export function unitBytes({ caches, demand }: Network): number {
  return caches.unit === "bytes" ? 1 : meanObjectBytes(demand);
}

/** A month's money for one unit of a cache's size. */
export function storagePrice(network: Network): number {
  return ((network.costs?.storage ?? 0) * unitBytes(network)) / GB;
}

/** A month's money for what the origins send, at `originThroughput` bits a second. */
export function egressCost({ costs }: Network, originThroughput: number): number {
  return ((costs?.egress ?? 0) * MONTH * originThroughput) / 8 / GB;
}

/** A month's money for that and for the caches. */
export function monthlyCost(network: Network, originThroughput: number): number | null {
  if (network.costs === undefined) return null;
  const room = sum(network.routers.map(({ capacity }) => capacity));
  return room * storagePrice(network) + egressCost(network, originThroughput);
}
