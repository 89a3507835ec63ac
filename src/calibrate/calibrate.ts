import { checkWhole } from "../errors/check-range.js";
import { InputError } from "../errors/input-error.js";
import { option } from "../errors/option.js";
import { CacheStatus } from "../kernel/scan-terms.js";
import { extent, ratio, sum } from "../math/statistics.js";
import type { PolicyChoice } from "../policies/parameters.js";
import { isLoggedHit } from "../workload/outcome-count.js";
import { Pacer, type PacingOptions } from "../workload/pacer.js";
import type { LoggedOutcomes, TraceFacts, TraceStream } from "../workload/trace.js";
import { footprintOf, summarizeTrace, traceWarnings } from "../workload/trace-summary.js";
import { AS_OPTIONS, unusedLifetimes } from "../workload/witness.js";
import type { Bounds, CalibratedCache, Calibration, HitsAt } from "./calibration.js";
import { type Excerpts, readExcerpts } from "./excerpts.js";
import { type CacheKind, Fit, type Found } from "./fit.js";
import { linesOf } from "./lines.js";
import { search } from "./search.js";
import { likelySize } from "./threshold.js";
import { freshAndStale, type Score, trial } from "./trial.js";
import { calibrationWarnings, verdictOn } from "./verdict.js";

const USUAL_REQUESTS = 1_000_000;
const REQUESTS = { least: 1000, most: 10_000_000 };
const BINS_PER_DECADE = 10;

export interface CalibrateOptions extends PacingOptions {
  /** The most requests to work on; a million by default. Of a longer log it takes the start, or a sample of the objects. */
  readonly requests?: number;
}

/** Finds the lifetime and the size that explain a log's own hits and misses. The stream must keep its names. */
export async function calibrate(stream: TraceStream, options: CalibrateOptions = {}): Promise<Calibration> {
  const { facts } = stream;
  checkWhole("requests", options.requests, REQUESTS.least, REQUESTS.most);
  const excerpts = await readExcerpts(stream, options.requests ?? USUAL_REQUESTS, options);
  const trace = summarizeTrace(facts);
  const logged = checkedOutcomes(facts);
  const pacer = new Pacer(options);
  const pause = (): Promise<void> => pacer.reached({ stage: "replaying", done: facts.requests });
  const { best, part } = await bestFit(excerpts, facts, pause);

  const isIdle = best.shape.limit === "idle";
  const fit = isIdle ? Fit.of(best.lines, { ...best.shape, limit: facts.hasSizes ? "bytes" : "objects" }) : best;
  const { lines, shape } = fit;
  const unit = shape.limit === "bytes" ? "bytes" : "objects";
  const scores = trial(fit);
  const total = added(scores);
  const verdict = verdictOn(best);
  const { ttl, stale } = freshAndStale(fit);
  const lifetime = fit.lifetimes[shape.patterns.length];
  const [earliest, latest] = extent(lines.time);
  const found: Omit<Calibration, "warnings"> = {
    trace,
    explained: verdict.explained,
    ttl: finite(ttl),
    ttlBounds: boundsOf(ttl === lifetime.value ? lifetime : { least: ttl, most: ttl }),
    stale,
    revalidate: lines.counts[CacheStatus.revalidated] > lines.counts[CacheStatus.expired],
    rules: shape.patterns.map(({ match }, pattern) => ({ match, ttl: finite(fit.lifetimes[pattern].value) })),
    unit,
    ...cacheOf(fit.commonLimit, total),
    ...(part === "sample" && ratiosOfWhole(logged, total, lines.weight.objects)),
    footprint: unit === "bytes" ? footprintOf(facts) + facts.objects : facts.objects,
    admission: admissionOf(shape, lines.size),
    idle: isIdle ? finite(best.commonLimit.value) : null,
    basis: {
      part,
      requests: lines.length,
      seconds: facts.hasTimes ? latest - earliest : null,
      judged: total.judged,
      right: total.right,
    },
    ...(facts.sites && {
      sites: lines.sites.map(({ name }, site) => ({
        name,
        requests: scores[site].requests,
        ...cacheOf(fit.limits[site], scores[site]),
      })),
    }),
    byAge: facts.hasTimes ? hitsBy(fit, fit.ages.age) : [],
    byDistance: hitsBy(fit, fit.recency.need),
  };
  const ofReading = [...traceWarnings(facts), ...unusedLifetimes(facts, AS_OPTIONS)];
  return { ...found, warnings: [...ofReading, ...calibrationWarnings(found, fit, verdict, total, facts)] };
}

function checkedOutcomes({ logged }: TraceFacts): LoggedOutcomes {
  if (logged === undefined) {
    throw new InputError(
      "the log does not say which requests hit. Log the cache's status, such as nginx's $upstream_cache_status, or " +
        `name its column, as in ${option("columns", "cache=5")}.`,
    );
  }
  if (logged.hitRatio > 0) return logged;
  throw new InputError("the log has no hits, so it shows nothing of a cache. Check its status column with inspect.");
}

/**
 * A long log's start gives exact figures, and is enough for a cache that it fills. A cache that it does not fill holds
 * so many objects that a sample of them will do, and a sample covers all the log's time.
 */
async function bestFit(
  { start, sample }: Excerpts,
  facts: TraceFacts,
  pause: () => Promise<void>,
): Promise<{ best: Fit; part: Calibration["basis"]["part"] }> {
  const ofStart = start.length > 0 ? await search(linesOf(start, facts, false), pause) : undefined;
  if (ofStart && start.cutoff === Infinity) return { best: ofStart, part: "whole" };
  const isFilled = ofStart?.limits.every(({ value }) => value < Infinity);
  if (ofStart && (isFilled || sample.length === 0)) return { best: ofStart, part: "start" };
  if (sample.length > 0) return { best: await search(linesOf(sample, facts, true), pause), part: "sample" };
  throw new InputError(`too many requests are for one object at one time. Raise ${option("requests")}.`);
}

const finite = (value: number): number | null => (value < Infinity ? value : null);
const boundsOf = ({ least, most }: Pick<Found, "least" | "most">): Bounds => ({ least, most: finite(most) });

function added(scores: readonly Score[]): Score {
  const keys = Object.keys(scores[0]) as (keyof Score)[];
  return { ...scores[0], ...Object.fromEntries(keys.map((key) => [key, sum(scores.map((score) => score[key]))])) };
}

function cacheOf(limit: Found, { requests, loggedHits, predictedHits, judged, right }: Score): CalibratedCache {
  return {
    size: finite(limit.value),
    sizeBounds: boundsOf(limit),
    logged: { hitRatio: loggedHits / requests },
    predicted: { hitRatio: predictedHits / requests },
    agreement: ratio(right, judged) ?? 0,
  };
}

/** A sample's own hit ratio turns on the few most popular objects that it drew. Its errors do not. */
function ratiosOfWhole(
  logged: LoggedOutcomes,
  score: Score,
  weight: number,
): Pick<Calibration, "logged" | "predicted"> {
  const { hitRatio, outcomes } = logged;
  const error = (weight * (score.predictedHits - score.loggedHits)) / (sum(Object.values(outcomes)) - outcomes.unknown);
  return { logged: { hitRatio }, predicted: { hitRatio: Math.min(1, Math.max(0, hitRatio + error)) } };
}

function admissionOf({ uses, largest }: CacheKind, sizes: Float64Array): PolicyChoice | null {
  if (uses > 1) return { name: "min-uses", parameters: { uses } };
  if (largest === Infinity) return null;
  const [refused] = extent(sizes.filter((bytes) => bytes > largest));
  return { name: "max-size", parameters: { size: likelySize({ least: largest, most: refused }) } };
}

function hitsBy({ lines, recency }: Fit, values: Float64Array): HitsAt[] {
  const bins = new Map<number, { requests: number; hits: number }>();
  for (let line = 0; line < lines.length; line++) {
    if (recency.wasStored[line] === 0 || values[line] <= 0) continue;
    const key = Math.floor(BINS_PER_DECADE * Math.log10(values[line]));
    const bin = bins.get(key) ?? { requests: 0, hits: 0 };
    bins.set(key, bin);
    bin.requests++;
    bin.hits += Number(isLoggedHit(lines.status[line]));
  }
  return [...bins]
    .sort(([a], [b]) => a - b)
    .map(([key, { requests, hits }]) => ({
      value: 10 ** ((key + 0.5) / BINS_PER_DECADE),
      requests,
      hitRatio: hits / requests,
    }));
}
