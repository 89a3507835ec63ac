import type { EngineCost, EngineSettings, EngineSurroundings } from "../../engines/engine.js";
import { engines, findEngine } from "../../engines/registry.js";
import { InputError, messageOf } from "../../errors/input-error.js";
import { option } from "../../errors/option.js";
import type { Network } from "../../network/network.js";
import { checkRanks } from "../../network/ranks.js";
import type { NetworkFigures, ObjectFigures, Result } from "../../result/result.js";
import { overLimit } from "../../scenario/limits.js";
import type { ClassFigures, SimulationResult } from "../../simulator/simulation-result.js";

export interface EngineChoiceOptions extends EngineSettings {
  /** A model's name, or `simulate`. Default: `refined`. */
  readonly engine?: string;
}

/** The engine of a sweep, with the settings that it heeds. Plain data. */
export interface EngineChoice {
  readonly name: string;
  readonly settings: EngineSettings;
}

/** What a sweep keeps of a point's result. Plain data. */
export interface PointAnswer {
  readonly network: NetworkFigures;
  /** Only if ranks were asked for. */
  readonly objects?: readonly ObjectFigures[];
  readonly classes?: readonly ClassFigures[];
  readonly warnings: readonly string[];
}

export type PointOutcome = PointAnswer | { readonly error: string };

const MAX_OBJECT_ROWS = 500_000;

/** The engine with the settings that it heeds, and a warning for each that only another engine would. */
export function chooseEngine(options: EngineChoiceOptions): { engine: EngineChoice; warnings: string[] } {
  const { name, title, defaults } = findEngine(options.engine);
  const keysOf = (settings: EngineSettings) => Object.keys(settings) as (keyof EngineSettings)[];
  const settings = Object.fromEntries(keysOf(defaults).map((key) => [key, options[key] ?? defaults[key]]));
  const warnings = new Map<string, string>();
  for (const other of engines) {
    for (const key of keysOf(other.defaults)) {
      if (key in defaults || warnings.has(key) || (options[key] ?? false) === false) continue;
      warnings.set(key, `${option(key)} has no effect on ${title}. It is for ${option("engine", other.name)}.`);
    }
  }
  return { engine: { name, settings }, warnings: [...warnings.values()] };
}

/** Throws what the engine would refuse in one of `points` points, and gives what the point will take. */
export function checkPoint(
  network: Network,
  { name, settings }: EngineChoice,
  points: number,
  where: EngineSurroundings,
): EngineCost {
  const objectRows = checkRanks(network, settings.ranks ?? []).length * network.routers.length * points;
  if (objectRows > MAX_OBJECT_ROWS) {
    throw new InputError(`${overLimit(objectRows, "rows of objects", MAX_OBJECT_ROWS)} Ask for fewer ranks.`);
  }
  return findEngine(name).check(network, { ...settings, ...where });
}

export function answerPoint(
  network: Network,
  { name, settings }: EngineChoice,
  where: EngineSurroundings,
): PointAnswer {
  const answer: Result & Pick<SimulationResult, "classes"> = findEngine(name).answer(network, {
    ...settings,
    ...where,
  });
  const { network: figures, objects, classes, warnings } = answer;
  return { network: figures, ...(objects.length > 0 && { objects }), ...(classes && { classes }), warnings };
}

export function failure(error: unknown): PointOutcome {
  return { error: messageOf(error) };
}
