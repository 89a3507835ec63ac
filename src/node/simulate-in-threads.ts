import { sampleOf } from "../network/demand.js";
import type { Network } from "../network/network.js";
import { combineRuns } from "../simulator/combine.js";
import { definitionsOf } from "../simulator/definitions.js";
import { estimateMemory, runsThatFit } from "../simulator/memory.js";
import type { RunOutcome } from "../simulator/run.js";
import { resolveSettings, type SimulateOptions } from "../simulator/settings.js";
import { progressOfRuns, simulate } from "../simulator/simulate.js";
import type { SimulationResult } from "../simulator/simulation-result.js";
import { type CodeConsent, loadOwnPolicies } from "./own-policies.js";
import type { SimulationJob } from "./simulate-worker.js";
import { machineMemory, startThreads, threadCount } from "./threads.js";

export interface ThreadedSimulateOptions extends Omit<SimulateOptions, "policies"> {
  /** Runs under way at once. Default: one for each core, as far as memory allows. The result does not depend on it. */
  readonly threads?: number;
  /** Consent to load and run the modules that the scenario names. */
  readonly allowCode?: CodeConsent;
}

const PROGRESS_MILLISECONDS = 100;

/** `simulate`, with its runs spread over threads, and with modules loaded from their files. */
export async function simulateInThreads(
  network: Network,
  options: ThreadedSimulateOptions = {},
): Promise<SimulationResult> {
  const { allowCode = false, memoryLimit = machineMemory() } = options;
  const settings = resolveSettings(network, options);
  const policies = await loadOwnPolicies(network, allowCode);
  const memory = estimateMemory(network, definitionsOf(network, policies), settings);
  const count = threadCount(Math.min(settings.runs, runsThatFit(memory, memoryLimit)), options.threads);
  if (count === 1 || sampleOf(network)) return simulate(network, { ...options, policies, memoryLimit });

  const runs = Array.from({ length: settings.runs }, (_, run) => run);
  const progress = new Float64Array(new SharedArrayBuffer(2 * runs.length * Float64Array.BYTES_PER_ELEMENT));
  const job: SimulationJob = { network, settings, allowCode, progress };
  const threads = await startThreads<number, RunOutcome>(new URL("./simulate-worker.js", import.meta.url), count, job);
  const listenerOf = progressOfRuns(settings, options.onProgress);
  const timer = setInterval(() => {
    for (const run of runs) if (progress[2 * run + 1] > 0) listenerOf(run)(progress[2 * run], progress[2 * run + 1]);
  }, PROGRESS_MILLISECONDS);
  try {
    return combineRuns(network, settings, await Promise.all(runs.map((run) => threads.run(run))));
  } finally {
    clearInterval(timer);
    await threads.close();
  }
}
