import { sampleOf } from "../network/demand.js";
import type { Network } from "../network/network.js";
import type { ProgressListener } from "../result/result.js";
import { combineRuns } from "./combine.js";
import { definitionsOf } from "./definitions.js";
import { estimateMemory, runsThatFit } from "./memory.js";
import { type RunListener, simulateRun } from "./run.js";
import { simulateSample } from "./sampled.js";
import { resolveSettings, type Settings, type SimulateOptions } from "./settings.js";
import type { SimulationResult } from "./simulation-result.js";

/** Simulates the network packet by packet. The same seed gives the same result. */
export function simulate(network: Network, options: SimulateOptions = {}): SimulationResult {
  const settings = resolveSettings(network, options);
  const definitions = definitionsOf(network, options.policies);
  runsThatFit(estimateMemory(network, definitions, settings), options.memoryLimit);
  const sample = sampleOf(network);
  if (sample) return simulateSample(network, sample, definitions, settings, options);
  const listenerOf = progressOfRuns(settings, options.onProgress);
  const outcomes = Array.from({ length: settings.runs }, (_, run) =>
    simulateRun(network, definitions, settings, run, listenerOf(run)),
  );
  return combineRuns(network, settings, outcomes);
}

/** Gives each run a listener, and tells `onProgress` how far all have come together. */
export function progressOfRuns(
  { runs, requests }: Settings,
  onProgress?: ProgressListener,
): (run: number) => RunListener {
  const shares = new Float64Array(runs);
  let runsDone = 0;
  return (run) => (done, total) => {
    runsDone += done / total - shares[run];
    shares[run] = done / total;
    if (runs > 1) onProgress?.({ stage: `simulating ${runs} runs`, done: runsDone, total: runs });
    else onProgress?.({ stage: done < total - requests ? "warming up" : "simulating", done, total });
  };
}
