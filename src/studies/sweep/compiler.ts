import { synthesize } from "../../loading/synthesize.js";
import { compile, type ScenarioInputs } from "../../network/compile.js";
import type { Network } from "../../network/network.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { Trace } from "../../workload/trace.js";

/** `compile`, which also generates a synthetic workload, once for all consecutive points that have it. */
export function pointCompiler(): (scenario: Scenario, inputs?: ScenarioInputs) => Network {
  let last: { readonly key: string; readonly trace: Trace } | undefined;
  return (scenario, inputs = {}) => {
    if (scenario.demand.synthetic === undefined) return compile(scenario, inputs);
    const key = JSON.stringify(scenario.demand.synthetic);
    if (last?.key !== key) last = { key, trace: synthesize(scenario) };
    return compile(scenario, { ...inputs, trace: last.trace });
  };
}
