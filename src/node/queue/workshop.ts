import { pointCount } from "../../studies/sweep/grid.js";
import type { PointOutcome } from "../../studies/sweep/point.js";
import type { SweepJob } from "../sweep/job.js";
import { type PointThreads, startPointThreads, type ThreadLimits, threadsFor } from "../sweep/point-threads.js";
import { damaged } from "./parcel.js";
import type { PointJob } from "./protocol.js";

interface OpenSweep {
  readonly id: string;
  readonly points: number;
  readonly threads: PointThreads;
}

/** Milliseconds without work, after which a sweep's threads and memory are given back. */
const IDLE_TIME = 60_000;

/** A worker's threads. They serve one sweep at a time, so that their number can suit its need of memory. */
export class Workshop {
  private current?: OpenSweep;
  private readonly running = new Set<Promise<PointOutcome>>();
  private lastTurn: Promise<unknown> = Promise.resolve();
  private readonly idleTimer = setTimeout(() => this.closeIfIdle(), IDLE_TIME).unref();

  constructor(
    private readonly load: (sweep: string) => Promise<SweepJob>,
    private readonly limits: ThreadLimits,
  ) {}

  async run({ sweep, point }: PointJob): Promise<PointOutcome> {
    // The point starts within the turn and ends outside it, so that points of one sweep overlap.
    const { outcome } = await this.inTurn(async () => {
      const { points, threads } = await this.open(sweep);
      if (point >= points) throw damaged(`its sweep has no point ${point}`);
      const started = threads.run(point);
      this.running.add(started);
      return { outcome: started };
    });
    await outcome;
    this.running.delete(outcome);
    this.idleTimer.refresh();
    return outcome;
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const turn = this.lastTurn.then(work);
    this.lastTurn = turn.catch(() => {});
    return turn;
  }

  private async open(id: string): Promise<OpenSweep> {
    if (this.current?.id === id) return this.current;
    await this.close();
    const job = await this.load(id);
    const points = pointCount(job.grid);
    this.current = { id, points, threads: await startPointThreads(job, threadsFor(job, points, this.limits)) };
    return this.current;
  }

  private async close(): Promise<void> {
    await Promise.all(this.running);
    const threads = this.current?.threads;
    this.current = undefined;
    await threads?.close();
  }

  private closeIfIdle(): void {
    if (this.running.size === 0) void this.inTurn(() => this.close());
  }
}
