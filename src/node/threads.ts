import { availableParallelism, totalmem } from "node:os";
import { checkWhole } from "../errors/check-range.js";
import { InputError, isInputError, type Place } from "../errors/input-error.js";

export const MOST_THREADS = 256;

/** A task's answer. An `InputError` travels as data, since an error loses its class between threads. */
type TaskReply<Output> = { readonly value: Output } | { readonly reason: string; readonly place: Place };

export interface Threads<Task, Output> {
  /** Runs the task on the first thread that is free. */
  run(task: Task): Promise<Output>;
  /** Ends every thread, finished or not. */
  close(): Promise<void>;
}

/** Starts `count` threads on a module whose default export is made by `serveTasks`. They find `shared` in `sharedData`. */
export async function startThreads<Task, Output>(
  module: URL,
  count: number,
  shared?: unknown,
): Promise<Threads<Task, Output>> {
  const { Tinypool } = await import("tinypool");
  // A thread would inherit flags such as --input-type, under which its file cannot be loaded.
  const pool = new Tinypool({
    filename: module.href,
    minThreads: count,
    maxThreads: count,
    workerData: shared,
    execArgv: [],
  });
  return {
    async run(task) {
      const reply: TaskReply<Output> = await pool.run(task);
      if ("value" in reply) return reply.value;
      throw new InputError(reply.reason, reply.place);
    },
    close: () => pool.destroy(),
  };
}

/** Makes the default export of a module that `startThreads` runs. */
export function serveTasks<Task, Output>(
  work: (task: Task) => Output | Promise<Output>,
): (task: Task) => Promise<TaskReply<Output>> {
  // The pool does not notice a thread that a user's policy has ended, and would wait for its answer for ever.
  process.exit = (): never => {
    throw new Error("process.exit was called");
  };
  return async (task) => {
    try {
      return { value: await work(task) };
    } catch (error) {
      if (isInputError(error)) return { reason: error.reason, place: error.place };
      throw error;
    }
  };
}

/** In a thread: what `startThreads` was given to share. Each thread has one copy, however many tasks it runs. */
export async function sharedData<Shared>(): Promise<Shared> {
  return (await import("tinypool")).Tinypool.workerData;
}

export function checkThreads(asked: number | undefined): void {
  checkWhole("threads", asked, 1, MOST_THREADS);
}

/** The threads to use for `tasks` tasks: as many as were asked for, or else as there are cores. */
export function threadCount(tasks: number, asked: number | undefined): number {
  checkThreads(asked);
  return Math.max(1, Math.min(tasks, asked ?? availableParallelism()));
}

/** Bytes that this process may use: the machine's memory, or its container's limit. */
export function machineMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}
