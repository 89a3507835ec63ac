import { batch, signal } from "@preact/signals";
import { proxy, type Remote, wrap } from "comlink";
import { type Fault, faultOf } from "../compute/fault.js";
import type { JobInput, JobName, JobOutput, Progress } from "../compute/jobs.js";
import type { Outcome, WorkerApi } from "../compute/worker.js";

/** How long a job may go on once its answer is no longer the one wanted. */
const PATIENCE_MILLISECONDS = 1500;
const WORKER_FAILED = "The page could not compute. It may have run out of memory, or lost its server: reload it.";

/** What any task shows of itself. */
export type TaskState = Pick<Task<JobName>, "busy" | "progress" | "fault" | "cancelled" | "cancel">;

/**
 * One job, run in a worker of its own. A `fresh` task gets a new worker for every run. One that `follows` keeps its
 * worker, with the files that it has read, and of the requests that come while it works it serves only the last.
 */
export class Task<Name extends JobName> {
  /** The latest answer, with what it answers. It outlasts a fault, so that a typo does not blank the page. */
  readonly done = signal<{ readonly input: JobInput<Name>; readonly output: JobOutput<Name> }>();
  readonly fault = signal<Fault>();
  readonly busy = signal(false);
  readonly cancelled = signal(false);
  readonly progress = signal<Progress>();

  private thread?: { readonly worker: Worker; readonly remote: Remote<WorkerApi> };
  private waiting?: { readonly input: JobInput<Name>; readonly timer: number };

  constructor(
    private readonly job: Name,
    private readonly mode: "fresh" | "follows",
  ) {}

  run(input: JobInput<Name>): void {
    if (this.mode === "fresh") this.dropWorker();
    if (this.mode === "fresh" || !this.busy.peek()) this.start(input);
    else this.waiting = { input, timer: this.waiting?.timer ?? this.giveUpLater() };
  }

  /** Ends the worker, whatever it is doing. */
  cancel(): void {
    this.dropWorker();
    this.takeWaiting();
    this.settle(undefined, true);
  }

  /** Forgets the answer too. */
  clear(): void {
    batch(() => {
      if (this.busy.peek()) this.cancel();
      this.settle(undefined, false);
      this.done.value = undefined;
    });
  }

  private async start(input: JobInput<Name>): Promise<void> {
    this.thread ??= this.spawn();
    const { thread } = this;
    batch(() => {
      // A task that follows keeps its fault until the next answer, so that the message does not flicker.
      if (this.mode === "fresh") this.fault.value = undefined;
      this.busy.value = true;
      this.cancelled.value = false;
      this.progress.value = undefined;
    });
    const outcome = (await thread.remote.run(this.job, input)) as Outcome<Name>;
    if (thread !== this.thread) return;
    if (this.mode === "fresh") this.dropWorker();
    const next = this.takeWaiting();
    batch(() => {
      if ("output" in outcome) this.done.value = { input, output: outcome.output };
      if (next === undefined) this.settle("fault" in outcome ? outcome.fault : undefined, false);
      else this.start(next.input);
    });
  }

  private settle(fault: Fault | undefined, cancelled: boolean): void {
    batch(() => {
      this.fault.value = fault;
      this.cancelled.value = cancelled;
      this.busy.value = false;
    });
  }

  private giveUpLater(): number {
    return window.setTimeout(() => {
      const next = this.takeWaiting();
      this.dropWorker();
      if (next) this.start(next.input);
    }, PATIENCE_MILLISECONDS);
  }

  private takeWaiting(): typeof this.waiting {
    const { waiting } = this;
    clearTimeout(waiting?.timer);
    this.waiting = undefined;
    return waiting;
  }

  private spawn(): NonNullable<typeof this.thread> {
    const worker = new Worker(new URL("../compute/worker.ts", import.meta.url), { type: "module" });
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      this.cancel();
      this.settle(faultOf(event.message || WORKER_FAILED), false);
    });
    const remote = wrap<WorkerApi>(worker);
    remote.listen(
      proxy((progress: Progress) => {
        if (this.thread?.worker === worker) this.progress.value = progress;
      }),
    );
    return { worker, remote };
  }

  private dropWorker(): void {
    this.thread?.worker.terminate();
    this.thread = undefined;
  }
}
