// A log that records hits and misses is a witness: a prediction can be held against it.
import { option } from "../errors/option.js";
import { CacheStatus } from "../kernel/scan-terms.js";
import { sum } from "../math/statistics.js";
import { withRoom } from "../structures/grow.js";
import type { LargestSize } from "./byte-count.js";
import type { ExtraColumns, WeighedColumns } from "./columns.js";
import { FOR_EVER, type Freshness, servesStale, setsLifetimes } from "./freshness.js";
import { loggedHits, OutcomeCount, STATUSES } from "./outcome-count.js";
import type { LoggedOutcomes, TraceFacts } from "./trace.js";

/** A cause that moves the hit ratio by less than this is not worth a warning. */
const NOTICEABLE = 0.01;

/** What a log says of its own cache, beside a prediction for the same requests. */
export interface Witness {
  /** Of the measured requests. */
  readonly logged: LoggedOutcomes;
  readonly predicted: { readonly hitRatio: number };
  /** The predicted hit ratio less the logged one, by cause. The parts add up to the whole. */
  readonly gap: {
    /** Copies that expire more often in the log than in the prediction; negative if less often. */
    readonly expiry: number;
    /** Requests for objects that had been asked for before, which the log's cache passed by. */
    readonly bypass: number;
    /** The log's hits on an object's first request, which no cache has that starts empty. Never positive. */
    readonly warmStart: number;
    /** Misses for a part of an object that had been asked for before. */
    readonly ranges: number;
    /** The rest, which is mostly eviction: positive if the log's cache holds less. */
    readonly other: number;
  };
}

/** What was predicted, and for which caches. */
export interface Prediction {
  readonly hitRatio: number;
  readonly expiredRatio: number;
  readonly freshness: Freshness | undefined;
}

type Requests = ExtraColumns & WeighedColumns & { readonly object: Int32Array; readonly size?: Float64Array };

/** Follows a log's statuses from its first request, and counts those that are measured. */
export class Testimony {
  private readonly count = new OutcomeCount();
  /** By `CacheStatus`: an object's first requests, and its later ones. */
  private readonly firsts = new Float64Array(STATUSES);
  private readonly repeats = new Float64Array(STATUSES);
  private partMisses = 0;
  private logsLifetimes = false;
  private seen = new Uint8Array(0);

  /** `whole` is what a sample's log says of all its requests, where all are measured. It spares estimating that. */
  constructor(
    private readonly largestSize: LargestSize,
    private readonly whole?: LoggedOutcomes,
  ) {}

  /** Takes the next `length` requests, for objects below `objects`. Those before `measuredFrom` only warm the caches. */
  hear(
    { object, size, sent, cache, ttl, count, byteCount }: Requests,
    length: number,
    objects: number,
    measuredFrom: number,
  ): void {
    if (cache === undefined) return;
    this.logsLifetimes ||= ttl !== undefined;
    this.seen = withRoom(this.seen, objects);
    const { seen } = this;
    for (let at = 0; at < length; at++) {
      const isRepeat = seen[object[at]] === 1;
      seen[object[at]] = 1;
      if (at < measuredFrom) continue;
      const isPart = sent !== undefined && sent[at] >= 0;
      const bytes = isPart ? sent[at] : size?.[at] || this.largestSize(object[at]);
      const requests = count === undefined ? 1 : count[at];
      this.count.add(cache[at], byteCount === undefined ? bytes : byteCount[at] * bytes, requests);
      (isRepeat ? this.repeats : this.firsts)[cache[at]] += requests;
      if (isRepeat && isPart && cache[at] === CacheStatus.miss) this.partMisses += requests;
    }
  }

  /** Undefined if none of the `measured` requests has a status. */
  loggedOf(measured: number): LoggedOutcomes | undefined {
    return this.whole ?? this.count.outcomesOf(measured);
  }

  against({ hitRatio, expiredRatio, freshness = FOR_EVER }: Prediction, measured: number): Witness | undefined {
    const logged = this.loggedOf(measured);
    if (logged === undefined) return undefined;
    const { firsts, repeats } = this;
    const known = measured - logged.outcomes.unknown;
    const expired = repeats[CacheStatus.expired] + repeats[CacheStatus.revalidated];
    // Where the prediction has uncacheable objects too, there is no telling which bypasses it lacks.
    const bypasses = this.logsLifetimes || freshness.rules.some(({ ttl }) => ttl === 0);
    const causes = {
      // Many logs call an expired copy a miss.
      expiry: expired > 0 ? expired / known - expiredRatio : 0,
      bypass: bypasses ? 0 : repeats[CacheStatus.bypass] / known,
      warmStart: 0 - loggedHits(firsts) / known,
      ranges: this.partMisses / known,
    };
    const other = hitRatio - logged.hitRatio - sum(Object.values(causes));
    return { logged, predicted: { hitRatio }, gap: { ...causes, other } };
  }
}

/** How a reader sets what the warnings advise: as options of a replay, or as keys of a scenario. */
export interface Advice {
  readonly ttl: string;
  readonly stale: string;
  column(role: string, column: string): string;
}

export const AS_OPTIONS: Advice = {
  ttl: option("ttl"),
  stale: option("stale"),
  column: (role, column) => option("columns", `${role}=${column}`),
};

export const AS_SCENARIO_KEYS: Advice = {
  ttl: "freshness.ttl",
  stale: "freshness.stale",
  column: (role, column) => `columns: { ${role}: ${column} } for the log`,
};

/** A share as a message gives it. */
export function percent(share: number): string {
  return `${Number((100 * Math.abs(share)).toPrecision(2))}%`;
}

/** What the log shows of its cache that a prediction with `freshness` leaves out. */
export function witnessWarnings(
  witness: Witness | undefined,
  freshness: Freshness | undefined,
  expires: boolean,
  advice: Advice,
): string[] {
  if (witness === undefined) return [];
  const { gap, logged } = witness;
  const { unknown, ...outcomes } = logged.outcomes;
  const shareOf = (count: number): number => count / sum(Object.values(outcomes));
  const [expired, stale] = [outcomes.expired + outcomes.revalidated, outcomes.stale].map(shareOf);
  return [
    !expires &&
      expired + stale >= NOTICEABLE &&
      `The log's cache found its copy expired for ${percent(expired + stale)} of the requests, but here nothing ` +
        `expires. Set ${advice.ttl}; calibrate finds the lifetime from the log.`,
    setsLifetimes(freshness) &&
      !servesStale(freshness) &&
      stale >= NOTICEABLE &&
      `The log's cache answered ${percent(stale)} of the requests with an expired copy, which here is never ` +
        `served. Set ${advice.stale}; calibrate finds how long from the log.`,
    gap.bypass >= NOTICEABLE &&
      `The log's cache passed by ${percent(shareOf(outcomes.bypass))} of the requests, which here are cached like ` +
        "any other, so hits are overstated. calibrate finds the names that are not cacheable.",
    -gap.warmStart >= NOTICEABLE &&
      `The log's cache was warm when the log began: ${percent(gap.warmStart)} of the requests hit an object that the ` +
        `log had not asked for yet. Here they miss. ${option("warmup")} leaves the log's start out.`,
  ].filter((warning) => warning !== false);
}

/** For a log with a column that looks like lifetimes, and was not read. */
export function unusedLifetimes({ unusedTtlColumn }: Pick<TraceFacts, "unusedTtlColumn">, advice: Advice): string[] {
  if (unusedTtlColumn === undefined) return [];
  const fault = `The log's column ${unusedTtlColumn} looks like lifetimes, but was not read`;
  return [`${fault}. If it says how long each answer stays fresh, give ${advice.column("ttl", unusedTtlColumn)}.`];
}
