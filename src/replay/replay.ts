import { InputError } from "../errors/input-error.js";
import { profileIn, streamOf } from "../profile/as-log.js";
import { MemorySpool, type Spool } from "../structures/spool.js";
import { type Batch, readBatches } from "../workload/batch.js";
import { ByteCount } from "../workload/byte-count.js";
import type { CurveOutcome } from "../workload/lru-curve.js";
import { Pacer } from "../workload/pacer.js";
import { isSampled } from "../workload/sampling.js";
import type { Profile, TraceFacts, TraceStream } from "../workload/trace.js";
import { summarizeTrace } from "../workload/trace-summary.js";
import { Testimony } from "../workload/witness.js";
import type { CacheOutcome } from "./cache-run.js";
import { HeldBatches } from "./held-batches.js";
import { Lineup, type PlannedCache, USUAL_COST } from "./lineup.js";
import type { ReplayOptions } from "./options.js";
import { cacheResult, curvePoints, nearestWitness, type ReplayResult, stretches } from "./result.js";
import { type Job, LocalRunner, type Runner } from "./runner.js";
import { Timeline } from "./timeline.js";
import { replayWarnings } from "./warnings.js";

/** A trace that has given no size in this many requests is taken to have none. */
const PATIENCE_FOR_SIZES = 1e6;

/** What a replay uses of the machine that it runs on. */
export interface ReplayHost {
  readonly spool: Spool;
  /** Bytes that the caches may take. */
  readonly memory: number;
  createRunner(jobs: readonly Job[], facts: TraceFacts): Runner;
}

/** Serves a trace, read once, to every policy at every size. */
export function replay(source: TraceStream | Profile, options: ReplayOptions = {}): Promise<ReplayResult> {
  return replayOn(source, options, {
    spool: new MemorySpool(),
    memory: Infinity,
    createRunner: (jobs, facts) => new LocalRunner(jobs, options.own ?? [], facts),
  });
}

export async function replayOn(
  source: TraceStream | Profile,
  options: ReplayOptions,
  host: ReplayHost,
): Promise<ReplayResult> {
  const forLog = new Lineup(options);
  const profile = await profileIn(source);
  if (profile === undefined) return replayLog(source as TraceStream, forLog, options, host);
  const { checkProfile, replaySample } = await import("./sampled.js");
  // Of the usual policies, a sample gets those that it can serve.
  const able = forLog.policies.filter(({ definition }) => definition.takesWeights).map(({ label }) => label);
  const lineup =
    profile.sampling && options.policies === undefined ? new Lineup({ ...options, policies: able }) : forLog;
  checkProfile(profile, lineup, options);
  return isSampled(profile)
    ? replaySample(profile, lineup, options)
    : replayLog(streamOf(profile), lineup, options, host);
}

async function replayLog(
  stream: TraceStream,
  lineup: Lineup,
  options: ReplayOptions,
  host: ReplayHost,
): Promise<ReplayResult> {
  const { facts } = stream;
  const pacer = new Pacer(options);
  const held = new HeldBatches(host.spool);
  let session: Session | undefined;
  let logsLifetimes = false;
  const start = (): Session =>
    new Session(lineup.caches(facts, logsLifetimes), lineup.warmupRequests(facts), facts, options, host);

  for await (const batch of readBatches(stream)) {
    checkMemory(lineup, facts, host.memory);
    if (facts.requests > PATIENCE_FOR_SIZES) lineup.checkSizes(facts);
    const mustWait =
      lineup.needsWholeTrace ||
      (lineup.heedsSizes && facts.hasSizes && batch.lacksSizes) ||
      (lineup.needsSizes && batch.lacksSizes) ||
      !held.isEmpty;
    logsLifetimes ||= batch.ttl !== undefined;
    if (mustWait) held.add(batch);
    else {
      session ??= start();
      await session.serve(batch);
    }
    await pacer.reached({ stage: mustWait ? "reading" : "replaying", done: batch.first + batch.length });
  }

  const trace = summarizeTrace(facts);
  lineup.checkSizes(facts);
  const warmup = lineup.checkedWarmup(trace);
  if (lineup.needsFuture) held.findNextRequests(facts.objects);
  session ??= start();
  for (const batch of held.release(facts)) {
    await session.serve(batch);
    await pacer.reached({ stage: "replaying", done: batch.first + batch.length, total: trace.requests });
  }
  const found = await session.finish();
  const warnings = replayWarnings(lineup, facts, { logsLifetimes, expires: session.expires }, found.witness);
  return { trace, warmup, ...found, warnings };
}

function checkMemory(lineup: Lineup, facts: TraceFacts, memory: number): void {
  // The least that they will take: each cache's index has a word for every object.
  const needed = Int32Array.BYTES_PER_ELEMENT * facts.objects * lineup.cacheCount;
  if (needed > memory) {
    throw new InputError(
      `${lineup.cacheCount} caches over at least ${facts.objects} objects need over ${(needed / 1e9).toFixed(1)} GB, and ` +
        `there are ${(memory / 1e9).toFixed(1)} GB. Replay fewer policies or sizes at a time.`,
    );
  }
}

/** The caches of one replay, and the totals against which their hits are measured. */
class Session {
  private readonly runner: Runner;
  private readonly bytes = new ByteCount();
  private readonly times = new Timeline();
  private readonly testimony = new Testimony((object) => this.facts.largestSize(object));

  constructor(
    private readonly caches: readonly PlannedCache[],
    private readonly warmup: number,
    private readonly facts: TraceFacts,
    private readonly options: ReplayOptions,
    host: ReplayHost,
  ) {
    const curve: Job[] = options.curve ? [{ kind: "curve", warmup, cost: USUAL_COST }] : [];
    this.runner = host.createRunner([...caches, ...curve], facts);
  }

  /** Whether its caches let copies expire. */
  get expires(): boolean {
    return this.caches.some(({ freshness }) => freshness !== undefined);
  }

  async serve(batch: Batch): Promise<void> {
    this.bytes.add(batch, Math.max(0, this.warmup - batch.first));
    this.testimony.hear(batch, batch.length, batch.objects, this.warmup - batch.first);
    this.times.record(batch, (at) => batch.time[at]);
    await this.runner.serve(batch);
  }

  async finish(): Promise<Pick<ReplayResult, "results" | "curve" | "witness">> {
    const { facts, options } = this;
    const outcomes = await this.runner.finish();
    const demand = {
      requests: facts.requests - this.warmup,
      bytes: this.bytes.total((object) => facts.largestSize(object)),
    };
    const times = facts.hasTimes ? this.times.finish() : undefined;
    const results = this.caches.map((cache, index) => {
      const outcome = outcomes[index] as CacheOutcome;
      const result = cacheResult(cache, outcome, demand);
      return options.timeline ? { ...result, timeline: stretches(outcome.timeline, times) } : result;
    });
    const witness = nearestWitness(this.testimony, results, this.caches[0]?.freshness);
    return {
      results,
      ...(options.curve && { curve: curvePoints(outcomes.at(-1) as CurveOutcome, demand) }),
      ...(witness && { witness }),
    };
  }
}
