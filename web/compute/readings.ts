import type { Network, Result } from "../../src/index.js";

const ROUTER_FIGURES = [
  "hitRatio",
  "aggregationRatio",
  "requestRate",
  "delay",
  "availability",
  "pitEntries",
  "cacheSize",
] as const;

export type RouterFigure = (typeof ROUTER_FIGURES)[number];

/** A result by column, which is quick to send to the page however large the network. NaN: no such figure. */
export interface Readings {
  readonly routers: Readonly<Record<RouterFigure, Float64Array>>;
  /** Whether the cache sizes are in bytes, as they are wherever the scenario writes them so. */
  readonly inBytes: boolean;
  /** Bits per second on each of the network's links, both ways together. */
  readonly loads: Float64Array;
  /** In an interval of a timeline: the routers and links that were down for any of it. */
  readonly down?: Readonly<Record<"routers" | "links", ReadonlySet<number>>>;
}

type Places = Pick<Result, "routers" | "links">;

/** Without a result, only the cache sizes are known. */
export function readingsOf(network: Network, result?: Places): Readings {
  const { unit, writtenIn = unit } = network.caches;
  const scale = writtenIn === "bytes" && unit === "objects" ? bytesOfEach(network.demand) : 1;
  const column = (figure: RouterFigure): Float64Array =>
    Float64Array.from(network.routers, ({ capacity }, router) =>
      figure === "cacheSize" ? scale * capacity : (result?.routers[router][figure] ?? Number.NaN),
    );
  const routers = Object.fromEntries(ROUTER_FIGURES.map((figure) => [figure, column(figure)]));
  const loads = result ? loadsOf(network, result) : new Float64Array(network.links.length).fill(Number.NaN);
  return { routers: routers as Readings["routers"], inBytes: writtenIn === "bytes", loads };
}

/** Of one object or chunk, where all are alike. */
function bytesOfEach(demand: Network["demand"]): number {
  if (demand.kind === "trace") return demand.objectSize;
  const { objectSize, chunks = 1 } = demand.classes?.[0].catalog ?? demand.catalog;
  return objectSize / chunks;
}

function loadsOf({ routers, origins, links }: Network, result: Places): Float64Array {
  const nodes = new Map([...routers, ...origins].map(({ id }, node) => [id, node]));
  const pair = (a = 0, b = 0): number => Math.min(a, b) * nodes.size + Math.max(a, b);
  const loads = new Map<number, number>();
  for (const { from, to, load } of result.links) {
    const key = pair(nodes.get(from), nodes.get(to));
    loads.set(key, (loads.get(key) ?? 0) + load);
  }
  return Float64Array.from(links, ({ from, to }) => loads.get(pair(from, to)) ?? 0);
}
