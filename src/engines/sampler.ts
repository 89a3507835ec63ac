import { checkWhole } from "../errors/check-range.js";
import { InputError } from "../errors/input-error.js";
import type { AnalysisResult } from "../models/analyze.js";
import { withTrace } from "../network/demand.js";
import { checkCompiled, type Network } from "../network/network.js";
import { builtIn } from "../policies/own/definitions.js";
import { weightsObjection } from "../policies/weights.js";
import { sampleTrace } from "../profile/make-profile.js";
import type { SimulationResult } from "../simulator/simulation-result.js";
import { SAMPLE_REQUESTS, type SampleFacts, sampleFacts } from "../workload/sampling.js";
import type { Trace } from "../workload/trace.js";
import type { Engine, EngineOptions } from "./engine.js";
import { simulator } from "./simulator.js";

const NAME = "sample";
const NO_LOG = "it needs a log or a profile, not a catalog";

/** What `analyze` gives for a log or a profile: a simulation's figures, in the form of a model's too. */
export type SampledAnalysis = Omit<SimulationResult, "routers"> &
  Pick<AnalysisResult, "iterations" | "converged"> & {
    readonly routers: readonly (SimulationResult["routers"][number] & AnalysisResult["routers"][number])[];
    readonly sample: SampleFacts;
  };

/** Simulates a sample of a log: a profile's, or one that it draws. A short log is its own sample. */
export const sampler: Engine<SampledAnalysis> = {
  name: NAME,
  title: "a sample of the log",
  simulates: true,
  trusted: true,
  defaults: { requests: undefined, warmup: undefined, seed: 1, sample: SAMPLE_REQUESTS.usual },
  objection(network, options) {
    const { demand, caches } = network;
    if (demand.kind === "catalog") return NO_LOG;
    if (demand.trace.sampling === undefined && !needsSampling(network, options)) return undefined;
    // Of a module that has not been loaded, only the name is known.
    const known = [...(options?.policies ?? []), ...builtIn.policy, ...builtIn.admission];
    const traitsOf = (name: string, kind?: string) =>
      known.find((each) => each.name === name && ("kind" in each ? each.kind : undefined) === kind) ?? { name };
    return weightsObjection(
      [traitsOf(caches.policy.name)],
      caches.admission && traitsOf(caches.admission.name, "admission"),
    );
  },
  check: (network, options) => simulator.check(withSample(network, options), options),
  answer(network, options) {
    const sampled = withSample(network, options);
    const result = simulator.answer(sampled, options);
    return {
      ...result,
      engine: NAME,
      routers: result.routers.map((router) => ({ ...router, characteristicTime: null })),
      iterations: 1,
      converged: true,
      sample: sampleFacts(traceOf(sampled)),
    };
  },
};

/** Whether the network's demand is a whole log that is longer than a sample. */
export function needsSampling({ demand }: Network, { sample = SAMPLE_REQUESTS.usual }: EngineOptions = {}): boolean {
  return demand.kind === "trace" && demand.trace.sampling === undefined && demand.trace.requests > sample;
}

/** Each log's latest sample. A plan, a sweep or a slider asks for the same one again and again. */
const latestSamples = new WeakMap<Trace, { readonly key: string; readonly sample: Trace }>();

/** The network with a sample in place of a long log. */
export function withSample(network: Network, options: EngineOptions = {}): Network {
  checkCompiled(network);
  const { sample: requests = SAMPLE_REQUESTS.usual, seed = 1 } = options;
  checkWhole("sample", requests, SAMPLE_REQUESTS.least, SAMPLE_REQUESTS.most);
  const objection = sampler.objection(network, options);
  if (objection !== undefined) {
    const isProfile = network.demand.kind === "trace" && network.demand.trace.sampling !== undefined;
    const advice =
      objection === NO_LOG
        ? "Use a model, or simulate"
        : isProfile
          ? "Simulate the log itself"
          : "Use simulate instead";
    throw new InputError(
      `${objection === NO_LOG ? `the ${NAME} engine does not apply: ` : ""}${objection}. ${advice}.`,
    );
  }
  if (!needsSampling(network, options)) return network;
  const trace = traceOf(network);
  const key = `${requests} ${seed}`;
  let latest = latestSamples.get(trace);
  if (latest?.key !== key) latest = { key, sample: sampleTrace(trace, requests, seed) };
  latestSamples.set(trace, latest);
  return withTrace(network, latest.sample);
}

function traceOf({ demand }: Network): Trace {
  if (demand.kind === "catalog") throw new InputError(NO_LOG);
  return demand.trace;
}
