import { availableParallelism } from "node:os";
import { isPolicyModule } from "../policies/eviction/registry.js";
import type { PolicyChoice } from "../policies/parameters.js";
import { HesitantRunner } from "../replay/hesitant-runner.js";
import { Lineup } from "../replay/lineup.js";
import { DEFAULT_POLICIES, type ReplayOptions } from "../replay/options.js";
import { parsePolicy } from "../replay/policy-label.js";
import { replayOn } from "../replay/replay.js";
import type { ReplayResult } from "../replay/result.js";
import { type Job, LocalRunner, type Runner } from "../replay/runner.js";
import type { TraceFacts, TraceStream } from "../workload/trace.js";
import { FileSpool } from "./file-spool.js";
import { loadModules, type NamedModule } from "./own-policies.js";
import { ThreadedRunner } from "./replay-threads.js";
import { checkThreads, machineMemory } from "./threads.js";

/** Requests times caches. Less than this is done before threads would have repaid their start. */
const WORTH_THREADS = 5e6;
/** Even one cache gains from a thread once the trace is this long, since reading goes on meanwhile. */
const LONG_TRACE = 2e6;

export interface NodeReplayOptions extends Omit<ReplayOptions, "own"> {
  /** Threads that run caches. By default one for each processor, or none but this one if the job is small. */
  readonly threads?: number;
}

/** Whether a replay with these options reads the objects' names. Dropping them saves time and memory. */
export async function replayNeedsNames(options: NodeReplayOptions): Promise<boolean> {
  return new Lineup({ ...options, own: await loadModules(modulesNamedIn(options)) }).needsNames;
}

function modulesNamedIn({ policies = DEFAULT_POLICIES, admission }: NodeReplayOptions): NamedModule[] {
  const pathsIn = (choices: readonly (string | PolicyChoice)[]): string[] => [
    ...new Set(
      choices.map((each) => (typeof each === "string" ? parsePolicy(each) : each).name).filter(isPolicyModule),
    ),
  ];
  return [
    ...pathsIn(policies).map((path) => ({ kind: "policy" as const, path })),
    ...pathsIn(admission === undefined ? [] : [admission]).map((path) => ({ kind: "admission" as const, path })),
  ];
}

/**
 * `replay` with what Node adds: threads, a temporary file for a trace that is needed whole, and policies named by the
 * path of a module, whose code is run.
 */
export async function replayInNode(stream: TraceStream, options: NodeReplayOptions = {}): Promise<ReplayResult> {
  checkThreads(options.threads);
  const { threads = availableParallelism() } = options;
  const modules = modulesNamedIn(options);
  const own = await loadModules(modules);
  const { needsNames } = new Lineup({ ...options, own });
  let threaded: ThreadedRunner | undefined;

  function createRunner(jobs: readonly Job[], facts: TraceFacts): Runner {
    const choose = (useThreads: boolean): Runner => {
      if (!useThreads) return new LocalRunner(jobs, own, facts);
      threaded = new ThreadedRunner(jobs, facts, { threads, modules, needsNames });
      return threaded;
    };
    if (threads === 1 || jobs.length === 0) return choose(false);
    if (options.threads !== undefined) return choose(true);
    return new HesitantRunner(Math.min(LONG_TRACE, WORTH_THREADS / jobs.length), choose);
  }

  const spool = new FileSpool();
  const memory = machineMemory();
  try {
    return await replayOn(stream, { ...options, own }, { spool, memory, createRunner });
  } finally {
    spool.close();
    await threaded?.close();
  }
}
