import type { Network } from "../network/network.js";
import { delaysAlong } from "../network/routing.js";

/** For each origin, then each router: the delay of the links from that router to the origin and back. */
export function roundTrips({ origins, links }: Network): Float64Array[] {
  return origins.map(({ route }) => delaysAlong(route, links).map((delay) => 2 * delay));
}

/** The longest round trip from any consumer to any origin. */
export function longestRoundTrip(network: Network): number {
  let longest = 0;
  for (const seconds of roundTrips(network)) {
    for (const [router, { rate }] of network.routers.entries())
      if (rate > 0) longest = Math.max(longest, seconds[router]);
  }
  return longest;
}
