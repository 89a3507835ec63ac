import { stringify } from "yaml";
import type { EngineSurroundings } from "../../engines/engine.js";
import type { ScenarioInputs } from "../../network/compile.js";
import type { Network } from "../../network/network.js";
import { type ParseOptions, scenarioVariants } from "../../scenario/parse-scenario.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { ScenarioInput } from "../../scenario/scenario-input.js";
import { parseAxes, type Variation } from "./axes.js";
import { pointCompiler } from "./compiler.js";
import { checkingOrder, faultOfPoint, firstPoint, overridesOf, pointCount } from "./grid.js";
import { answerPoint, checkPoint, chooseEngine, type EngineChoiceOptions, failure } from "./point.js";
import { type SweepResult, sweepResult } from "./result.js";

export interface SweepOptions extends ParseOptions, Variation, EngineChoiceOptions, EngineSurroundings {
  /** The content of the files that the scenario names, as `compile` takes it; a function if the files vary. */
  readonly inputs?: ScenarioInputs | ((scenario: Scenario) => ScenarioInputs);
}

/**
 * Answers for every combination of the varied values. Throws an `InputError`, before any point runs, if one of them is
 * invalid. A point that fails later has an `error` in its row.
 */
export function sweep(scenario: string | ScenarioInput, options: SweepOptions): SweepResult {
  const { file, set = [], vary, inputs, policies, memoryLimit, onProgress } = options;
  const variant = scenarioVariants(scenario, file);
  const text = typeof scenario === "string" ? scenario : stringify(scenario, { aliasDuplicateObjects: false });
  const axes = parseAxes({ text, parse: variant }, set, vary, options.case);
  const { engine, warnings } = chooseEngine(
    options,
    firstPoint(axes, (varied) => variant([...set, ...varied])),
  );
  const total = pointCount(axes);
  const compile = pointCompiler();
  const networkOf = (point: number): Network => {
    const varied = variant([...set, ...overridesOf(axes, point)]);
    return compile(varied, typeof inputs === "function" ? inputs(varied) : inputs);
  };

  for (const [done, point] of [...checkingOrder(axes)].entries()) {
    try {
      checkPoint(networkOf(point), engine, total, { policies, memoryLimit });
    } catch (error) {
      throw faultOfPoint(error, axes, point);
    }
    onProgress?.({ stage: "checking", done: done + 1, total });
  }
  const outcomes = Array.from({ length: total }, (_, point) => {
    onProgress?.({ stage: "sweeping", done: point, total });
    try {
      return answerPoint(networkOf(point), engine, { policies, memoryLimit });
    } catch (error) {
      return failure(error);
    }
  });
  return sweepResult({ axes, engine, warnings }, outcomes);
}
