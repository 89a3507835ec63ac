import { pointCount } from "../../studies/sweep/grid.js";
import { failure, type PointOutcome } from "../../studies/sweep/point.js";
import { ColumnStore, columnsIn } from "../../workload/columns.js";
import type { Trace } from "../../workload/trace.js";
import { machineMemory, startThreads, type Threads, threadCount } from "../threads.js";
import type { SweepJob } from "./job.js";
import type { SharedSweep } from "./point-thread.js";

export interface ThreadLimits {
  /** Points under way at once. Default: one for each core, as far as memory allows. The result does not depend on it. */
  readonly threads?: number;
  /** Bytes for all threads together. Default: what the machine has. */
  readonly memoryLimit?: number;
}

export interface PointThreads extends Threads<number, PointOutcome> {
  /** How much of each point is done. */
  readonly shares: Float32Array;
}

/** A thread's own heap and code. */
const BYTES_PER_THREAD = 50e6;

/** The threads for `points` points: no more than can each hold the largest. */
export function threadsFor(job: SweepJob, points: number, limits: ThreadLimits): number {
  const { threads, memoryLimit = machineMemory() } = limits;
  const columns = [...job.traces.values()].flatMap(columnsIn);
  // The columns as they were read, and their copy in shared memory.
  const held = 2 * columns.reduce((bytes, [, column]) => bytes + column.byteLength, 0);
  return threadCount(Math.min(points, Math.floor((memoryLimit - held) / (job.memory + BYTES_PER_THREAD))), threads);
}

export async function startPointThreads(job: SweepJob, count: number): Promise<PointThreads> {
  const shares = new Float32Array(new SharedArrayBuffer(pointCount(job.grid) * Float32Array.BYTES_PER_ELEMENT));
  const traces = new Map([...job.traces].map(([key, trace]) => [key, inSharedMemory(trace)]));
  const shared: SharedSweep = { job: { ...job, traces }, shares };
  const threads = await startThreads<number, PointOutcome>(
    new URL("./point-thread.js", import.meta.url),
    count,
    shared,
  );
  // A thread that dies, as of too little memory, fails its point; the pool starts another.
  return { shares, run: (point) => threads.run(point).catch(failure), close: () => threads.close() };
}

function inSharedMemory(trace: Trace): Trace {
  const store = new ColumnStore(trace.requests, SharedArrayBuffer);
  store.copy(trace, 0, trace.requests);
  return { ...trace, ...store.columns };
}
