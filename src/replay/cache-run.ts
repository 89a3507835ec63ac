import { Random } from "../math/random.js";
import type { CapacityUnit, EvictionDefinition } from "../policies/eviction/policy.js";
import type { PolicyChoice } from "../policies/parameters.js";
import { ReusedRequest, Store } from "../policies/store.js";
import { DirectIndex } from "../structures/object-index.js";
import type { Batch } from "../workload/batch.js";
import { ByteCount, type LargestSize } from "../workload/byte-count.js";
import { type Sample, Timeline } from "./timeline.js";

/** Requests whose index entries are fetched together. */
const LOOK_AHEAD = 256;

/** One policy at one size. Plain data. */
export interface CacheJob {
  readonly kind: "cache";
  /** With every parameter. */
  readonly policy: PolicyChoice;
  readonly capacity: number;
  readonly unit: CapacityUnit;
  readonly maxObjects: number;
  readonly warmup: number;
  readonly seed: number;
}

export interface CacheOutcome {
  /** After the warm-up. */
  readonly hits: number;
  readonly hitBytes: number;
  /** Hits so far, from the first request. */
  readonly timeline: readonly Sample[];
  readonly statistics?: Record<string, number>;
}

/** One cache on its way through a trace. */
export class CacheRun {
  private readonly index = new DirectIndex(0);
  private readonly store: Store;
  private readonly request = new ReusedRequest();
  private readonly hitBytes = new ByteCount();
  private readonly timeline = new Timeline();
  private hits = 0;
  private measuredHits = 0;

  constructor(
    private readonly job: CacheJob,
    definition: EvictionDefinition,
    nameOf: (object: number) => string,
  ) {
    const { capacity, unit, maxObjects } = job;
    // Every cache gets the same random numbers, so that a result does not depend on what else is in the run.
    const context = {
      capacity,
      unit,
      maxObjects,
      parameters: job.policy.parameters,
      random: new Random(job.seed),
      nameOf,
    };
    this.store = new Store(definition.create(context), this.index, capacity, maxObjects);
  }

  /** `hit` is scratch space, as long as the batch. */
  serve(batch: Batch, hit: Uint8Array): void {
    this.index.reserve(batch.objects);
    let hits = 0;
    for (let from = 0; from < batch.length; from += LOOK_AHEAD) {
      hits += this.serveEach(batch, from, Math.min(batch.length, from + LOOK_AHEAD), hit);
    }

    const warming = Math.min(batch.length, Math.max(0, this.job.warmup - batch.first));
    this.measuredHits += hits - count(hit, 0, warming);
    this.hitBytes.add(batch, warming, hit);

    let [counted, soFar] = [0, this.hits];
    this.hits += hits;
    this.timeline.record(batch, (at) => {
      if (at === batch.length - 1) return this.hits;
      soFar += count(hit, counted, at + 1);
      counted = at + 1;
      return soFar;
    });
  }

  finish(largestSize: LargestSize): CacheOutcome {
    return {
      hits: this.measuredHits,
      hitBytes: this.hitBytes.total(largestSize),
      timeline: this.timeline.finish(),
      statistics: this.store.policy.statistics?.(),
    };
  }

  private serveEach({ object, size, time, next }: Batch, from: number, to: number, hit: Uint8Array): number {
    const { index, store, request } = this;
    // No branch waits for these loads, so the processor fetches many entries at once. The loop below overwrites them.
    for (let at = from; at < to; at++) hit[at] = index.get(object[at]);

    const inBytes = this.job.unit === "bytes";
    let hits = 0;
    for (let at = from; at < to; at++) {
      request.object = object[at];
      request.time = time[at];
      // An object whose size was never logged takes one byte, or any number of them would fit.
      if (inBytes) request.size = Math.max(1, size[at]);
      if (next !== undefined) request.next = next[at];
      const served = store.serve(request) ? 1 : 0;
      hit[at] = served;
      hits += served;
    }
    return hits;
  }
}

function count(hit: Uint8Array, from: number, to: number): number {
  let hits = 0;
  for (let at = from; at < to; at++) hits += hit[at];
  return hits;
}
