import {
  compare,
  comparisonReport,
  findEngine,
  isInputError,
  type Network,
  type ObjectFigures,
  type ProgressListener,
  resultReport,
  type SimulationResult,
  simulate,
} from "../../src/index.js";
import { type Answer, answerOf } from "./answer.js";
import { draw } from "./drawing/draw.js";
import type { Drawing } from "./drawing/drawing.js";
import { loadNetwork, type Workspace } from "./load.js";
import { inPageWords } from "./option-words.js";
import { type Readings, readingsOf } from "./readings.js";

/** Routers × ranks that a simulation follows. */
const MOST_OBJECT_ROWS = 30_000;
/** Browsers give a worker about this much. */
export const MEMORY_LIMIT = 4 * 2 ** 30;

interface ModelInput {
  readonly workspace: Workspace;
  readonly model: string;
}

interface ModelOutput {
  readonly drawing: Drawing;
  readonly readings: Readings;
  readonly inBytes: boolean;
  readonly warnings: readonly string[];
  /** Either an answer, or why the model gives none. */
  readonly answer?: Answer;
  readonly objection?: string;
}

export async function modelJob(
  { workspace, model, levels }: ModelInput & { readonly levels?: number },
  onProgress: ProgressListener,
): Promise<ModelOutput> {
  const network = await loadNetwork(workspace);
  const outline = { drawing: draw(network, levels), inBytes: network.caches.unit === "bytes" };
  try {
    const result = findEngine(model).answer(network, { onProgress });
    const answer = answerOf(network, result, resultReport(result, workspace.name));
    return { ...outline, readings: answer.readings, warnings: result.warnings, answer };
  } catch (error) {
    // A network that the model cannot judge can still be drawn and simulated.
    if (!isInputError(error)) throw error;
    return {
      ...outline,
      readings: readingsOf(network),
      warnings: network.warnings,
      objection: inPageWords(error.reason),
    };
  }
}

/** One router's objects, by the model. None if the model does not apply. */
export async function ranksJob({
  workspace,
  model,
  router,
}: ModelInput & { readonly router: number }): Promise<{ id: string; label?: string; objects: ObjectFigures[] }> {
  const network = await loadNetwork(workspace);
  const { id, label } = network.routers[Math.min(router, network.routers.length - 1)];
  try {
    const { objects } = findEngine(model).answer(network, { ranks: ranksOf(network) });
    return { id, label, objects: objects.filter((row) => row.router === id) };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { id, label, objects: [] };
  }
}

export async function simulationJob(
  { workspace, requests }: { readonly workspace: Workspace; readonly requests?: number },
  onProgress: ProgressListener,
): Promise<Answer & { objects: SimulationResult["objects"]; compared: boolean }> {
  const network = await loadNetwork(workspace);
  const wanted = ranksOf(network);
  const ranks = wanted.length * network.routers.length <= MOST_OBJECT_ROWS ? wanted : [];
  const { objects, ...figures } = simulate(network, { requests, ranks, onProgress, memoryLimit: MEMORY_LIMIT });
  // The ranks are for the router's panel. Without them, the report is that of the plain command.
  const simulation = { ...figures, objects: [] };
  const comparison = compare(network, { simulation });
  const compared = comparison.models.length > 0;
  const report = compared ? comparisonReport(comparison, workspace.name) : resultReport(simulation, workspace.name);
  return { ...answerOf(network, simulation, report), objects, compared };
}

/** 1, 3, 10, 30 and so on, to the last object. A trace has no ranks. */
function ranksOf({ demand }: Network): number[] {
  if (demand.kind === "trace") return [];
  const ranks: number[] = [];
  for (let power = 1; power < demand.catalog.objects; power *= 10) ranks.push(power, 3 * power);
  return [...ranks.filter((rank) => rank < demand.catalog.objects), demand.catalog.objects];
}
