import { type Command, Option } from "commander";
import { sum } from "../../math/statistics.js";
import { compile } from "../../network/compile.js";
import { openScenario } from "../../node/load-network.js";
import { loadOwnPolicies } from "../../node/own-policies.js";
import { machineMemory } from "../../node/threads.js";
import { writePlan } from "../../node/write-plan.js";
import { planReport } from "../../report/plan-report.js";
import { OBJECTIVES, parseTarget } from "../../studies/plan/goal.js";
import { type PlanOptions, plan } from "../../studies/plan/plan.js";
import { addChoiceOptions, withChoices } from "../choice-options.js";
import { choice, flag } from "../flags.js";
import { addOutputOptions, emit, type OutputOptions } from "../output.js";
import { checkScenarioPath } from "../output-paths.js";
import { withProgress } from "../progress.js";
import { addScenarioArgument, type ScenarioOptions } from "../scenario-options.js";
import { addRunOptions, type SimulationOptions } from "../simulation-options.js";

interface Options
  extends ScenarioOptions,
    SimulationOptions,
    OutputOptions,
    Pick<PlanOptions, "minimize" | "target" | "by" | "curve" | "verify"> {
  readonly budget?: string;
  readonly out?: string;
}

export function register(program: Command): void {
  const command = program.command("plan").description("work out how much cache each router should get");
  addScenarioArgument(command)
    .option("--budget <size>", "room to spend, such as 100k or 2TB (default: what the scenario has now)")
    .addOption(
      new Option("--minimize <figure>", "delay (default) or origin-load")
        .argParser(choice(OBJECTIVES))
        .conflicts("target"),
    )
    .option(
      "--target <figure=value>",
      "find the least budget for hitRatio=0.6, delay=20ms or origin-load=30%",
      flag(parseTarget),
    )
    .option("--by <unit>", "give a size to each router or each level", choice(["router", "level"]))
    .option("--curve", "also plan for smaller and larger budgets (implied by --html)")
    .option("--verify", "check the plan and the stock allocations by simulation")
    .option("--out <file>", "write the plan as a scenario");
  addOutputOptions(addRunOptions(addChoiceOptions(command), "100k in a search, 1M with --verify")).action(run);
}

async function run(path: string, typed: Options): Promise<void> {
  const options = withChoices(typed);
  const { set, out } = options;
  if (out !== undefined) checkScenarioPath(out, true);
  // A budget is read as the scenario's own would be, so it takes the same units and gets the same messages.
  const spending =
    options.budget === undefined
      ? []
      : ["caches.sizes=null", { assignment: `caches.budget=${options.budget}`, flag: "--budget" }];
  const file = await openScenario(path);
  const { scenario, inputs } = await file.load([...set, ...spending]);
  const network = compile(scenario, inputs);
  const settings: PlanOptions = {
    ...options,
    budget: options.budget === undefined ? undefined : sum(network.routers.map(({ capacity }) => capacity)),
    curve: options.curve || options.html !== undefined,
    policies: await loadOwnPolicies(network, options.allowCode),
    memoryLimit: machineMemory(),
  };
  const result = await withProgress((onProgress) => plan(network, { ...settings, onProgress }));
  if (out !== undefined) await writePlan(out, file, set, network, result);
  await emit(result, planReport(result, network, path), options);
}
