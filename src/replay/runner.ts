import { Block } from "../kernel/block.js";
import { Kernel } from "../kernel/kernel.js";
import { Column } from "../kernel/terms.js";
import type { OwnDefinition } from "../policies/own/definitions.js";
import { writeWeights } from "../profile/serving.js";
import { BATCH_REQUESTS, type Batch } from "../workload/batch.js";
import type { LargestSize } from "../workload/byte-count.js";
import { Lifetimes } from "../workload/freshness.js";
import { type CurveOutcome, CurveRun } from "../workload/lru-curve.js";
import { type CacheJob, type CacheOutcome, CacheRun } from "./cache-run.js";

/** Each cache gets an instance of the kernel, and so 4 GiB, to itself. A browser has room for few, so more share. */
const MOST_INSTANCES = 16;

/** LRU at every size in objects. Plain data. */
export interface CurveJob {
  readonly kind: "curve";
  readonly warmup: number;
  readonly cost: number;
}

export type Job = CacheJob | CurveJob;
export type JobOutcome = CacheOutcome | CurveOutcome;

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
  finish(): JobOutcome[] | Promise<JobOutcome[]>;
}

/** An instance of the kernel with its caches, and its copy of the batch. */
interface Workplace {
  readonly kernel: Kernel;
  readonly block: Block;
  readonly runs: CacheRun[];
}

/** Runs its jobs on this thread. */
export class LocalRunner implements Runner {
  private readonly runs: (CacheRun | CurveRun)[];
  private readonly workplaces: Workplace[] = [];
  private lifetimes: Lifetimes | undefined;

  constructor(
    jobs: readonly Job[],
    own: readonly OwnDefinition[],
    private readonly facts: ObjectFacts,
  ) {
    const nameOf = (object: number): string => facts.nameOf(object);
    let caches = 0;
    this.runs = jobs.map((job) => {
      if (job.kind === "curve") return new CurveRun(job.warmup);
      if (job.freshness) this.lifetimes ??= new Lifetimes(job.freshness, nameOf);
      const { kernel, runs } = this.workplace(caches++ % MOST_INSTANCES);
      runs.push(new CacheRun(kernel, job, own, nameOf));
      return runs[runs.length - 1];
    });
  }

  serve(batch: Batch): void {
    for (const { block, runs } of this.workplaces) {
      this.load(batch, block);
      for (const run of runs) run.serve(batch, block);
    }
    for (const run of this.runs) if (run instanceof CurveRun) run.serve(batch);
  }

  finish(): JobOutcome[] {
    return this.runs.map((run) => run.finish((object) => this.facts.largestSize(object)));
  }

  private workplace(number: number): Workplace {
    if (number === this.workplaces.length) {
      const kernel = new Kernel();
      const block = new Block(kernel, BATCH_REQUESTS);
      block.column(Column.outcome, Uint8Array);
      this.workplaces.push({ kernel, block, runs: [] });
    }
    return this.workplaces[number];
  }

  private load(batch: Batch, block: Block): void {
    const { length, object, size, time, sent, next, ttl } = batch;
    block.set(Column.object, object.subarray(0, length));
    block.set(Column.bytes, size.subarray(0, length));
    block.set(Column.time, time.subarray(0, length));
    if (sent) block.set(Column.sent, sent.subarray(0, length));
    if (next) block.set(Column.next, next.subarray(0, length));
    writeWeights(block, batch, 0, length);
    this.lifetimes?.write(block, length, ttl);
  }
}
