import type { Command } from "commander";
import { loadOwnPolicies } from "../../node/own-policies.js";
import { simulateInThreads } from "../../node/simulate-in-threads.js";
import { machineMemory } from "../../node/threads.js";
import { comparisonReport } from "../../report/comparison-report.js";
import { compare } from "../../studies/compare.js";
import { addChoiceOptions, withChoices } from "../choice-options.js";
import { addOutputOptions, emit, type OutputOptions } from "../output.js";
import { withProgress } from "../progress.js";
import { addScenarioOptions, networkFromOptions, type ScenarioOptions } from "../scenario-options.js";
import { addSampleOption, addSimulationOptions, type SimulationOptions } from "../simulation-options.js";

interface Options extends ScenarioOptions, SimulationOptions, OutputOptions {
  readonly asPrinted?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command("compare")
    .description("set the models, or a sample of a log, beside a simulation, and show their errors");
  addSampleOption(addSimulationOptions(addChoiceOptions(addScenarioOptions(command))));
  command.option("--as-printed", "keep a paper's own equations where cachenet corrects them");
  addOutputOptions(command).action(async (path: string, typed: Options) => {
    const options = withChoices(typed);
    const network = await networkFromOptions(path, options);
    const comparison = await withProgress(async (onProgress) => {
      const simulation = await simulateInThreads(network, { ...options, onProgress });
      const policies = await loadOwnPolicies(network, options.allowCode);
      return compare(network, { ...options, policies, memoryLimit: machineMemory(), simulation, onProgress });
    });
    await emit(comparison, comparisonReport(comparison, path), options);
  });
}
