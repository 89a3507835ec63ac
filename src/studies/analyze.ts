import type { EngineOptions } from "../engines/engine.js";
import { estimators, idleSettings, usualEstimator } from "../engines/registry.js";
import { InputError } from "../errors/input-error.js";
import { option } from "../errors/option.js";
import { suggest } from "../errors/suggest.js";
import type { AnalysisOptions, AnalysisResult } from "../models/analyze.js";
import { checkCompiled, type Network } from "../network/network.js";

/** What `analyze` takes where the demand is a log or a profile. `requests` and `warmup` count the log's requests. */
export type SampleOptions = Pick<
  EngineOptions,
  "requests" | "warmup" | "seed" | "sample" | "margins" | "policies" | "memoryLimit"
>;

/** Answers for a network at once: with a model, or from a sample where its demand is a log. */
export function analyze(network: Network, options: AnalysisOptions & SampleOptions = {}): AnalysisResult {
  checkCompiled(network);
  const { model = usualEstimator(network.demand.kind === "trace").name } = options;
  const engine = estimators.find(({ name }) => name === model.toLowerCase());
  if (engine === undefined) {
    throw new InputError(
      `unknown model "${model}". ${suggest(
        model,
        estimators.map(({ name }) => name),
      )}`,
    );
  }
  const result = engine.answer(network, options);
  const idle = idleSettings(engine, options).map(({ key }) => `${option(key)} has no effect on ${engine.title}.`);
  return idle.length === 0 ? result : { ...result, warnings: [...idle, ...result.warnings] };
}
