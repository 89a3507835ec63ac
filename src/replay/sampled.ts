import { InputError } from "../errors/input-error.js";
import { option } from "../errors/option.js";
import { leastSampled, weightsObjection } from "../policies/weights.js";
import { factsOf, loggedSeconds, summarizeLog } from "../profile/as-log.js";
import { sampledLruHits } from "../profile/lru-curve.js";
import { groupsOf, marginsFor } from "../profile/margins.js";
import { indexAt } from "../profile/positions.js";
import { checkMeasured, tooFewHeld, withoutNames } from "../profile/serving.js";
import { type WeighedTrace, weigh } from "../profile/weigh.js";
import { BATCH_REQUESTS, type Batch, type BatchColumns } from "../workload/batch.js";
import { mapColumns } from "../workload/columns.js";
import { Pacer } from "../workload/pacer.js";
import { grainOf, type SampledTrace, sampleFacts } from "../workload/sampling.js";
import type { Profile } from "../workload/trace.js";
import { Testimony } from "../workload/witness.js";
import type { CacheOutcome } from "./cache-run.js";
import type { Lineup, PlannedCache } from "./lineup.js";
import type { ReplayOptions } from "./options.js";
import {
  type CacheResult,
  CURVE_SIZES_PER_DECADE,
  cacheResult,
  nearestWitness,
  type ReplayResult,
  type Stretch,
  stretches,
} from "./result.js";
import { LocalRunner } from "./runner.js";
import { replayWarnings } from "./warnings.js";

/** Refuses a replay that needs more of a log than its profile has. */
export function checkProfile({ anonymous, sampling }: Profile, lineup: Lineup, { maxObjects }: ReplayOptions): void {
  const policies = lineup.policies.map(({ definition }) => definition);
  const admission = lineup.admission?.definition;
  const objection = sampling && weightsObjection(policies, admission);
  if (objection) throw new InputError(`${objection}. Replay the log itself.`);
  if (sampling && maxObjects !== undefined) {
    throw new InputError(
      `${option("maxObjects")} counts objects, and in a sample one stands for many. Replay the log itself.`,
    );
  }
  if (!anonymous || !lineup.needsNames) return;
  throw new InputError(
    withoutNames([...policies, admission].find((each) => each?.needsNames)?.name ?? option("rules")),
  );
}

/** Serves a profile's sample in place of its log, and answers for the log, with margins. */
export async function replaySample(
  profile: Profile & SampledTrace,
  lineup: Lineup,
  options: ReplayOptions,
): Promise<ReplayResult> {
  const { log } = profile.sampling;
  const facts = factsOf(profile);
  lineup.checkSizes(facts);
  const warmup = lineup.checkedWarmup(log);
  const rough = checkMeasured(profile, warmup, log.requests);
  const logsLifetimes = profile.ttl !== undefined;
  const caches = lineup.caches(log, logsLifetimes);
  // Like a log without times, a sample of one counts one second for each of the log's requests.
  const sample = { ...profile, time: loggedSeconds(profile) ?? profile.position };
  const pacer = new Pacer(options);
  const total = profile.requests * (options.timeline ? 3 : 2);
  let done = 0;

  async function serve(trace: WeighedTrace): Promise<CacheOutcome[]> {
    const grains = { objects: grainOf(trace, false), bytes: grainOf(trace, true) };
    const jobs = caches.map((cache) => ({ ...cache, warmup: indexAt(trace, warmup), grain: grains[cache.unit] }));
    const runner = new LocalRunner(jobs, options.own ?? [], facts);
    for (const batch of batchesOf(trace)) {
      runner.serve(batch);
      done += batch.length;
      await pacer.reached({ stage: "replaying", done: Math.min(done, total), total });
    }
    return runner.finish() as CacheOutcome[];
  }
  async function measure(trace: WeighedTrace): Promise<{ outcomes: CacheOutcome[]; results: CacheResult[] }> {
    const outcomes = await serve(trace);
    const demand = { requests: log.requests - warmup, bytes: bytesDelivered(trace) };
    return { outcomes, results: caches.map((cache, at) => cacheResult(cache, inWholeNumbers(outcomes[at]), demand)) };
  }

  const weighed = weigh(sample, [warmup, log.requests]);
  const { outcomes, results } = await measure(weighed);
  const inGroups: CacheResult[][] = [];
  for (const group of groupsOf(sample)) {
    if (indexAt(group, warmup) < group.requests)
      inGroups.push((await measure(weigh(group, [warmup, log.requests]))).results);
  }
  // Each stretch of a timeline is weighed by itself, so that takes a run of its own.
  const ends = outcomes[0]?.timeline.map(({ requests }) => sample.position[requests] ?? log.requests) ?? [];
  const overTime = options.timeline ? await serve(weigh(sample, [0, ...ends])) : undefined;

  const marginOf = marginsFor(sample);
  const expires = caches.some(({ freshness }) => freshness !== undefined);
  const testimony = new Testimony(() => 0, warmup === 0 ? profile.logged : undefined);
  testimony.hear(weighed, profile.requests, profile.objects, indexAt(profile, warmup));
  const witness = nearestWitness(testimony, results, caches[0]?.freshness);
  const curve = options.curve && sampledLruHits(weighed, CURVE_SIZES_PER_DECADE);
  return {
    trace: summarizeLog(profile),
    warmup,
    results: results.map((result, at) => {
      const margin = (figure: "hitRatio" | "byteHitRatio"): number | null =>
        marginOf(
          result[figure],
          inGroups.map((group) => group[at][figure]),
        );
      const timeline = overTime && timelineOf(overTime[at], ends, profile.time);
      return {
        ...result,
        margins: { hitRatio: margin("hitRatio"), byteHitRatio: margin("byteHitRatio") },
        ...(timeline && { timeline }),
      };
    }),
    ...(curve && { curve: curve.map(({ size, hits }) => ({ size, missRatio: 1 - hits / (log.requests - warmup) })) }),
    ...(witness && { witness }),
    sample: sampleFacts(profile),
    warnings: [
      ...replayWarnings(lineup, facts, { logsLifetimes, expires }, witness),
      ...rough,
      ...coarseCaches(caches, lineup, profile),
    ],
  };
}

function* batchesOf(trace: WeighedTrace): Generator<Batch> {
  const { requests, objects, size = new Float64Array(requests) } = trace;
  for (let first = 0; first < requests; first += BATCH_REQUESTS) {
    const length = Math.min(BATCH_REQUESTS, requests - first);
    const columns = mapColumns({ ...trace, size }, (values) => values.subarray(first, first + length));
    yield { ...(columns as BatchColumns), first, length, objects, lacksSizes: false };
  }
}

/** To the requests that are measured. */
function bytesDelivered({ requests, size, sent, byteCount }: WeighedTrace): number {
  let bytes = 0;
  if (size)
    for (let at = 0; at < requests; at++) bytes += byteCount[at] * (sent && sent[at] >= 0 ? sent[at] : size[at]);
  return bytes;
}

function inWholeNumbers(outcome: CacheOutcome): CacheOutcome {
  return { ...outcome, outcomes: outcome.outcomes.map(Math.round), originBytes: Math.round(outcome.originBytes) };
}

/** `ends` are where in the log the outcome's stretches end. */
function timelineOf({ timeline }: CacheOutcome, ends: readonly number[], time: Float64Array | undefined): Stretch[] {
  const hits = timeline.map(({ value }, at) => ({ requests: ends[at], value }));
  return stretches(
    hits,
    time && timeline.map(({ requests }, at) => ({ requests: ends[at], value: time[requests - 1] })),
  );
}

function coarseCaches(caches: readonly PlannedCache[], lineup: Lineup, sample: SampledTrace): string[] {
  const { footprint, objects } = sample.sampling.log;
  const grains = { objects: grainOf(sample, false), bytes: grainOf(sample, true) };
  const sizes = caches.length / lineup.policies.length;
  const coarse = caches
    .map(({ label, capacity, unit }, at) => {
      const { definition } = lineup.policies[Math.floor(at / sizes)];
      const least = leastSampled(definition, unit === "bytes" ? (capacity * objects) / footprint : capacity);
      return { label, capacity, unit, held: capacity / grains[unit], least };
    })
    .filter(({ held, least }) => held < least);
  const largest = new Map(coarse.toSorted((a, b) => a.held - b.held).map((cache) => [cache.label, cache]));
  const names = [...largest.values()].map(({ label, capacity, unit }) => `${label} up to ${capacity} ${unit}`);
  return tooFewHeld(`of ${names.join(", ")}`, coarse);
}
