import { type Command, Option } from "commander";
import { estimators } from "../../engines/registry.js";
import { checkRoomForOrigins } from "../../models/analyze.js";
import type { Network } from "../../network/network.js";
import { loadOwnPolicies } from "../../node/own-policies.js";
import { machineMemory } from "../../node/threads.js";
import { resultReport } from "../../report/result-report.js";
import { analyze } from "../../studies/analyze.js";
import { choice, count, warmupAmount, wholeNumber } from "../flags.js";
import { addOutputOptions, emit, type OutputOptions } from "../output.js";
import { withProgress } from "../progress.js";
import { addScenarioOptions, type ScenarioOptions } from "../scenario-options.js";
import { addSampleOption, type SimulationOptions } from "../simulation-options.js";

interface Options extends ScenarioOptions, SimulationOptions, OutputOptions {
  readonly model?: string;
  readonly asPrinted?: boolean;
  readonly graphs?: number;
}

/** With more origins than this, finding their routes takes longer than a first look with one. */
const FEW_ORIGINS = 8;

export function register(program: Command): void {
  const names = estimators.map(({ name }) => name);
  const command = program
    .command("analyze")
    .description("answer for a scenario at once: with a model, or from a sample of its log");
  addScenarioOptions(command)
    .option("--model <name>", `${names.join(", ")} (default: ${names[0]}, or sample for a log)`, choice(names))
    .option("--as-printed", "keep a paper's own equations where cachenet corrects them")
    .addOption(
      new Option("--graphs <count>", "draw this many graphs of a random topology, and give each figure's spread")
        .argParser(wholeNumber(2))
        .conflicts("ranks"),
    );
  addSampleOption(command)
    .option("--requests <count>", "a log's requests to measure (default: the rest of it)", wholeNumber(1))
    .option("--warmup <count>", "its requests before those, or a share such as 20% (default: none)", warmupAmount)
    .option("--seed <number>", "fixes the sample (default: 1)", count)
    .option("--allow-code", "run the modules that the scenario names");
  addOutputOptions(command).action(async (path: string, options: Options) => {
    if (options.graphs !== undefined) return runOverGraphs(path, options);
    const network = await networkToAnalyze(path, options);
    // No model runs a module, so only a log needs the consent.
    const policies = network.demand.kind === "trace" ? await loadOwnPolicies(network, options.allowCode) : undefined;
    const settings = { ...options, policies, memoryLimit: machineMemory() };
    const result = await withProgress((onProgress) => analyze(network, { ...settings, onProgress }));
    await emit(result, resultReport(result, path), options);
  });
}

async function networkToAnalyze(path: string, options: Options): Promise<Network> {
  // Imported here, so that `--help` does not wait for the YAML reader.
  const { openScenario } = await import("../../node/load-network.js");
  const { compile } = await import("../../network/compile.js");
  const { scenario, inputs } = await (await openScenario(path)).load(options.set);
  const { origins } = scenario;
  if (origins.length > FEW_ORIGINS && !scenario.events && origins.every(({ objects }) => objects === undefined)) {
    checkRoomForOrigins(compile({ ...scenario, origins: origins.slice(0, 1) }, inputs), origins.length, options);
  }
  return compile(scenario, inputs);
}

async function runOverGraphs(path: string, options: Options): Promise<void> {
  const { openScenario } = await import("../../node/load-network.js");
  const { analyzeGraphs } = await import("../../studies/graphs.js");
  const { graphsReport } = await import("../../report/graphs-report.js");
  const scenario = (await openScenario(path)).parse(options.set);
  const result = await withProgress((onProgress) => analyzeGraphs(scenario, { ...options, onProgress }));
  await emit(result, graphsReport(result, path), options);
}
