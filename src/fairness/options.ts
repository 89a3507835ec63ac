import { checkNumber, checkWhole } from "../errors/check-range.js";
import { InputError } from "../errors/input-error.js";
import { option } from "../errors/option.js";
import { suggest } from "../errors/suggest.js";
import type { Topology } from "../network/topology.js";
import { HOLDERS, type Interpretation, REFRESHES, REPLIES } from "./slot-network.js";

/** What is left out is as in the paper. */
export interface FairnessOptions extends Partial<Interpretation> {
  /** S, for a random graph. */
  readonly nodes?: number;
  /** The chance that a pair of the random graph's nodes is linked. By default the mean degree is the paper's. */
  readonly linkProbability?: number;
  /** In place of a random graph. */
  readonly grid?: { readonly rows: number; readonly columns: number };
  readonly topology?: Topology;
  /** H. By default, the graph's mean path length. */
  readonly hops?: number;
  /** M. */
  readonly contents?: number;
  /** B: contents, of mean size, that one node can store. */
  readonly size?: number;
  /** The largest content's size over the smallest's; 1 by default. Sizes say nothing of popularity. */
  readonly sizeSpread?: number;
  /** The least and the greatest π; the others are spaced evenly between them. */
  readonly popularity?: { readonly low: number; readonly high: number };
  /** In place of `popularity`: π = peak·rank^−zipf. */
  readonly zipf?: number;
  readonly peak?: number;
  /** The rank whose popularity is inflated; by default the median. */
  readonly flood?: number;
  /** Also run the paper's simulator, slot by slot. */
  readonly simulate?: boolean;
  /** Also run the packet simulator on the same graph. */
  readonly packets?: boolean;
  /** The built-in policy by which the simulated caches evict. The models know only the default, `lru`. */
  readonly policy?: string;
  /** Slots measured in each run. */
  readonly slots?: number;
  /** Slots before those. By default, until the caches have turned over several times. */
  readonly warmup?: number;
  readonly runs?: number;
  /** For the random graph and the simulation. */
  readonly seed?: number;
  readonly onProgress?: (progress: { stage: string; done: number; total: number }) => void;
}

/** The paper's setting, with the cache size of its Fig. 2. */
export const FAIRNESS_DEFAULTS = {
  nodes: 50,
  linkProbability: 0.08,
  contents: 200,
  size: 100,
  popularity: { low: 7.5e-5, high: 0.15 },
  slots: 500,
  runs: 5,
  seed: 1,
} as const;

const MOST_CONTENTS = 100_000;
const LEAST_POPULARITY = 1e-12;

const WHOLE_RANGES = {
  nodes: [2, 1e9],
  contents: [2, MOST_CONTENTS],
  size: [1, MOST_CONTENTS],
  flood: [1, MOST_CONTENTS],
  slots: [1, 1e9],
  warmup: [0, 1e9],
  runs: [1, 1000],
  seed: [0, Number.MAX_SAFE_INTEGER],
} as const;

const RANGES = {
  hops: [1, 1e6],
  linkProbability: [0, 1],
  sizeSpread: [1, 1000],
  zipf: [0, 10],
  peak: [LEAST_POPULARITY, 1],
} as const;
const READINGS: Record<keyof Interpretation, readonly string[]> = {
  replies: REPLIES,
  holders: HOLDERS,
  refresh: REFRESHES,
};

const RIVALS = [
  ["topology", "grid"],
  ["topology", "nodes"],
  ["topology", "linkProbability"],
  ["grid", "nodes"],
  ["grid", "linkProbability"],
  ["popularity", "zipf"],
] as const;

/** Refuses values out of range, and options that contradict each other. */
export function checkOptions(options: FairnessOptions): void {
  for (const [name, [least, most]] of entries(WHOLE_RANGES)) checkWhole(name, options[name], least, most);
  for (const [name, [least, most]] of entries(RANGES)) checkNumber(name, options[name], least, most);
  for (const [name, choices] of entries(READINGS)) {
    const value = options[name];
    if (value && !choices.includes(value))
      throw new InputError(`${name} cannot be ${value}. ${suggest(value, choices)}`);
  }
  for (const [one, other] of RIVALS) {
    if (options[one] !== undefined && options[other] !== undefined)
      throw new InputError(`Give ${one} or ${other}, not both.`);
  }
  if (options.policy !== undefined && !options.simulate && !options.packets) {
    throw new InputError(`the models know only LRU, so a policy needs ${option("simulate")} or ${option("packets")}.`);
  }
  if (options.peak !== undefined && options.zipf === undefined) {
    throw new InputError("peak is the top of a Zipf law. Give zipf too, or a range of popularity instead.");
  }
  if (options.popularity) {
    const { low, high } = options.popularity;
    checkNumber("the highest popularity, a chance for each slot,", high ?? Number.NaN, LEAST_POPULARITY, 1);
    checkNumber("the lowest popularity", low ?? Number.NaN, 0, high);
  }
  for (const side of ["rows", "columns"] as const) checkWhole(`the grid's ${side}`, options.grid?.[side], 1, 1e9);
}

function entries<T extends object>(table: T): [keyof T, T[keyof T]][] {
  return Object.entries(table) as [keyof T, T[keyof T]][];
}

/** Each content's π, least popular first. */
export function popularityOf(options: FairnessOptions): number[] {
  const { contents = FAIRNESS_DEFAULTS.contents, popularity: { low, high } = FAIRNESS_DEFAULTS.popularity } = options;
  const { zipf, peak = high } = options;
  return Array.from({ length: contents }, (_, index) =>
    zipf === undefined
      ? Math.min(high, low + ((high - low) * index) / (contents - 1))
      : peak * (contents - index) ** -zipf,
  );
}
