import type { CalibrateOptions } from "../calibrate/calibrate.js";
import type { FairnessOptions } from "../fairness/options.js";
import type { AnalysisOptions } from "../models/analyze.js";
import type { ReproduceOptions } from "../papers/reproduce.js";
import type { ReplayOptions } from "../replay/options.js";
import type { SimulateOptions } from "../simulator/settings.js";
import type { SampleOptions } from "../studies/analyze.js";
import type { CompareOptions } from "../studies/compare.js";
import type { GraphsOptions } from "../studies/graphs.js";
import type { PlanOptions } from "../studies/plan/options.js";
import type { SweepOptions } from "../studies/sweep/sweep.js";
import type { OptionKeys } from "./unknown-options.js";

/** What shapes any run of the simulator. */
const RUN = {
  requests: true,
  warmup: true,
  seed: true,
  runs: true,
  policies: true,
  memoryLimit: true,
  onProgress: true,
} as const;

export const ANALYZE: OptionKeys<AnalysisOptions & SampleOptions> = {
  ...without(RUN, "runs"),
  model: true,
  asPrinted: true,
  ranks: true,
  sample: true,
  margins: true,
};
export const GRAPHS: OptionKeys<GraphsOptions> = { graphs: true, model: true, asPrinted: true, onProgress: true };
export const SIMULATE: OptionKeys<SimulateOptions> = {
  ...RUN,
  ranks: true,
  timeline: true,
  timelineByRouter: true,
  margins: true,
};
export const COMPARE: OptionKeys<CompareOptions> = { ...SIMULATE, asPrinted: true, sample: true, simulation: true };
export const PLAN: OptionKeys<PlanOptions> = {
  ...RUN,
  budget: true,
  minimize: true,
  target: true,
  keep: true,
  sample: true,
  by: true,
  curve: true,
  verify: true,
};
export const SWEEP: OptionKeys<SweepOptions> = {
  ...RUN,
  ranks: true,
  asPrinted: true,
  sample: true,
  engine: true,
  vary: true,
  case: true,
  set: true,
  file: true,
  inputs: true,
};
export const REPLAY: OptionKeys<ReplayOptions> = {
  policies: true,
  sizes: true,
  admission: true,
  ttl: true,
  stale: true,
  revalidate: true,
  rules: true,
  shareOf: true,
  maxObjects: true,
  warmup: true,
  curve: true,
  timeline: true,
  seed: true,
  own: true,
  signal: true,
  onProgress: true,
};
export const CALIBRATE: OptionKeys<CalibrateOptions> = { requests: true, signal: true, onProgress: true };
export const FAIRNESS: OptionKeys<FairnessOptions> = {
  contents: true,
  size: true,
  popularity: true,
  zipf: true,
  peak: true,
  nodes: true,
  linkProbability: true,
  grid: true,
  topology: true,
  hops: true,
  flood: true,
  sizeSpread: true,
  policy: true,
  packets: true,
  seed: true,
  simulate: true,
  slots: true,
  warmup: true,
  runs: true,
  replies: true,
  holders: true,
  refresh: true,
  onProgress: true,
};
export const REPRODUCE: OptionKeys<ReproduceOptions> = {
  papers: true,
  quick: true,
  seed: true,
  trace: true,
  onProgress: true,
};

/** The keys of a function that takes nearly the same options as another. */
export function without<Keys extends object, Left extends keyof Keys>(keys: Keys, ...left: Left[]): Omit<Keys, Left> {
  return Object.fromEntries(Object.entries(keys).filter(([key]) => !left.includes(key as Left))) as Omit<Keys, Left>;
}
