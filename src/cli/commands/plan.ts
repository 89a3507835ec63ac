import { type Command, Option } from "commander";
import { compile } from "../../network/compile.js";
import { openScenario } from "../../node/load-network.js";
import { planInThreads } from "../../node/plan-in-threads.js";
import { writePlan } from "../../node/write-plan.js";
import { planReport } from "../../report/plan-report.js";
import { OBJECTIVES, parseTarget } from "../../studies/plan/goal.js";
import type { PlanOptions } from "../../studies/plan/options.js";
import { addChoiceOptions, withChoices } from "../choice-options.js";
import { choice, flag, list } from "../flags.js";
import { addOutputOptions, emit, type OutputOptions } from "../output.js";
import { checkScenarioPath } from "../output-paths.js";
import { withProgress } from "../progress.js";
import { addScenarioArgument, type ScenarioOptions } from "../scenario-options.js";
import { addSampleOption, addSimulationOptions, type SimulationOptions } from "../simulation-options.js";

interface Options
  extends ScenarioOptions,
    SimulationOptions,
    OutputOptions,
    Pick<PlanOptions, "minimize" | "target" | "keep" | "by" | "sample" | "curve" | "verify"> {
  readonly budget?: string;
  readonly out?: string;
}

export function register(program: Command): void {
  const command = program.command("plan").description("work out how much cache each router should get");
  addScenarioArgument(command)
    .option("--budget <size>", "room to spend, such as 100k or 2TB (default: what the scenario has now)")
    .addOption(
      new Option("--minimize <figure>", "delay (default), origin-load, origin-bytes or cost")
        .argParser(choice(OBJECTIVES))
        .conflicts("target"),
    )
    .option(
      "--target <figure=value>",
      "find the least budget for hitRatio=0.6, byteOffload=70%, delay=20ms, origin-load=30% or cost=900",
      flag(parseTarget),
    )
    .option(
      "--keep <routers>",
      "leave these caches as they are: fra,lhr or level=1",
      (text, earlier: readonly string[] = []) => [...earlier, ...list(String)(text)],
    )
    .option("--by <unit>", "give a size to each router or each level", choice(["router", "level"]))
    .option("--curve", "also plan for smaller and larger budgets (implied by --html)")
    .option("--verify", "check the plan and the stock allocations by simulation")
    .option("--out <file>", "write the plan as a scenario");
  addSimulationOptions(addChoiceOptions(command), "100k in a search, 1M with --verify");
  addOutputOptions(addSampleOption(command)).action(run);
}

async function run(path: string, typed: Options): Promise<void> {
  const options = withChoices(typed);
  const { set, out } = options;
  if (out !== undefined) checkScenarioPath(out, true);
  const file = await openScenario(path);
  const { scenario, inputs } = await file.load(set);
  const network = compile(scenario, inputs);
  const curve = options.curve || options.html !== undefined;
  const result = await withProgress((onProgress) => planInThreads(network, { ...options, curve, onProgress }));
  if (out !== undefined) await writePlan(out, file, set, result);
  await emit(result, planReport(result, network, scenario.name ?? path), options);
}
