import type { EngineCost, EngineSettings, EngineSurroundings } from "../../engines/engine.js";
import { findEngine, idleSettings, usualEstimator } from "../../engines/registry.js";
import { InputError, messageOf } from "../../errors/input-error.js";
import { option } from "../../errors/option.js";
import type { Network } from "../../network/network.js";
import { checkRanks } from "../../network/ranks.js";
import type { NetworkFigures, ObjectFigures, Result } from "../../result/result.js";
import { overLimit } from "../../scenario/limits.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { ClassFigures, SimulationResult } from "../../simulator/simulation-result.js";

export interface EngineChoiceOptions extends EngineSettings {
  /** A model's name, `sample` or `simulate`. Default: `refined`, or `sample` where the demand is a log. */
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

/**
 * The engine with the settings that it heeds, and a warning for each that only another engine would. `first` is the
 * scenario of the sweep's first point.
 */
export function chooseEngine(
  options: EngineChoiceOptions,
  { demand }: Scenario,
): { engine: EngineChoice; warnings: string[] } {
  const hasLog = (demand.trace ?? demand.traces ?? demand.synthetic) !== undefined;
  const engine = options.engine === undefined ? usualEstimator(hasLog) : findEngine(options.engine);
  const { name, title, defaults } = engine;
  const keys = Object.keys(defaults) as (keyof EngineSettings)[];
  const settings = Object.fromEntries(keys.map((key) => [key, options[key] ?? defaults[key]]));
  const warnings = idleSettings(engine, options).map(
    ({ key, heededBy }) => `${option(key)} has no effect on ${title}. It is for ${option("engine", heededBy.name)}.`,
  );
  return { engine: { name, settings }, warnings };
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
