import type { Block } from "../kernel/block.js";
import type { Kernel } from "../kernel/kernel.js";
import { Column, FETCHED, OUTCOMES, Outcome, SERVED } from "../kernel/terms.js";
import { Random } from "../math/random.js";
import { Cache } from "../policies/cache.js";
import type { CapacityUnit } from "../policies/eviction/policy.js";
import { findDefinition, type OwnDefinition } from "../policies/own/definitions.js";
import type { PolicyChoice } from "../policies/parameters.js";
import { forSample } from "../policies/weights.js";
import { withRoom } from "../structures/grow.js";
import type { Batch } from "../workload/batch.js";
import type { LargestSize } from "../workload/byte-count.js";
import type { Freshness } from "../workload/freshness.js";
import { type RunningFigure, Timeline } from "./timeline.js";

/** One policy at one size. Plain data. */
export interface CacheJob {
  readonly kind: "cache";
  /** With every parameter. */
  readonly policy: PolicyChoice;
  readonly admission?: PolicyChoice;
  readonly capacity: number;
  readonly unit: CapacityUnit;
  readonly maxObjects: number;
  /** Absent if nothing expires. It is the same for all the jobs of a replay. */
  readonly freshness?: Freshness;
  readonly warmup: number;
  readonly seed: number;
  /** Only for a sample: see `grainOf`. */
  readonly grain?: number;
  /** What a request costs, against LRU. */
  readonly cost: number;
}

export interface CacheOutcome {
  /** After the warm-up: the requests of each `Outcome`, the bytes served by the cache, and those that it fetched. */
  readonly outcomes: readonly number[];
  readonly hitBytes: number;
  readonly originBytes: number;
  /** Hits so far, from the first request. */
  readonly timeline: readonly RunningFigure[];
  readonly statistics?: Record<string, number>;
}

/** Stale answers count as hits. */
export function hitsAmong(outcomes: ArrayLike<number>): number {
  return outcomes[Outcome.hit] + outcomes[Outcome.stale] + outcomes[Outcome.staleRevalidated];
}

/** The kernel adds up the outcomes, and then the two sums of bytes. */
const TOTALS = OUTCOMES + 2;

/** One cache on its way through a trace. */
export class CacheRun {
  private readonly cache: Cache;
  private readonly timeline = new Timeline();
  private readonly totalsAddress: number;
  /** Requests that are in the totals so far, and what the totals were at the end of the warm-up. */
  private counted = 0;
  private unmeasured: Float64Array = new Float64Array(TOTALS);
  /** For objects whose size is not known yet: the measured requests that the cache served, and that it fetched. */
  private unsized = { served: new Uint32Array(0), fetched: new Uint32Array(0) };

  constructor(
    private readonly kernel: Kernel,
    private readonly job: CacheJob,
    own: readonly OwnDefinition[],
    nameOf: (object: number) => string,
  ) {
    const { capacity, unit, maxObjects, policy, admission, seed, grain } = job;
    // Every cache gets the same random numbers, so that a result does not depend on what else is in the run.
    const common = { capacity, unit, maxObjects, nameOf };
    const spec = {
      policy: findDefinition("policy", policy.name, own),
      context: { ...common, parameters: policy.parameters, random: new Random(seed) },
      admission: admission && {
        definition: findDefinition("admission", admission.name, own),
        context: { ...common, parameters: admission.parameters, random: new Random(seed, 1) },
      },
      expiring: job.freshness !== undefined,
      objects: 1,
    };
    this.cache = new Cache(kernel, grain === undefined ? spec : forSample(spec, grain));
    this.totalsAddress = kernel.allocate(TOTALS * Float64Array.BYTES_PER_ELEMENT);
  }

  /** `block` holds the batch, in the kernel. */
  serve(batch: Batch, block: Block): void {
    const { first, length, objects } = batch;
    const revalidates = this.job.freshness?.revalidate ?? false;
    this.kernel.exports.replayBlock(this.cache.address, block.address, length, objects, revalidates);
    this.timeline.record(batch, (at) => hitsAmong(this.countUpTo(first + at + 1, first, block)));
    if (batch.lacksSizes) this.countUnsized(batch, block.column(Column.outcome, Uint8Array));
  }

  finish(largestSize: LargestSize): CacheOutcome {
    const totals = this.totals.map((total, at) => total - this.unmeasured[at]);
    const priced = (counts: Uint32Array): number =>
      counts.reduce((bytes, count, object) => (count > 0 ? bytes + count * largestSize(object) : bytes), 0);
    return {
      outcomes: [...totals.subarray(0, OUTCOMES)],
      hitBytes: totals[OUTCOMES] + priced(this.unsized.served),
      originBytes: totals[OUTCOMES + 1] + priced(this.unsized.fetched),
      timeline: this.timeline.finish(),
      statistics: this.cache.statistics(),
    };
  }

  private get totals(): Float64Array {
    return this.kernel.view(Float64Array, this.totalsAddress, TOTALS);
  }

  /** The totals of the trace's first `requests`. The block begins at request `first`. */
  private countUpTo(requests: number, first: number, block: Block): Float64Array {
    const { warmup } = this.job;
    if (this.counted < warmup && warmup < requests) this.countUpTo(warmup, first, block);
    this.kernel.exports.addOutcomes(block.address, this.counted - first, requests - first, this.totalsAddress);
    this.counted = requests;
    if (requests === warmup) this.unmeasured = this.totals.slice();
    return this.totals;
  }

  private countUnsized({ first, length, objects, object, size, sent }: Batch, outcomes: Uint8Array): void {
    const served = withRoom(this.unsized.served, objects);
    const fetched = withRoom(this.unsized.fetched, objects);
    for (let at = Math.max(0, this.job.warmup - first); at < length; at++) {
      if (size[at] !== 0) continue;
      if (sent === undefined || Number.isNaN(sent[at])) served[object[at]] += (SERVED >> outcomes[at]) & 1;
      fetched[object[at]] += (FETCHED >> outcomes[at]) & 1;
    }
    this.unsized = { served, fetched };
  }
}
