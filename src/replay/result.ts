import { Outcome } from "../kernel/terms.js";
import { ratio } from "../math/statistics.js";
import type { CapacityUnit } from "../policies/eviction/policy.js";
import type { Freshness } from "../workload/freshness.js";
import { type CurveOutcome, logarithmicSizes } from "../workload/lru-curve.js";
import type { SampleFacts } from "../workload/sampling.js";
import type { TraceSummary } from "../workload/trace-summary.js";
import type { Testimony, Witness } from "../workload/witness.js";
import { type CacheOutcome, hitsAmong } from "./cache-run.js";
import type { PlannedCache } from "./lineup.js";
import type { RunningFigure } from "./timeline.js";

export const CURVE_SIZES_PER_DECADE = 20;

export interface ReplayResult {
  readonly trace: TraceSummary;
  /** Requests at the start that were served but not counted. */
  readonly warmup: number;
  /** For each policy, each size. */
  readonly results: readonly CacheResult[];
  /** LRU's miss ratio by size in objects. */
  readonly curve?: readonly CurvePoint[];
  /** Where the log has a cache status: that beside the one of `results` which is most like the log's cache. */
  readonly witness?: Witness & { readonly result: number };
  /** Where the figures are estimates from a profile's sample. `trace` and all counts are its log's. */
  readonly sample?: SampleFacts;
  readonly warnings: readonly string[];
}

export interface CacheResult {
  /** With the parameters that were given: `ppp-adaptive:prior=false`. */
  readonly policy: string;
  readonly size: number;
  readonly unit: CapacityUnit;
  /** Where the size was given as a share of the trace. */
  readonly share?: number;
  readonly hits: number;
  readonly misses: number;
  readonly hitRatio: number;
  /** Null for a trace without sizes. */
  readonly byteHitRatio: number | null;
  /** The hits that were served from an expired copy. Like the next three, absent only in results of version 0.1. */
  readonly stale?: number;
  /** The misses that found an expired copy. */
  readonly expired?: number;
  /** Misses, and the refreshes behind stale answers. Revalidations are among them. */
  readonly originRequests?: number;
  /** The bodies that were fetched. Null for a trace without sizes. */
  readonly originBytes?: number | null;
  /** For a sample: half the width of each ratio's 95 % interval. */
  readonly margins?: Readonly<Record<"hitRatio" | "byteHitRatio", number | null>>;
  /** The policy's own figures, at the end. */
  readonly statistics?: Readonly<Record<string, number>>;
  /** Consecutive stretches of the whole trace, the warm-up included. */
  readonly timeline?: readonly Stretch[];
}

export interface Stretch {
  /** Requests from the start of the trace to the end of this stretch. */
  readonly requests: number;
  /** The same in seconds; null for a trace without times. */
  readonly time: number | null;
  /** Within the stretch. */
  readonly hitRatio: number;
}

export interface CurvePoint {
  readonly size: number;
  readonly missRatio: number;
}

/** What was asked of every cache, after the warm-up. */
export interface Asked {
  readonly requests: number;
  readonly bytes: number;
}

export function cacheResult(cache: PlannedCache, outcome: CacheOutcome, demand: Asked): CacheResult {
  const { label, capacity, unit, share } = cache;
  const { outcomes, hitBytes, originBytes, statistics } = outcome;
  const hits = hitsAmong(outcomes);
  return {
    policy: label,
    size: capacity,
    unit,
    ...(share !== undefined && { share }),
    hits,
    misses: demand.requests - hits,
    hitRatio: hits / demand.requests,
    byteHitRatio: ratio(hitBytes, demand.bytes),
    stale: hits - outcomes[Outcome.hit],
    expired: outcomes[Outcome.expired] + outcomes[Outcome.revalidated],
    originRequests: demand.requests - outcomes[Outcome.hit],
    originBytes: demand.bytes > 0 ? originBytes : null,
    ...(statistics && { statistics }),
  };
}

/** The log's testimony against the result that leaves the least of their difference unexplained. */
export function nearestWitness(
  testimony: Testimony,
  results: readonly CacheResult[],
  freshness: Freshness | undefined,
): ReplayResult["witness"] {
  let nearest: ReplayResult["witness"];
  for (const [result, { hits, misses, hitRatio, expired = 0 }] of results.entries()) {
    const witness = testimony.against({ hitRatio, expiredRatio: expired / (hits + misses), freshness }, hits + misses);
    if (witness && Math.abs(witness.gap.other) < Math.abs(nearest?.gap.other ?? Infinity))
      nearest = { ...witness, result };
  }
  return nearest;
}

/** `hits` and `times` are sampled after the same requests. */
export function stretches(hits: readonly RunningFigure[], times: readonly RunningFigure[] | undefined): Stretch[] {
  return hits.map(({ requests, value }, index) => {
    const before = hits[index - 1] ?? { requests: 0, value: 0 };
    const hitRatio = (value - before.value) / (requests - before.requests);
    return { requests, time: times?.[index].value ?? null, hitRatio };
  });
}

export function curvePoints({ hitsBySize }: CurveOutcome, { requests }: Asked): CurvePoint[] {
  const sizes = logarithmicSizes(hitsBySize.length - 1, CURVE_SIZES_PER_DECADE);
  return sizes.map((size) => ({ size, missRatio: (requests - hitsBySize[size]) / requests }));
}
