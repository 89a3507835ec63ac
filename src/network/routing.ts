import { type Adjacency, adjacency } from "./adjacency.js";
import type { Link, Network, Route } from "./network.js";

/** Delays are added as whole picoseconds, so that 0.1 ms + 0.2 ms ties with 0.3 ms. */
const TICKS_PER_SECOND = 1e12;

/**
 * The route to each origin of a connected network. `links` are those between routers, then one for each origin.
 * Paths have the least delay; ties go to fewer hops, then to the next hop that comes first in router order.
 */
export function findRoutes(routers: number, links: readonly Link[]): Route[] {
  const findRoute = routeFinder(routers, links);
  return links.flatMap(({ from, to }, link) => {
    if (to < routers) return [];
    const route = findRoute(from);
    route.nextHop[from] = to;
    route.link[from] = link;
    return [route];
  });
}

/** The next hop of a route's own root, and of a router that cannot reach it. The route's order leaves the latter out. */
export const NO_ROUTE = -1;

/** A function that finds the route to any router, over the links between routers that are up. */
export function routeFinder(
  routers: number,
  links: readonly Link[],
  isUp: (link: number) => boolean = () => true,
): (root: number) => Route {
  const usable = Int32Array.from(links.keys()).filter((link) => links[link].to < routers && isUp(link));
  const graph = adjacency(
    routers,
    Array.from(usable, (link) => links[link]),
  );
  const link = graph.link.map((position) => usable[position]);
  const ticks = Float64Array.from(links, ({ delay }) => Math.round(delay * TICKS_PER_SECOND));
  return (root) => leastDelayTree({ ...graph, link }, ticks, root);
}

/** Each router's delay along a route, one way; Infinity where it has none. */
export function delaysAlong({ nextHop, link, order }: Route, links: readonly Link[]): Float64Array {
  const delays = new Float64Array(nextHop.length).fill(Infinity);
  for (const router of order.toReversed()) {
    delays[router] = nextHop[router] === NO_ROUTE ? 0 : links[link[router]].delay + (delays.at(nextHop[router]) ?? 0);
  }
  return delays;
}

/** For each router, the sum of `amounts` over itself and all whose way crosses it. */
export function gathered({ order, nextHop }: Route, amounts: ArrayLike<number>): Float64Array {
  const sums = Float64Array.from(amounts);
  for (const router of order) {
    const next = nextHop[router];
    if (next !== NO_ROUTE && next < sums.length) sums[next] += sums[router];
  }
  return sums;
}

/** For each router, the pairs of a consumers' router and an origin whose path starts at it or crosses it. */
export function routeEntries({ routers, origins }: Network): number[] {
  const entries = routers.map(() => 0);
  const starts = routers.map(({ rate }) => (rate > 0 ? 1 : 0));
  for (const { route } of origins) {
    for (const [router, paths] of gathered(route, starts).entries()) entries[router] += paths;
  }
  return entries;
}

/** Dijkstra's algorithm. Hops break ties, so even over a link without delay a router is settled after its next hop. */
function leastDelayTree({ nodes, start, neighbour, link }: Adjacency, ticks: Float64Array, root: number): Route {
  const route = {
    nextHop: new Int32Array(nodes).fill(NO_ROUTE),
    link: new Int32Array(nodes),
    order: new Int32Array(nodes),
  };
  const frontier = new Frontier(nodes);
  const { delay, hops } = frontier;
  frontier.improve(root, 0, 0);
  let unsettled = nodes;
  while (!frontier.isEmpty) {
    const node = frontier.takeNearest();
    route.order[--unsettled] = node;
    for (let i = start[node]; i < start[node + 1]; i++) {
      const other = neighbour[i];
      const total = delay[node] + ticks[link[i]];
      const lead = delay[other] - total || hops[other] - (hops[node] + 1);
      if (lead < 0 || (lead === 0 && route.nextHop[other] < node)) continue;
      route.nextHop[other] = node;
      route.link[other] = link[i];
      if (lead > 0) frontier.improve(other, total, hops[node] + 1);
    }
  }
  return unsettled === 0 ? route : { ...route, order: route.order.subarray(unsettled) };
}

/** A binary heap of the routers that have been reached but not settled, by delay, then hops, then router order. */
class Frontier {
  readonly delay: Float64Array;
  readonly hops: Int32Array;
  private readonly heap: Int32Array;
  private readonly position: Int32Array;
  private size = 0;

  constructor(nodes: number) {
    this.delay = new Float64Array(nodes).fill(Infinity);
    this.hops = new Int32Array(nodes);
    this.heap = new Int32Array(nodes);
    this.position = new Int32Array(nodes);
  }

  get isEmpty(): boolean {
    return this.size === 0;
  }

  improve(node: number, delay: number, hops: number): void {
    let at = this.delay[node] === Infinity ? this.size++ : this.position[node];
    this.delay[node] = delay;
    this.hops[node] = hops;
    for (; at > 0 && this.precedes(node, this.heap[(at - 1) >> 1]); at = (at - 1) >> 1) {
      this.put(this.heap[(at - 1) >> 1], at);
    }
    this.put(node, at);
  }

  takeNearest(): number {
    const { heap } = this;
    const nearest = heap[0];
    const last = heap[--this.size];
    let at = 0;
    for (let child = 1; child < this.size; child = 2 * at + 1) {
      if (child + 1 < this.size && this.precedes(heap[child + 1], heap[child])) child++;
      if (!this.precedes(heap[child], last)) break;
      this.put(heap[child], at);
      at = child;
    }
    this.put(last, at);
    return nearest;
  }

  private precedes(a: number, b: number): boolean {
    return (this.delay[a] - this.delay[b] || this.hops[a] - this.hops[b] || a - b) < 0;
  }

  private put(node: number, at: number): void {
    this.heap[at] = node;
    this.position[node] = at;
  }
}
