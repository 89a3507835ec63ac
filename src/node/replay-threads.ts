import { Worker } from "node:worker_threads";
import { InputError } from "../errors/input-error.js";
import type { Job, JobOutcome, Runner } from "../replay/runner.js";
import { shareJobs } from "../replay/share-jobs.js";
import type { Batch } from "../workload/batch.js";
import { ColumnStore } from "../workload/columns.js";
import { packNames } from "../workload/pack-names.js";
import type { TraceFacts } from "../workload/trace.js";
import type { NamedModule } from "./own-policies.js";
import type { Order, Reply, WorkerSetup } from "./replay-worker.js";

/** How many batches the reader may be ahead of the slowest thread. */
const LEAD = 6;

export interface ThreadSettings {
  readonly threads: number;
  readonly modules: readonly NamedModule[];
  readonly needsNames: boolean;
}

/**
 * Deals the jobs out to threads, which keep them for the whole trace: a cache's state cannot move. This thread only
 * reads, and shows each batch to all of them in shared memory.
 */
export class ThreadedRunner implements Runner {
  /** The indices of each thread's jobs. */
  private readonly shares: number[][];
  private readonly threads: JobThread[];
  private readonly inFlight: { readonly store: ColumnStore; readonly served: Promise<Reply[]> }[] = [];
  private named = 0;
  private lacksSizes = false;

  constructor(
    jobs: readonly Job[],
    private readonly facts: TraceFacts,
    private readonly settings: ThreadSettings,
  ) {
    const { threads, modules } = settings;
    this.shares = shareJobs(jobs, threads);
    this.threads = this.shares.map((share) => new JobThread({ jobs: share.map((index) => jobs[index]), modules }));
  }

  async serve(batch: Batch): Promise<void> {
    const oldest = this.inFlight.length === LEAD ? this.inFlight.shift() : undefined;
    if (oldest !== undefined) checked(await oldest.served);
    // No batch is longer than an earlier one, so its memory will do.
    const store = oldest?.store ?? new ColumnStore(batch.length, SharedArrayBuffer);
    store.copy(batch, 0, batch.length);
    const names = this.settings.needsNames ? packNames(this.facts, this.named, batch.objects) : undefined;
    this.named = batch.objects;
    this.lacksSizes ||= batch.lacksSizes;
    this.inFlight.push({ store, served: this.tellAll({ batch: { ...batch, ...store.columns }, names }) });
  }

  async finish(): Promise<JobOutcome[]> {
    for (const { served } of this.inFlight) checked(await served);
    const length = this.lacksSizes ? this.facts.objects : 0;
    const largestSizes = Float64Array.from({ length }, (_, object) => this.facts.largestSize(object));
    const outcomes: JobOutcome[] = [];
    for (const [thread, reply] of checked(await this.tellAll({ largestSizes })).entries()) {
      for (const [at, outcome] of (reply.outcomes ?? []).entries()) outcomes[this.shares[thread][at]] = outcome;
    }
    return outcomes;
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.map((thread) => thread.end()));
  }

  private tellAll(order: Order): Promise<Reply[]> {
    return Promise.all(this.threads.map((thread) => thread.tell(order)));
  }
}

/** A worker that answers orders in turn. If it dies, that is its answer to all of them. */
class JobThread {
  private readonly worker: Worker;
  private readonly waiting: ((reply: Reply) => void)[] = [];
  private death: Reply | undefined;

  constructor(workerData: WorkerSetup) {
    // A thread cannot start under some flags that it would inherit, such as --input-type.
    this.worker = new Worker(new URL("./replay-worker.js", import.meta.url), { workerData, execArgv: [] })
      .on("message", (reply: Reply) => this.waiting.shift()?.(reply))
      .on("error", (error) => this.die(error.message))
      .on("exit", (code) => this.die(`it ended with code ${code}`));
  }

  async tell(order: Order): Promise<Reply> {
    if (this.death !== undefined) return this.death;
    this.worker.postMessage(order);
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  async end(): Promise<void> {
    await this.worker.terminate();
  }

  private die(why: string): void {
    this.death ??= { failure: { reason: `A thread of the replay failed: ${why}` } };
    for (const answer of this.waiting.splice(0)) answer(this.death);
  }
}

function checked(replies: Reply[]): Reply[] {
  const failure = replies.find((reply) => reply.failure !== undefined)?.failure;
  if (failure === undefined) return replies;
  throw failure.place === undefined ? new Error(failure.reason) : new InputError(failure.reason, failure.place);
}
