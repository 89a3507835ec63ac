import { type AnalysisResult, analyze } from "../models/analyze.js";
import type { ModelInfo } from "../models/model.js";
import type { Engine } from "./engine.js";

/** An analytical model as an engine. */
export function modelEngine(model: ModelInfo, trusted: boolean): Engine<AnalysisResult> {
  const { name } = model;
  return {
    name,
    title: `the ${name} model`,
    simulates: false,
    trusted,
    defaults: { asPrinted: undefined, ranks: undefined },
    objection: (network) => model.objection(network),
    check(network) {
      // With an objection, `analyze` throws at once, and says which engine would do.
      if (model.objection(network) !== undefined) analyze(network, { model: name });
      return { memory: 0, requests: 0 };
    },
    answer: (network, { asPrinted, ranks, onProgress } = {}) =>
      analyze(network, { model: name, asPrinted, ranks, onProgress }),
  };
}
