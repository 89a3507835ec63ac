import { CacheStatus } from "../kernel/scan-terms.js";
import { IntMap } from "../structures/int-map.js";
import { STATUSES } from "../workload/outcome-count.js";
import type { TraceFacts } from "../workload/trace.js";
import { footprintOf } from "../workload/trace-summary.js";
import type { Excerpt } from "./excerpts.js";

/** The lines that one cache wrote, and its objects: each from the first number up to the second. */
export interface SiteLines {
  /** Empty for lines that name none. */
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly firstObject: number;
  readonly endObject: number;
}

/** An excerpt of a log, site by site, and within a site in order of time. */
export interface Lines {
  readonly length: number;
  readonly sites: readonly SiteLines[];
  /** Numbered anew at each site, since each site has its own copy. */
  readonly object: Int32Array;
  readonly time: Float64Array;
  /** At least 1. */
  readonly size: Float64Array;
  readonly status: Uint8Array;
  /** The log's own lifetimes, where it has them. */
  readonly ttl: Float64Array | undefined;
  /** By object. */
  readonly names: readonly string[];
  /** Lines by `CacheStatus`. */
  readonly counts: Float64Array;
  /** How many bytes and objects of the log each of the excerpt's stands for: 1, unless it is a sample. */
  readonly weight: { readonly bytes: number; readonly objects: number };
  readonly hasTimes: boolean;
  readonly hasSizes: boolean;
  /** By how much the difference of two logged times may be off: 1 where they are whole seconds, else 0. */
  readonly slack: number;
}

export function linesOf(excerpt: Excerpt, facts: TraceFacts, isSample: boolean): Lines {
  const { length } = excerpt;
  const logged = excerpt.columns as Required<Pick<Excerpt["columns"], "object" | "size" | "time" | "cache">>;
  const { site, ttl } = excerpt.columns;
  const siteOf = (at: number): number => site?.[at] ?? -1;
  const order = Array.from({ length }, (_, at) => at).sort(
    (a, b) => siteOf(a) - siteOf(b) || logged.time[a] - logged.time[b],
  );
  const inOrder = (figure: (at: number) => number): Float64Array => Float64Array.from(order, figure);

  const object = new Int32Array(length);
  const sites: SiteLines[] = [];
  /** The trace's number of each object. */
  const sources: number[] = [];
  for (let from = 0, to = 0; from < length; from = to) {
    const [numbers, firstObject] = [new IntMap(), sources.length];
    for (; to < length && siteOf(order[to]) === siteOf(order[from]); to++) {
      const source = logged.object[order[to]];
      if (numbers.get(source) === 0) numbers.set(source, sources.push(source));
      object[to] = numbers.get(source) - 1;
    }
    sites.push({ name: facts.sites?.[siteOf(order[from])] ?? "", from, to, firstObject, endObject: sources.length });
  }

  const status = Uint8Array.from(order, (at) => logged.cache[at]);
  const counts = new Float64Array(STATUSES);
  for (const each of status) counts[each]++;
  const time = inOrder((at) => logged.time[at]);
  return {
    ...{ length, sites, object, time, status, counts },
    size: inOrder((at) => logged.size[at] || facts.largestSize(logged.object[at]) || 1),
    ttl: ttl && inOrder((at) => ttl[at]),
    names: sources.map((source) => facts.nameOf(source)),
    weight: isSample ? weightOf(new Set(sources), facts) : { bytes: 1, objects: 1 },
    hasTimes: facts.hasTimes,
    hasSizes: facts.hasSizes,
    slack: time.every(Number.isInteger) ? 1 : 0,
  };
}

/** From the sample's share of the bytes, which unlike its share of the objects allows for the large ones that it drew. */
function weightOf(sampled: ReadonlySet<number>, facts: TraceFacts): Lines["weight"] {
  let bytes = 0;
  for (const object of sampled) bytes += facts.largestSize(object);
  const objects = facts.objects / sampled.size;
  return { bytes: bytes > 0 ? footprintOf(facts) / bytes : objects, objects };
}

/** Whether a line shows that the cache had a copy, fresh or not. */
export function showsCopy(status: CacheStatus): boolean {
  return status !== CacheStatus.miss && status !== CacheStatus.bypass;
}
