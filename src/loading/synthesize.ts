import { isInputError } from "../errors/input-error.js";
import { scenarioFault } from "../scenario/fault.js";
import type { Scenario } from "../scenario/scenario.js";
import { syntheticTrace } from "../workload/synthetic.js";
import type { Trace } from "../workload/trace.js";

/** The trace that the scenario's `demand.synthetic` describes. */
export function synthesize(scenario: Scenario): Trace {
  try {
    return syntheticTrace(scenario.demand.synthetic);
  } catch (error) {
    throw isInputError(error) ? scenarioFault(scenario, "demand.synthetic", error.reason) : error;
  }
}
