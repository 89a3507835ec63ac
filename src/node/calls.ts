// As in ../library/calls.ts: the functions that programs call warn of options that they do not know.
import { PLAN, REPLAY, SIMULATE, SWEEP, without } from "../library/option-keys.js";
import { noteUnknown, type OptionKeys } from "../library/unknown-options.js";
import type { Network } from "../network/network.js";
import type { ReplayResult } from "../replay/result.js";
import type { SimulationResult } from "../simulator/simulation-result.js";
import type { Plan } from "../studies/plan/plan.js";
import type { SweepResult } from "../studies/sweep/result.js";
import type { TraceStream } from "../workload/trace.js";
import { planInThreads as planInThreadsUnchecked, type ThreadedPlanOptions } from "./plan-in-threads.js";
import { type NodeReplayOptions, replayInNode as replayInNodeUnchecked } from "./replay-in-node.js";
import {
  simulateInThreads as simulateInThreadsUnchecked,
  type ThreadedSimulateOptions,
} from "./simulate-in-threads.js";
import { type SweepFileOptions, sweepFile as sweepFileUnchecked } from "./sweep/sweep-file.js";

const IN_THREADS: OptionKeys<ThreadedSimulateOptions> = {
  ...without(SIMULATE, "policies"),
  threads: true,
  allowCode: true,
};
const PLAN_IN_THREADS: OptionKeys<ThreadedPlanOptions> = {
  ...without(PLAN, "policies"),
  threads: true,
  allowCode: true,
};
const REPLAY_IN_NODE: OptionKeys<NodeReplayOptions> = { ...without(REPLAY, "own"), threads: true };
const SWEEP_FILE: OptionKeys<SweepFileOptions> = {
  ...without(SWEEP, "file", "inputs", "policies"),
  threads: true,
  allowCode: true,
  queue: true,
  out: true,
  figure: true,
  restart: true,
  words: true,
  onNotice: true,
};

/** `simulate`, with its runs spread over threads, and with the modules that the network names loaded from their files. */
export async function simulateInThreads(
  network: Network,
  options: ThreadedSimulateOptions = {},
): Promise<SimulationResult> {
  return noteUnknown("simulateInThreads", IN_THREADS, options, await simulateInThreadsUnchecked(network, options));
}

/** `plan` on all cores, with the modules that the network names loaded from their files. The plan is the same. */
export async function planInThreads(network: Network, options: ThreadedPlanOptions = {}): Promise<Plan> {
  return noteUnknown("planInThreads", PLAN_IN_THREADS, options, await planInThreadsUnchecked(network, options));
}

/** `replay` on all cores, with a temporary file where a trace is needed whole, and policies named by their module's path. */
export async function replayInNode(stream: TraceStream, options: NodeReplayOptions = {}): Promise<ReplayResult> {
  return noteUnknown("replayInNode", REPLAY_IN_NODE, options, await replayInNodeUnchecked(stream, options));
}

/** `sweep` for a scenario file, on all cores or on a queue's workers. The result is the same wherever it ran. */
export async function sweepFile(path: string, options: SweepFileOptions): Promise<SweepResult> {
  return noteUnknown("sweepFile", SWEEP_FILE, options, await sweepFileUnchecked(path, options));
}
