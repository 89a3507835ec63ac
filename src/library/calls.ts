// The main functions as programs call them, where a misspelt option must not pass in silence. The command and the
// studies pass on wider sets of options, so they call the functions beneath.
import { type CalibrateOptions, calibrate as calibrateUnchecked } from "../calibrate/calibrate.js";
import type { Calibration } from "../calibrate/calibration.js";
import type { FairnessResult } from "../fairness/fairness.js";
import type { FairnessOptions } from "../fairness/options.js";
import type { AnalysisOptions, AnalysisResult } from "../models/analyze.js";
import type { Network } from "../network/network.js";
import { type ReproduceOptions, type Reproduction, reproduce as reproduceUnchecked } from "../papers/reproduce.js";
import type { ReplayOptions } from "../replay/options.js";
import { replay as replayUnchecked } from "../replay/replay.js";
import type { ReplayResult } from "../replay/result.js";
import type { Scenario } from "../scenario/scenario.js";
import type { ScenarioInput } from "../scenario/scenario-input.js";
import type { SimulateOptions } from "../simulator/settings.js";
import { simulate as simulateUnchecked } from "../simulator/simulate.js";
import type { SimulationResult } from "../simulator/simulation-result.js";
import { analyze as analyzeUnchecked, type SampleOptions } from "../studies/analyze.js";
import { type CompareOptions, type Comparison, compare as compareUnchecked } from "../studies/compare.js";
import { fairness as fairnessUnchecked } from "../studies/fairness.js";
import { analyzeGraphs as analyzeGraphsUnchecked, type GraphsOptions, type GraphsResult } from "../studies/graphs.js";
import type { PlanOptions } from "../studies/plan/options.js";
import { type Plan, plan as planUnchecked } from "../studies/plan/plan.js";
import type { SweepResult } from "../studies/sweep/result.js";
import { type SweepOptions, sweep as sweepUnchecked } from "../studies/sweep/sweep.js";
import type { Profile, TraceStream } from "../workload/trace.js";
import {
  ANALYZE,
  CALIBRATE,
  COMPARE,
  FAIRNESS,
  GRAPHS,
  PLAN,
  REPLAY,
  REPRODUCE,
  SIMULATE,
  SWEEP,
} from "./option-keys.js";
import { noteUnknown } from "./unknown-options.js";

/**
 * Works out a network's steady state with an analytical model, or answers for a log from a sample of it. Throws an
 * `InputError` if that does not apply.
 */
export function analyze(network: Network, options: AnalysisOptions & SampleOptions = {}): AnalysisResult {
  return noteUnknown("analyze", ANALYZE, options, analyzeUnchecked(network, options));
}

/** Analyzes a scenario on many graphs of its random topology, and gives the spread of each figure. */
export function analyzeGraphs(scenario: Scenario, options: GraphsOptions = {}): GraphsResult {
  return noteUnknown("analyzeGraphs", GRAPHS, options, analyzeGraphsUnchecked(scenario, options));
}

/** Simulates the network packet by packet. The same seed gives the same result. */
export function simulate(network: Network, options: SimulateOptions = {}): SimulationResult {
  return noteUnknown("simulate", SIMULATE, options, simulateUnchecked(network, options));
}

/** Sets every model that applies beside a simulation. */
export function compare(network: Network, options: CompareOptions = {}): Comparison {
  return noteUnknown("compare", COMPARE, options, compareUnchecked(network, options));
}

/** Works out how much cache each router should get. The plan is never worse than a stock allocation, as judged. */
export function plan(network: Network, options: PlanOptions = {}): Plan {
  return noteUnknown("plan", PLAN, options, planUnchecked(network, options));
}

/** Answers for every combination of the varied values. An invalid one throws at once; a later failure is in its row. */
export function sweep(scenario: string | ScenarioInput, options: SweepOptions): SweepResult {
  return noteUnknown("sweep", SWEEP, options, sweepUnchecked(scenario, options));
}

/** Serves a trace, read once, to every policy at every size. */
export async function replay(stream: TraceStream | Profile, options: ReplayOptions = {}): Promise<ReplayResult> {
  return noteUnknown("replay", REPLAY, options, await replayUnchecked(stream, options));
}

/** Finds the lifetime and the cache size that explain a log's own hits and misses. */
export async function calibrate(stream: TraceStream, options: CalibrateOptions = {}): Promise<Calibration> {
  return noteUnknown("calibrate", CALIBRATE, options, await calibrateUnchecked(stream, options));
}

/** How the caches of a content-centric network are shared among contents of unequal popularity. */
export function fairness(options: FairnessOptions = {}): FairnessResult {
  return noteUnknown("fairness", FAIRNESS, options, fairnessUnchecked(options));
}

/** Recomputes the papers' figures and judges their claims. */
export async function reproduce(options: ReproduceOptions = {}): Promise<Reproduction> {
  return noteUnknown("reproduce", REPRODUCE, options, await reproduceUnchecked(options));
}
