import type { Command } from "commander";
import { simulateInThreads } from "../../node/simulate-in-threads.js";
import { resultReport } from "../../report/result-report.js";
import { parseDuration } from "../../units/duration.js";
import { addChoiceOptions, withChoices } from "../choice-options.js";
import { flag } from "../flags.js";
import { addOutputOptions, emit, type OutputOptions } from "../output.js";
import { withProgress } from "../progress.js";
import { addScenarioOptions, networkFromOptions, type ScenarioOptions } from "../scenario-options.js";
import { addSimulationOptions, type SimulationOptions } from "../simulation-options.js";

export function register(program: Command): void {
  const command = program.command("simulate").description("simulate a scenario packet by packet");
  addSimulationOptions(addChoiceOptions(addScenarioOptions(command)));
  command.option("--timeline <interval>", "add the figures over time, for intervals such as 5s", flag(parseDuration));
  addOutputOptions(command);
  command.action(async (path: string, typed: ScenarioOptions & SimulationOptions & OutputOptions) => {
    const options = withChoices(typed);
    const network = await networkFromOptions(path, options);
    const result = await withProgress((onProgress) => simulateInThreads(network, { ...options, onProgress }));
    await emit(result, resultReport(result, path), options);
  });
}
