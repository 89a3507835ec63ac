import { sum } from "../math/statistics.js";
import { meanObjectBytes } from "../network/demand.js";
import type { Network } from "../network/network.js";

const GB = 1e9;
const MONTH = 30 * 86_400;

/** The bytes of all caches. One that counts objects is taken to hold objects of the mean size. */
export function cacheBytes({ routers, caches, demand }: Network): number {
  return sum(routers.map(({ capacity }) => capacity)) * (caches.unit === "bytes" ? 1 : meanObjectBytes(demand));
}

/** A month's money for the caches and for what the origins send, at `originThroughput` bits a second. */
export function monthlyCost(network: Network, originThroughput: number): number | null {
  if (network.costs === undefined) return null;
  const { storage, egress } = network.costs;
  return (storage * cacheBytes(network) + (egress * MONTH * originThroughput) / 8) / GB;
}
