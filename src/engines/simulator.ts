import { sampleOf } from "../network/demand.js";
import { indexAt } from "../profile/positions.js";
import { definitionsOf } from "../simulator/definitions.js";
import { estimateMemory, runsThatFit } from "../simulator/memory.js";
import { resolveSettings } from "../simulator/settings.js";
import { simulate } from "../simulator/simulate.js";
import type { SimulationResult } from "../simulator/simulation-result.js";
import type { Engine } from "./engine.js";

/** The engine that takes every network, and that the others are judged by. */
export const simulator: Engine<SimulationResult> = {
  name: "simulate",
  title: "simulation",
  simulates: true,
  trusted: true,
  defaults: { requests: undefined, warmup: undefined, seed: 1, runs: 1, ranks: undefined },
  objection: () => undefined,
  check(network, options = {}) {
    const settings = resolveSettings(network, options);
    const memory = estimateMemory(network, definitionsOf(network, options.policies), settings);
    runsThatFit(memory, options.memoryLimit);
    const { running, kept } = memory;
    const { requests, warmup = requests, runs } = settings;
    const sample = sampleOf(network);
    // A sample is served once more, in groups, for its margins.
    const served = sample ? (runs + 1) * indexAt(sample, warmup + requests) : runs * (warmup + requests);
    return { memory: running + kept, requests: served };
  },
  answer: simulate,
};
