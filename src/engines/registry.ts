import { InputError } from "../errors/input-error.js";
import { quote } from "../errors/quote.js";
import { suggest } from "../errors/suggest.js";
import type { AnalysisResult } from "../models/analyze.js";
import { models } from "../models/registry.js";
import type { Network } from "../network/network.js";
import type { Engine } from "./engine.js";
import { modelEngine } from "./model-engine.js";
import { simulator } from "./simulator.js";

/** The engines that answer sooner than a full simulation, and that `compare` sets beside one. */
export const estimators: readonly Engine<AnalysisResult>[] = models.map((model, at) => modelEngine(model, at === 0));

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
export function engineFor(network: Network): Engine {
  return estimators.find((engine) => engine.trusted && engine.objection(network) === undefined) ?? simulator;
}
