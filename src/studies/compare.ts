import type { EngineSettings } from "../engines/engine.js";
import { estimators } from "../engines/registry.js";
import { simulator } from "../engines/simulator.js";
import { isInputError } from "../errors/input-error.js";
import type { AnalysisResult } from "../models/analyze.js";
import type { Network } from "../network/network.js";
import type { InterestFigures, Result } from "../result/result.js";
import type { SimulateOptions } from "../simulator/settings.js";
import type { SimulationResult } from "../simulator/simulation-result.js";

/** A model's figure less the simulation's. Null where either lacks the figure. */
export interface ModelErrors {
  readonly hitRatio: number;
  readonly aggregationRatio: number;
  readonly originRatio: number;
  readonly byteOffload?: number | null;
  readonly availability: number | null;
  /** As a share of the simulated delay. */
  readonly delay: number | null;
  /** As a share of the simulated throughput. */
  readonly throughput: number | null;
  /** The largest error in the hit ratio of any level of a tree, or else of any router. */
  readonly worstHitRatio: number | null;
}

export interface ComparedModel extends AnalysisResult {
  readonly errors: ModelErrors;
}

export interface Comparison {
  readonly simulation: SimulationResult;
  /** Every model that applies, the default first. */
  readonly models: readonly ComparedModel[];
  readonly skipped: readonly { readonly model: string; readonly reason: string }[];
  readonly warnings: readonly string[];
}

export interface CompareOptions extends SimulateOptions, Pick<EngineSettings, "asPrinted" | "sample"> {
  /** A simulation of the same network that is already at hand. */
  readonly simulation?: SimulationResult;
}

const NO_WHOLE_LOG = "the demand is a profile, so there is no whole log to set it beside. Name the log in its place";

/** Sets every model that applies beside a simulation. For a log, that is a sample of it. */
export function compare(network: Network, options: CompareOptions = {}): Comparison {
  const { simulation = simulator.answer(network, options) } = options;
  const { runs: _, timeline: __, ...forEstimators } = options;
  const compared: ComparedModel[] = [];
  const skipped: { model: string; reason: string }[] = [];
  // A sample is no answer to a catalogue, so it is not even named there.
  for (const engine of estimators.filter(({ simulates }) => !simulates || network.demand.kind === "trace")) {
    try {
      const reason = engine.objection(network, options) ?? (simulation.sample && NO_WHOLE_LOG);
      if (reason === undefined) {
        const result = engine.answer(network, forEstimators);
        compared.push({ ...result, errors: errorsOf(result, simulation) });
      } else skipped.push({ model: engine.name, reason });
    } catch (error) {
      // A model that would not fit in memory must not cost the user a long simulation.
      if (!isInputError(error)) throw error;
      skipped.push({ model: engine.name, reason: error.reason });
    }
  }
  const ownWarnings = compared.flatMap(({ engine, warnings }) =>
    warnings.filter((warning) => !simulation.warnings.includes(warning)).map((warning) => `${engine}: ${warning}`),
  );
  return { simulation, models: compared, skipped, warnings: [...simulation.warnings, ...ownWarnings] };
}

function errorsOf(model: Result, simulation: Result): ModelErrors {
  const [ours, truth] = [model.network, simulation.network];
  const places = ({ levels, routers }: Result): readonly InterestFigures[] => (levels.length > 0 ? levels : routers);
  const local = places(model)
    .map(({ hitRatio }, place) => difference(hitRatio, places(simulation)[place].hitRatio))
    .filter((error) => error !== null);
  return {
    hitRatio: ours.hitRatio - truth.hitRatio,
    aggregationRatio: ours.aggregationRatio - truth.aggregationRatio,
    originRatio: ours.originRatio - truth.originRatio,
    byteOffload: difference(ours.byteOffload ?? null, truth.byteOffload ?? null),
    availability: difference(ours.availability, truth.availability),
    delay: change(ours.delay, truth.delay),
    throughput: change(ours.throughput, truth.throughput),
    worstHitRatio: local.length === 0 ? null : local.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)),
  };
}

function difference(value: number | null, truth: number | null): number | null {
  return value === null || truth === null ? null : value - truth;
}

function change(value: number | null, truth: number | null): number | null {
  return value === null || truth === null || truth === 0 ? null : value / truth - 1;
}
