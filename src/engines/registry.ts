import { InputError } from "../errors/input-error.js";
import { quote } from "../errors/quote.js";
import { suggest } from "../errors/suggest.js";
import type { AnalysisResult } from "../models/analyze.js";
import { models } from "../models/registry.js";
import { sampleOf } from "../network/demand.js";
import type { Network } from "../network/network.js";
import type { Engine, EngineOptions, EngineSettings } from "./engine.js";
import { modelEngine } from "./model-engine.js";
import { needsSampling, sampler } from "./sampler.js";
import { simulator } from "./simulator.js";

/** The engines that answer sooner than a full simulation, and that `compare` sets beside one. */
export const estimators: readonly Engine<AnalysisResult>[] = [
  ...models.map((model, at) => modelEngine(model, at === 0)),
  sampler,
];

/** Every engine, the quickest first. The first is the default. */
export const engines: readonly Engine[] = [...estimators, simulator];

export const engineNames: readonly string[] = engines.map(({ name }) => name);

/** The engine called `name`, in any letter case. */
export function findEngine(name = engineNames[0]): Engine {
  const found = engines.find((engine) => engine.name === name.toLowerCase());
  if (found) return found;
  throw new InputError(`unknown engine ${quote(name)}. ${suggest(name, engineNames)}`);
}

/** The quickest engine that can be trusted with `network`. */
export function engineFor(network: Network, options?: EngineOptions): Engine {
  // To sample a short log is to simulate it.
  const isQuicker = (engine: Engine): boolean =>
    !engine.simulates || sampleOf(network) !== undefined || needsSampling(network, options);
  return (
    estimators.find(
      (engine) => engine.trusted && isQuicker(engine) && engine.objection(network, options) === undefined,
    ) ?? simulator
  );
}

/** What `analyze` answers with unless it is told: the default model, or a sample where the demand is a log. */
export function usualEstimator(hasLog: boolean): Engine<AnalysisResult> {
  return hasLog ? sampler : estimators[0];
}

/** The `settings` that `engine` ignores, each with an engine that heeds it. */
export function idleSettings(
  engine: Engine,
  settings: EngineSettings,
): { key: keyof EngineSettings; heededBy: Engine }[] {
  const heeded = new Map<keyof EngineSettings, Engine>();
  for (const other of [simulator, ...estimators]) {
    for (const key of Object.keys(other.defaults) as (keyof EngineSettings)[])
      if (!heeded.has(key)) heeded.set(key, other);
  }
  return [...heeded]
    .filter(([key]) => !(key in engine.defaults) && (settings[key] ?? false) !== false)
    .map(([key, heededBy]) => ({ key, heededBy }));
}
