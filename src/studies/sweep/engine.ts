import { InputError, messageOf } from "../../errors/input-error.js";
import { option } from "../../errors/option.js";
import { quote } from "../../errors/quote.js";
import { suggest } from "../../errors/suggest.js";
import { analyze } from "../../models/analyze.js";
import { findModel, models } from "../../models/registry.js";
import type { Network } from "../../network/network.js";
import { checkRanks } from "../../network/ranks.js";
import type { NetworkFigures, ObjectFigures } from "../../result/result.js";
import { overLimit } from "../../scenario/limits.js";
import { estimateMemory, runsThatFit } from "../../simulator/memory.js";
import { policyOf, resolveSettings, type SimulateOptions } from "../../simulator/settings.js";
import { simulate } from "../../simulator/simulate.js";

/** The options of `analyze` and `simulate` that shape a result. Plain data. */
export interface EngineSettings extends Pick<SimulateOptions, "requests" | "warmup" | "seed" | "runs" | "ranks"> {
  readonly asPrinted?: boolean;
}

export interface EngineOptions extends EngineSettings {
  /** A model's name, or `simulate`. Default: `refined`. */
  readonly engine?: string;
}

export interface Engine {
  readonly name: string;
  readonly settings: EngineSettings;
}

/** What a point needs from the place where it runs. */
export type Surroundings = Pick<SimulateOptions, "policies" | "memoryLimit" | "onProgress">;

/** What a sweep keeps of a point's result. Plain data. */
export interface Answer {
  readonly network: NetworkFigures;
  /** Only if ranks were asked for. */
  readonly objects?: readonly ObjectFigures[];
  readonly warnings: readonly string[];
}

export type Outcome = Answer | { readonly error: string };

export const SIMULATE = "simulate";
export const ENGINES = [...models.map(({ name }) => name), SIMULATE];

const SIMULATION_ONLY = ["requests", "warmup", "seed", "runs"] as const;
const MAX_OBJECT_ROWS = 500_000;

/** The engine with the settings that it uses, and a warning for those that it does not. */
export function chooseEngine(options: EngineOptions): { engine: Engine; warnings: string[] } {
  const name = (options.engine ?? ENGINES[0]).toLowerCase();
  if (!ENGINES.includes(name)) throw new InputError(`unknown engine ${quote(name)}. ${suggest(name, ENGINES)}`);
  const { requests, warmup, seed = 1, runs = 1, ranks, asPrinted } = options;
  if (name === SIMULATE) {
    const warnings = asPrinted ? [`${option("asPrinted")} has no effect on a simulation.`] : [];
    return { engine: { name, settings: { requests, warmup, seed, runs, ranks } }, warnings };
  }
  const unused = SIMULATION_ONLY.filter((key) => options[key] !== undefined);
  const warnings = unused.map(
    (key) => `${option(key)} has no effect on the ${name} model. Add ${option("engine", SIMULATE)}.`,
  );
  return { engine: { name, settings: { asPrinted, ranks } }, warnings };
}

/** Throws what the engine would refuse in one of `points` points. Gives the bytes that a simulation of it needs. */
export function checkPoint(network: Network, { name, settings }: Engine, points: number, where: Surroundings): number {
  const objectRows = checkRanks(network, settings.ranks ?? []).length * network.routers.length * points;
  if (objectRows > MAX_OBJECT_ROWS) {
    throw new InputError(`${overLimit(objectRows, "rows of objects", MAX_OBJECT_ROWS)} Ask for fewer ranks.`);
  }
  if (name !== SIMULATE) {
    // With an objection, `analyze` throws at once, and says which engine would do.
    if (findModel(name).objection(network) !== undefined) analyze(network, { model: name });
    return 0;
  }
  const resolved = resolveSettings(network, settings);
  policyOf(network, where.policies);
  runsThatFit(network, resolved, where.memoryLimit);
  const { running, kept } = estimateMemory(network, resolved);
  return running + kept;
}

export function answerPoint(network: Network, { name, settings }: Engine, where: Surroundings): Answer {
  const options = { ...settings, ...where };
  const result = name === SIMULATE ? simulate(network, options) : analyze(network, { ...options, model: name });
  const { objects, warnings } = result;
  return { network: result.network, ...(objects.length > 0 && { objects }), warnings };
}

export function failure(error: unknown): Outcome {
  return { error: messageOf(error) };
}
