import {
  findEngine,
  type Network,
  type PlanOptions,
  type ProgressListener,
  plan,
  planReport,
} from "../../src/index.js";
import { loadNetwork, type Workspace } from "./load.js";
import { type Answer, MEMORY_LIMIT } from "./network-jobs.js";
import { readingsOf } from "./readings.js";
import { sheetOf } from "./sheet.js";

interface PlanInput extends Pick<PlanOptions, "minimize"> {
  readonly workspace: Workspace;
  /** As typed. Empty: what the caches have now. */
  readonly budget: string;
}

/** The plan as a scenario's `caches` would say it. */
export interface PlannedSizes {
  readonly size: string | readonly string[];
  readonly sizes: ReadonlyMap<string, string>;
}

export async function planJob(
  { workspace, budget, minimize }: PlanInput,
  onProgress: ProgressListener,
): Promise<Answer & PlannedSizes> {
  // Read as the scenario's own budget would be, it takes the same units, and the network's caches add up to it.
  const spending = ["caches.sizes=null", { assignment: `caches.budget=${budget}`, flag: "Budget" }];
  const network = await loadNetwork(workspace, budget === "" ? [] : spending);
  const result = plan(network, { minimize, onProgress, memoryLimit: MEMORY_LIMIT });
  const routers = network.routers.map((router) => ({ ...router, capacity: result.sizes[router.id] }));
  const planned = { ...network, routers };
  const engine = findEngine(result.engine);
  const figures = engine.simulates ? undefined : engine.answer(planned);
  return {
    network: result.network,
    readings: readingsOf(planned, figures),
    sheet: sheetOf(planReport(result, network, workspace.name)),
    ...plannedSizes(planned),
  };
}

/** In a tree, one size for each level and the exceptions to it. Elsewhere, every router that has a cache. */
function plannedSizes({ routers, caches }: Network): PlannedSizes {
  const written = (size: number): string => (caches.unit === "bytes" && size > 0 ? `${size}B` : `${size}`);
  const byLevel: number[] = [];
  for (const { level, capacity } of routers) if (level !== undefined) byLevel[level - 1] = capacity;
  const exceptions = routers.filter(({ level = 1, capacity }) => capacity !== (byLevel[level - 1] ?? 0));
  return {
    size: byLevel.length > 0 ? byLevel.map(written) : "0",
    sizes: new Map(exceptions.map(({ id, capacity }) => [id, written(capacity)])),
  };
}
