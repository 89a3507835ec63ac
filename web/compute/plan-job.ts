import {
  findEngine,
  InputError,
  isInputError,
  type Network,
  type PlanOptions,
  type ProgressListener,
  plan,
  planReport,
} from "../../src/index.js";
import { type Answer, answerOf } from "./answer.js";
import { loadNetwork, type Workspace } from "./load.js";
import { MEMORY_LIMIT } from "./network-jobs.js";
import { type StrategyCode, strategiesFor } from "./own-strategy.js";
import { readingsOf } from "./readings.js";
import { sheetOf } from "./sheet.js";

interface PlanInput extends Pick<PlanOptions, "minimize" | "warmup"> {
  readonly workspace: Workspace;
  /** The one whose figures the plan's are set beside. */
  readonly model: string;
  /** As typed. Empty: what the caches have now. */
  readonly budget: string;
  readonly own?: StrategyCode;
}

/** The plan as a scenario's `caches` would say it. */
export interface PlannedSizes {
  readonly size: string | readonly string[];
  readonly sizes: ReadonlyMap<string, string>;
  /** Whether some routers get one object or one byte less than planned. */
  readonly isRounded: boolean;
}

export async function planJob(
  { workspace, model, budget, minimize, warmup, own }: PlanInput,
  onProgress: ProgressListener,
): Promise<Answer & PlannedSizes & { readonly foundBy: string }> {
  // Read as the scenario's own budget would be, it takes the same units, and the network's caches add up to it.
  const spending = ["caches.sizes=null", { assignment: `caches.budget=${budget}`, option: "budget" }];
  const network = await loadNetwork(workspace, budget === "" ? [] : spending).catch((error) => {
    throw isInputError(error) ? new InputError(error.reason.replace(/^caches\.budget: /, ""), error.place) : error;
  });
  const policies = await strategiesFor(network, own);
  const result = plan(network, { minimize, warmup, policies, onProgress, memoryLimit: MEMORY_LIMIT });
  const routers = network.routers.map((router) => ({ ...router, capacity: result.sizes[router.id] }));
  const planned = { ...network, routers };
  const report = planReport(result, network, workspace.name);
  // The planner chooses its own engine, but a gain shows only between figures of one model.
  const judge = findEngine(result.engine);
  const engine = [findEngine(model), judge].find((each) => !each.simulates && each.objection(planned) === undefined);
  const answer = engine
    ? answerOf(planned, engine.answer(planned), report)
    : {
        engine: judge.title,
        network: result.network,
        hitRatios: [],
        readings: readingsOf(planned),
        sheet: sheetOf(report),
      };
  return { ...answer, ...plannedSizes(planned), foundBy: judge.title };
}

/**
 * One size for each level of a tree, or for the whole of another network, and the exceptions to it. A plan gives some
 * routers one more only to spend its budget exactly. Those are no exceptions, or a slider would leave them behind.
 */
export function plannedSizes({ routers, caches }: Pick<Network, "routers" | "caches">): PlannedSizes {
  const written = (size: number): string => (caches.unit === "bytes" && size > 0 ? `${size}B` : `${size}`);
  const levels: number[][] = [];
  for (const { level = 1, capacity } of routers) {
    levels[level - 1] ??= [];
    levels[level - 1].push(capacity);
  }
  const common = levels.map(commonSize);
  const excess = routers.map(({ level = 1, capacity }) => capacity - common[level - 1]);
  // A cache of one object is not none, rounded.
  const isRounded = ({ capacity }: Network["routers"][number], router: number): boolean =>
    excess[router] === 1 && capacity > 1;
  const exceptions = routers.filter((each, router) => excess[router] !== 0 && !isRounded(each, router));
  return {
    size: routers[0].level === undefined ? written(common[0]) : common.map(written),
    sizes: new Map(exceptions.map(({ id, capacity }) => [id, written(capacity)])),
    isRounded: routers.some(isRounded),
  };
}

/** The size that most routers have or exceed by one; among equals, the least. */
function commonSize(sizes: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const size of sizes) counts.set(size, (counts.get(size) ?? 0) + 1);
  const covered = (size: number): number => (counts.get(size) ?? 0) + (size > 0 ? (counts.get(size + 1) ?? 0) : 0);
  return [...counts.keys()].sort((a, b) => covered(b) - covered(a) || a - b)[0];
}
