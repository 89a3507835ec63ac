import type { Link, Network, Route } from "../../network/network.js";
import { NO_ROUTE } from "../../network/routing.js";

/** Each router's way to the root of a route, for an Interest that goes there and Data that comes back. */
export interface Paths {
  readonly route: Route;
  /** Seconds for an Interest to get there, and for Data to come back, without any wait in a queue. */
  readonly there: Float64Array;
  readonly back: Float64Array;
  /** The chance that a packet survives it in one direction. */
  readonly survives: Float64Array;
}

export function pathsAlong({ links }: Network, route: Route, objectBits: number): Paths {
  const size = route.nextHop.length;
  const [there, back, survives] = [new Float64Array(size), new Float64Array(size), new Float64Array(size).fill(1)];
  for (const router of route.order.toReversed()) {
    const next = route.nextHop[router];
    if (next === NO_ROUTE) continue;
    const { delay, bandwidth, loss } = links[route.link[router]];
    there[router] = delay + (there.at(next) ?? 0);
    back[router] = delay + objectBits / bandwidth + (back.at(next) ?? 0);
    survives[router] = (1 - loss) * (survives.at(next) ?? 1);
  }
  return { route, there, back, survives };
}

/** One link that stands for a router's whole way. */
export function asLink({ there, back, survives }: Paths, router: number, to: number): Link {
  const delay = (there[router] + back[router]) / 2;
  return { from: 0, to, delay, bandwidth: Infinity, loss: 1 - survives[router], queue: 0 };
}

/** 1 for `home` and for each router whose way crosses it, and 0 for the others. */
export function behind({ order, nextHop }: Route, home: number): Uint8Array {
  const marks = new Uint8Array(nextHop.length);
  for (const router of order.toReversed()) marks[router] = router === home ? 1 : (marks.at(nextHop[router]) ?? 0);
  return marks;
}
