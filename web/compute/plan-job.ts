import {
  analyze,
  findEngine,
  type Network,
  type Objective,
  type Page,
  type Plan,
  type ProgressListener,
  parseScenario,
  parseTarget,
  plan,
  planReport,
} from "../../src/index.js";
import { type Answer, answerOf } from "./answer.js";
import { inField, unlessFaulty } from "./fault.js";
import { loadNetwork, type Workspace } from "./load.js";
import { MEMORY_LIMIT } from "./network-jobs.js";
import { inPageWords } from "./option-words.js";
import { type StrategyCode, strategiesFor } from "./own-strategy.js";
import { readingsOf } from "./readings.js";
import { sheetOf } from "./sheet.js";

/** What is asked of the planner, as typed. The command has a flag for each. */
export type Brief = Readonly<Partial<Record<"budget" | "minimize" | "target" | "keep" | "warmup", string>>>;

interface PlanInput {
  readonly workspace: Workspace;
  readonly brief: Brief;
  /** The one whose figures the plan's are set beside. */
  readonly model: string;
  readonly own?: StrategyCode;
}

interface PlanOutput extends Answer, Pick<Plan, "caches"> {
  /** What to do, in a sentence. */
  readonly advice: string;
  readonly foundBy: string;
}

export async function planJob(input: PlanInput, onProgress: ProgressListener): Promise<PlanOutput> {
  const { network, result } = await planFor(input, false, onProgress);
  const routers = network.routers.map((router) => ({ ...router, capacity: result.sizes[router.id] }));
  const writtenIn = result.writtenIn === "objects" ? undefined : result.writtenIn;
  const planned = { ...network, routers, caches: { ...network.caches, unit: result.unit, writtenIn } };
  const report = planReport(result, network, input.workspace.name);
  // The planner chooses its own engine, but a gain shows only between figures of the one that answers the sliders.
  const judge = findEngine(result.engine);
  const byModel = (model: string) => unlessFaulty(() => analyze(planned, { model }));
  const estimate =
    network.demand.kind === "trace"
      ? unlessFaulty(() => analyze(planned, { warmup: input.brief.warmup }))
      : (byModel(input.model) ?? (judge.simulates ? undefined : byModel(judge.name)));
  const answer = estimate
    ? answerOf(planned, estimate, report)
    : {
        engine: judge.title,
        network: result.network,
        hitRatios: [],
        readings: readingsOf(planned),
        sheet: sheetOf(report),
      };
  const [lead] = report.sections;
  const advice = lead.kind === "paragraph" ? inPageWords(lead.text) : "";
  return { ...answer, caches: result.caches, advice, foundBy: judge.title };
}

/** The page that the command writes with `--html`. It also has plans for smaller and larger budgets. */
export async function planPageJob(input: PlanInput, onProgress: ProgressListener): Promise<Page> {
  const { network, result } = await planFor(input, true, onProgress);
  const { name, text } = input.workspace;
  const { title, sections, warnings } = planReport(result, network, parseScenario(text).name ?? name);
  return {
    title,
    sections: sections.map((each) => (each.kind === "paragraph" ? { ...each, text: inPageWords(each.text) } : each)),
    warnings: warnings.map(inPageWords),
  };
}

async function planFor(
  { workspace, brief: { budget, minimize, target, keep, warmup }, own }: PlanInput,
  curve: boolean,
  onProgress: ProgressListener,
): Promise<{ network: Network; result: Plan }> {
  const network = await loadNetwork(workspace);
  const result = plan(network, {
    budget,
    minimize: minimize as Objective | undefined,
    target: target === undefined ? undefined : await inField("target", async () => parseTarget(target)),
    keep: keep?.split(",").flatMap((name) => name.trim() || []),
    warmup,
    curve,
    policies: await strategiesFor(network, own),
    memoryLimit: MEMORY_LIMIT,
    onProgress,
  });
  return { network, result };
}
