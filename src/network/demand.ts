import type { Catalog } from "../workload/catalog.js";
import { isSampled, type SampledTrace, wholeOf } from "../workload/sampling.js";
import type { Trace } from "../workload/trace.js";
import type { Demand, DemandClass, Network } from "./network.js";

/** A class of demand with all that it leaves to the scenario filled in. */
export interface RequestStream extends Omit<DemandClass, "catalog"> {
  readonly catalog: Catalog;
  /** Whether it asks for the scenario's own catalogue, which ranks and origins' ranges refer to. */
  readonly isMain: boolean;
  /** All catalogues' chunks are numbered in one sequence, by their keys. This is the key of its first. */
  readonly firstKey: number;
}

/** Names that no origin has are drawn from this many. No router looks them up, so they count as new each time. */
const NONEXISTENT: Catalog = { objects: 2 ** 20, zipf: 0, plateau: 0, objectSize: 1 };

/** The classes of a catalogue's demand. Without any, all of it is one class. A trace has none. */
export function streamsOf({ demand, routers }: Network): RequestStream[] {
  if (demand.kind === "trace") return [];
  const { classes = [{ name: "all", rates: routers.map(({ rate }) => rate), exists: true, part: 0 }] } = demand;
  let keys = usesMainCatalog(demand) ? chunkCount(demand.catalog) : 0;
  return classes.map((each) => {
    if (!each.exists) return { ...each, catalog: NONEXISTENT, isMain: false, firstKey: objectCount(demand) };
    if (each.catalog === undefined) return { ...each, catalog: demand.catalog, isMain: true, firstKey: 0 };
    keys += chunkCount(each.catalog);
    return { ...each, catalog: each.catalog, isMain: false, firstKey: keys - chunkCount(each.catalog) };
  });
}

/** The network's trace, if that is a sample of a log. */
export function sampleOf({ demand }: Network): SampledTrace | undefined {
  return demand.kind === "trace" && isSampled(demand.trace) ? demand.trace : undefined;
}

/** The same network under another trace of the same log. */
export function withTrace(network: Network, trace: Trace): Network {
  return network.demand.kind === "trace"
    ? { ...network, demand: { ...network.demand, trace, synthetic: undefined } }
    : network;
}

/** What caches can store, in all: objects, or their chunks. */
export function objectCount(demand: Demand): number {
  if (demand.kind === "trace") return wholeOf(demand.trace).objects;
  return catalogsOf(demand).reduce((count, catalog) => count + chunkCount(catalog), 0);
}

/** The catalogues whose objects are asked for. */
export function catalogsOf(demand: Demand): Catalog[] {
  if (demand.kind === "trace") return [];
  const own = (demand.classes ?? []).flatMap(({ catalog }) => catalog ?? []);
  return usesMainCatalog(demand) ? [demand.catalog, ...own] : own;
}

/** The bytes of every Data packet; undefined where they differ. */
export function packetBytes(demand: Demand): number | undefined {
  if (demand.kind === "trace") return demand.trace.size === undefined ? demand.objectSize : undefined;
  const catalogs = catalogsOf(demand);
  const [bytes = 1, ...others] = new Set(catalogs.map(chunkBytes));
  return others.length === 0 && catalogs.every(({ sizes }) => sizes === undefined) ? bytes : undefined;
}

const meanBytesOfTraces = new WeakMap<object, number>();

/** The mean bytes of what caches store, with each object counted once. */
export function meanObjectBytes(demand: Demand): number {
  if (demand.kind === "catalog") {
    const bytes = catalogsOf(demand).reduce((total, { objects, objectSize }) => total + objects * objectSize, 0);
    return packetBytes(demand) ?? bytes / objectCount(demand);
  }
  const { size, object, objects, requests, sampling } = demand.trace;
  if (size === undefined) return demand.objectSize;
  if (sampling) return Math.max(1, sampling.log.footprint / sampling.log.objects);
  if (!meanBytesOfTraces.has(size)) {
    const sizes = new Float64Array(objects);
    for (let at = 0; at < requests; at++) sizes[object[at]] = size[at];
    meanBytesOfTraces.set(size, Math.max(1, sizes.reduce((total, bytes) => total + bytes, 0) / objects));
  }
  return meanBytesOfTraces.get(size) as number;
}

export function chunkBytes({ objectSize, chunks = 1 }: Catalog): number {
  return objectSize / chunks;
}

function chunkCount({ objects, chunks = 1 }: Catalog): number {
  return objects * chunks;
}

function usesMainCatalog({ classes }: Demand & { kind: "catalog" }): boolean {
  return classes === undefined || classes.some(({ catalog, exists }) => exists && catalog === undefined);
}
