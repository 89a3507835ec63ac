import {
  analyze,
  compare,
  comparisonReport,
  isInputError,
  modulesOf,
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
import { type StrategyCode, strategiesFor } from "./own-strategy.js";
import { type Readings, readingsOf } from "./readings.js";
import { changesOverTime, MOST_FOLLOWED, type Pace, paceOf, type Timeline, timelineOf, timingOf } from "./timeline.js";

/** Routers × ranks that a simulation follows. */
const MOST_OBJECT_ROWS = 30_000;
/** Browsers give a worker about this much. */
export const MEMORY_LIMIT = 4 * 2 ** 30;

interface ModelInput {
  readonly workspace: Workspace;
  /** For a catalogue. A sample answers for a log. */
  readonly model: string;
  /** For a log, as typed. */
  readonly warmup?: string;
}

interface ModelOutput {
  readonly drawing: Drawing;
  readonly readings: Readings;
  readonly sizesDiffer: boolean;
  readonly pace: Pace;
  /** Whether the answer is from a part of a log, and so can have margins. */
  readonly isSampled?: boolean;
  readonly warnings: readonly string[];
  /** Either an answer, or why the model gives none. */
  readonly answer?: Answer;
  readonly objection?: string;
}

/** A sample's `margins` take twice as long as its figures. */
export async function modelJob(
  { workspace, model, warmup, levels, margins }: ModelInput & { readonly levels?: number; readonly margins: boolean },
  onProgress: ProgressListener,
): Promise<ModelOutput> {
  const network = await loadNetwork(workspace);
  const outline = {
    drawing: draw(network, levels),
    sizesDiffer: network.caches.unit === "bytes",
    pace: paceOf(network),
  };
  // A network that the model cannot judge can still be drawn and simulated.
  const unanswered = (objection: string): ModelOutput => ({
    ...outline,
    readings: readingsOf(network),
    warnings: network.warnings,
    objection,
  });
  const [module] = modulesOf(network);
  if (module) return unanswered(`${module.path} is a program, so only a simulation gives figures.`);
  try {
    const result = analyze(network, {
      ...(network.demand.kind === "trace" ? { warmup, margins } : { model }),
      onProgress,
    });
    const answer = answerOf(network, result, resultReport(result, workspace.name));
    const isSampled = result.sample && result.sample.requests < result.sample.logRequests;
    return { ...outline, isSampled, readings: answer.readings, warnings: result.warnings, answer };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return unanswered(inPageWords(error.reason));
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
  if (network.demand.kind === "trace") return { id, label, objects: [] };
  try {
    const { objects } = analyze(network, { model, ranks: ranksOf(network) });
    return { id, label, objects: objects.filter((row) => row.router === id) };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { id, label, objects: [] };
  }
}

interface SimulationInput {
  readonly workspace: Workspace;
  /** They count only without a log. */
  readonly requests: number;
  readonly warmup?: string;
  readonly own?: StrategyCode;
}

interface SimulationOutput extends Answer {
  readonly objects: SimulationResult["objects"];
  readonly timeline?: Timeline;
  /** How the command asks for the same. */
  readonly command: "compare" | "simulate";
  readonly requests?: number;
}

export async function simulationJob(input: SimulationInput, onProgress: ProgressListener): Promise<SimulationOutput> {
  const { workspace, warmup, own } = input;
  const network = await loadNetwork(workspace);
  const requests = network.demand.kind === "trace" ? undefined : input.requests;
  const interval = changesOverTime(network) ? timingOf(paceOf(network), input.requests).interval : undefined;
  const wanted = ranksOf(network);
  const ranks = wanted.length * network.routers.length <= MOST_OBJECT_ROWS ? wanted : [];
  const { objects, ...figures } = simulate(network, {
    requests,
    warmup,
    ranks,
    timeline: interval,
    timelineByRouter: network.routers.length + network.links.length <= MOST_FOLLOWED,
    policies: await strategiesFor(network, own),
    memoryLimit: MEMORY_LIMIT,
    onProgress,
  });
  // The ranks are for the router's panel. Without them, the report is that of the plain command.
  const simulation = { ...figures, objects: [] };
  // A comparison's report has no timeline, and no model runs the user's code.
  const comparison = interval === undefined && own === undefined ? compare(network, { simulation, warmup }) : undefined;
  const compared = comparison !== undefined && comparison.models.length > 0;
  const report = compared ? comparisonReport(comparison, workspace.name) : resultReport(simulation, workspace.name);
  return {
    ...answerOf(network, simulation, report),
    objects,
    timeline: interval === undefined ? undefined : timelineOf(network, interval, simulation),
    command: compared ? "compare" : "simulate",
    requests,
  };
}

/** 1, 3, 10, 30 and so on, to the last object. A trace has no ranks. */
function ranksOf({ demand }: Network): number[] {
  if (demand.kind === "trace") return [];
  const ranks: number[] = [];
  for (let power = 1; power < demand.catalog.objects; power *= 10) ranks.push(power, 3 * power);
  return [...ranks.filter((rank) => rank < demand.catalog.objects), demand.catalog.objects];
}
