import type { EvictionDefinition } from "../policies/eviction/policy.js";
import { findEviction } from "../policies/eviction/registry.js";
import type { Batch } from "../workload/batch.js";
import type { LargestSize } from "../workload/byte-count.js";
import { type CurveOutcome, CurveRun } from "../workload/lru-curve.js";
import { type CacheJob, type CacheOutcome, CacheRun } from "./cache-run.js";

/** LRU at every size in objects. Plain data. */
export interface CurveJob {
  readonly kind: "curve";
  readonly warmup: number;
}

export type Job = CacheJob | CurveJob;
export type Outcome = CacheOutcome | CurveOutcome;

/** What jobs may ask about an object. */
export interface ObjectFacts {
  nameOf(object: number): string;
  readonly largestSize: LargestSize;
}

/** Takes some jobs through a trace, here or on other threads. */
export interface Runner {
  /** The batch may be overwritten once this has settled. */
  serve(batch: Batch): void | Promise<void>;
  /** One outcome for each job, in order. */
  finish(): Outcome[] | Promise<Outcome[]>;
}

/** Runs its jobs on this thread. */
export class LocalRunner implements Runner {
  private readonly runs: (CacheRun | CurveRun)[];
  private scratch = new Uint8Array(0);

  constructor(
    jobs: readonly Job[],
    own: readonly EvictionDefinition[],
    private readonly facts: ObjectFacts,
  ) {
    const nameOf = (object: number): string => facts.nameOf(object);
    this.runs = jobs.map((job) =>
      job.kind === "curve" ? new CurveRun(job.warmup) : new CacheRun(job, findEviction(job.policy.name, own), nameOf),
    );
  }

  serve(batch: Batch): void {
    if (this.scratch.length < batch.length) this.scratch = new Uint8Array(batch.length);
    for (const run of this.runs) run.serve(batch, this.scratch);
  }

  finish(): Outcome[] {
    return this.runs.map((run) => run.finish((object) => this.facts.largestSize(object)));
  }
}
