import { CacheStatus } from "../kernel/scan-terms.js";
import { ratio, sum } from "../math/statistics.js";
import { type PrefixSummary, topPrefixes } from "../policies/top-prefixes.js";
import { factsOf, profileIn, streamOf, summarizeLog } from "../profile/as-log.js";
import { sampledLruHits } from "../profile/lru-curve.js";
import { LEAD_IN } from "../profile/reuse.js";
import { weigh } from "../profile/weigh.js";
import { withRoom } from "../structures/grow.js";
import { readBatches } from "../workload/batch.js";
import { ByteCount } from "../workload/byte-count.js";
import { CurveRun, logarithmicSizes } from "../workload/lru-curve.js";
import { Pacer, type PacingOptions } from "../workload/pacer.js";
import { isSampled, type SampledTrace, type SampleFacts, sampleFacts } from "../workload/sampling.js";
import type { Profile, TraceChunk, TraceFacts, TraceStream } from "../workload/trace.js";
import { footprintOf, summarizeTrace, type TraceSummary, traceWarnings } from "../workload/trace-summary.js";
import { independentHitRatio } from "./independent-lru.js";
import { type CountHistogram, fitZipf, probabilityOf } from "./zipf-fit.js";

const SIZES_PER_DECADE = 5;
const SHOWN_REQUESTS = 5;

export interface TraceDescription extends TraceSummary {
  readonly kind: "trace";
  /** Null, like the other figures, where the trace does not tell. */
  readonly clients: number | null;
  /** Of all requests. */
  readonly bytes: number | null;
  /** Of the distinct objects. */
  readonly footprint: number | null;
  /** Seconds from the earliest request to the latest. */
  readonly duration: number | null;
  readonly rate: number | null;
  /** The share of objects that are requested exactly once. */
  readonly requestedOnce: number;
  readonly zipf: number | null;
  /** The objects of the fitted law, with those that the trace happened not to request. */
  readonly catalogObjects: number | null;
  readonly popularity: readonly RankedObject[];
  /** The most requested hosts, each with its most requested folders. */
  readonly prefixes: readonly PrefixSummary[];
  readonly lru: readonly LruComparison[];
  /** Which column was taken for which field, where the log has columns. */
  readonly columns?: string;
  /** As they were understood, so that a misreading shows. */
  readonly firstRequests?: readonly ShownRequest[];
  /** For a profile. Where it is a sample, `prefixes` and `lru` are estimates, and all else is the log's own. */
  readonly sample?: SampleFacts;
  readonly warnings: readonly string[];
}

/** What the log does not tell is left out. */
export interface ShownRequest {
  readonly name: string;
  /** Seconds, as logged. */
  readonly time?: number;
  readonly size?: number;
  /** Bytes delivered, where that is not the whole object. */
  readonly sent?: number;
  readonly ttl?: number;
  readonly site?: string;
  /** The logged outcome. */
  readonly cache?: string;
}

export interface RankedObject {
  /** 1 is the most requested. */
  readonly rank: number;
  readonly requests: number;
  /** What the fitted law expects. */
  readonly fitted: number | null;
}

export interface LruComparison {
  /** Objects. */
  readonly size: number;
  /** From an empty cache. Exact, but for a sample. */
  readonly hitRatio: number;
  /** What it would be if requests were independent, each object keeping its popularity. */
  readonly independentHitRatio: number;
}

/** What a trace holds, in one pass and in memory that follows its objects. */
export async function describeTrace(
  source: TraceStream | Profile,
  options: PacingOptions = {},
): Promise<TraceDescription> {
  const profile = await profileIn(source);
  if (profile === undefined) return describeLog(source as TraceStream, options);
  const sample = sampleFacts(profile);
  if (isSampled(profile)) return { ...describeSample(profile), sample };
  if (!profile.anonymous) return { ...(await describeLog(streamOf(profile), options)), sample };
  const stream = streamOf(profile);
  const description = await describeLog({ ...stream, facts: { ...stream.facts, nameOf: () => "" } }, options);
  return { ...description, prefixes: [], firstRequests: [], sample };
}

async function describeLog(stream: TraceStream, options: PacingOptions): Promise<TraceDescription> {
  const { facts } = stream;
  const pacer = new Pacer(options);
  const span = new TimeSpan();
  const curve = new CurveRun();
  const bytes = new ByteCount();
  let counts = new Float64Array(0);
  const firstRequests: ShownRequest[] = [];
  const watch = (chunk: TraceChunk): void => {
    span.add(chunk.time.subarray(0, chunk.length));
    for (let at = 0; at < chunk.length && firstRequests.length < SHOWN_REQUESTS; at++) {
      firstRequests.push(shownRequest(chunk, at, facts));
    }
  };
  for await (const batch of readBatches(watched(stream, watch))) {
    curve.serve(batch);
    bytes.add(batch, 0);
    counts = withRoom(counts, batch.objects);
    countRequests(batch.object.subarray(0, batch.length), counts);
    await pacer.reached({ stage: "reading", done: batch.first + batch.length });
  }

  const summary = summarizeTrace(facts);
  const histogram = histogramOf(counts.slice(0, facts.objects).sort().reverse());
  const { hitsBySize } = curve.finish();
  const sizes = logarithmicSizes(facts.objects, SIZES_PER_DECADE);
  return {
    kind: "trace",
    ...summary,
    clients: facts.clients || null,
    bytes: bytes.total((object) => facts.largestSize(object)) || null,
    footprint: footprintOf(facts) || null,
    duration: facts.hasTimes ? span.seconds() : null,
    rate: facts.hasTimes ? ratio(facts.requests - 1, span.seconds()) : null,
    ...popularityOf(histogram, facts),
    prefixes: topPrefixes({
      objects: facts.objects,
      nameOf: (object) => facts.nameOf(object),
      requestsOf: (object) => counts[object],
    }),
    lru: sizes.map((size) => ({
      size,
      hitRatio: hitsBySize[size] / facts.requests,
      independentHitRatio: independentHitRatio(histogram, size),
    })),
    ...(facts.columns !== undefined && { columns: facts.columns }),
    firstRequests,
    warnings: traceWarnings(facts),
  };
}

function describeSample(profile: Profile & SampledTrace): TraceDescription {
  const { object, reuse, sampling } = profile;
  const { requests, footprint, duration } = sampling.log;
  const facts = factsOf(profile);
  const histogram = new Map(profile.popularity);
  const weighed = weigh(profile, [0, requests]);
  // Only the first piece of an object, which has no lead-in, counts as that object.
  const [counts, weights] = [new Float64Array(profile.objects), sampling.weights.slice()];
  for (let at = 0; at < profile.requests; at++) {
    counts[object[at]] += weighed.count[at];
    if (reuse[at] === LEAD_IN) weights[object[at]] = 0;
  }
  return {
    kind: "trace",
    ...summarizeLog(profile),
    clients: profile.clients || null,
    bytes: sum(sampling.cells.bytes) || null,
    footprint: footprint || null,
    duration: facts.hasTimes ? duration : null,
    rate: ratio(requests - 1, duration),
    ...popularityOf(histogram, sampling.log),
    prefixes: profile.anonymous
      ? []
      : topPrefixes({ ...facts, requestsOf: (each) => counts[each], weightOf: (each) => weights[each] }),
    lru: sampledLruHits(weighed, SIZES_PER_DECADE).map(({ size, hits }) => ({
      size,
      hitRatio: hits / requests,
      independentHitRatio: independentHitRatio(histogram, size),
    })),
    warnings: traceWarnings(facts),
  };
}

/** `histogram` has the most requested first. */
function popularityOf(
  histogram: CountHistogram,
  { requests, objects }: Pick<TraceFacts, "requests" | "objects">,
): Pick<TraceDescription, "requestedOnce" | "zipf" | "catalogObjects" | "popularity"> {
  const fit = fitZipf(histogram);
  const requestsOfRank = (rank: number): number => {
    let above = 0;
    for (const [count, alike] of histogram) {
      above += alike;
      if (above >= rank) return count;
    }
    return 0;
  };
  return {
    requestedOnce: (histogram.get(1) ?? 0) / objects,
    zipf: fit?.zipf ?? null,
    catalogObjects: fit?.objects ?? null,
    popularity: logarithmicSizes(objects, SIZES_PER_DECADE).map((rank) => ({
      rank,
      requests: requestsOfRank(rank),
      fitted: fit && requests * probabilityOf(fit, rank),
    })),
  };
}

/** The size at which assuming independent requests errs most. */
export function widestGap({ lru }: TraceDescription): LruComparison {
  const gap = (row: LruComparison): number => Math.abs(row.independentHitRatio - row.hitRatio);
  return lru.reduce((widest, row) => (gap(row) > gap(widest) ? row : widest));
}

function countRequests(objects: Int32Array, counts: Float64Array): void {
  for (let at = 0; at < objects.length; at++) counts[objects[at]]++;
}

function histogramOf(counts: Float64Array): CountHistogram {
  const histogram = new Map<number, number>();
  for (const count of counts) histogram.set(count, (histogram.get(count) ?? 0) + 1);
  return histogram;
}

/** Shows `watch` each chunk as it was logged. Batches will not do for that, since their times never run back. */
function watched(stream: TraceStream, watch: (chunk: TraceChunk) => void): TraceStream {
  return {
    facts: stream.facts,
    async *[Symbol.asyncIterator]() {
      for await (const chunk of stream) {
        watch(chunk);
        yield chunk;
      }
    },
  };
}

function shownRequest(
  { object, time, size, sent, ttl, site, cache }: TraceChunk,
  at: number,
  facts: TraceFacts,
): ShownRequest {
  return {
    name: facts.nameOf(object[at]),
    ...(facts.hasTimes && { time: time[at] }),
    ...(size[at] > 0 && { size: size[at] }),
    ...(sent && sent[at] >= 0 && { sent: sent[at] }),
    ...(ttl && ttl[at] >= 0 && { ttl: ttl[at] }),
    ...(site && site[at] >= 0 && { site: facts.sites?.[site[at]] }),
    ...(cache?.[at] && { cache: CacheStatus[cache[at]] }),
  };
}

/** The earliest and the latest time. */
class TimeSpan {
  private earliest = Infinity;
  private latest = -Infinity;

  seconds(): number {
    return this.latest - this.earliest;
  }

  add(times: Float64Array): void {
    for (let at = 0; at < times.length; at++) {
      if (times[at] < this.earliest) this.earliest = times[at];
      if (times[at] > this.latest) this.latest = times[at];
    }
  }
}
