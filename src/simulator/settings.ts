import { checkWhole } from "../errors/check-range.js";
import { InputError } from "../errors/input-error.js";
import { option } from "../errors/option.js";
import { checkCompiled, type Network } from "../network/network.js";
import { checkRanks } from "../network/ranks.js";
import type { EvictionDefinition } from "../policies/eviction/policy.js";
import { findEviction, isPolicyModule } from "../policies/eviction/registry.js";
import type { ProgressListener } from "../result/result.js";

export interface SimulateOptions {
  /** Requests to measure in each run. Default: a million, or the rest of a trace. */
  readonly requests?: number;
  /** Requests before those. Default: until the caches are full and steady; none for a trace. */
  readonly warmup?: number;
  /** Default 1. */
  readonly seed?: number;
  /** Independent runs, pooled into one result. Default 1. */
  readonly runs?: number;
  /** Objects that get rows of their own, by rank. */
  readonly ranks?: readonly number[];
  /** Eviction policies of your own, which the scenario may name. */
  readonly policies?: readonly EvictionDefinition[];
  /** Bytes. A simulation that would need more is refused before it starts. Default 16 GiB; in Node, what the machine has. */
  readonly memoryLimit?: number;
  readonly onProgress?: ProgressListener;
}

/** The options, checked and complete. Plain data. */
export interface Settings {
  readonly requests: number;
  /** Undefined: until steady. */
  readonly warmup: number | undefined;
  readonly seed: number;
  readonly runs: number;
  readonly ranks: readonly number[];
  /** The parts that a run's measurement is cut into. Each is one sample for the confidence intervals. */
  readonly batches: number;
}

export const DEFAULT_REQUESTS = 1_000_000;
const MOST_RUNS = 10_000;
const BATCHES = 20;
/** From this many runs on, confidence intervals come from the spread between runs, and not between batches. */
const ENOUGH_RUNS = 5;

export function resolveSettings(network: Network, options: SimulateOptions): Settings {
  checkCompiled(network);
  const { seed = 1, runs = 1 } = options;
  checkWhole("seed", seed, 0);
  checkWhole("runs", runs, 1, MOST_RUNS);
  checkWhole("requests", options.requests, 1);
  checkWhole("warmup", options.warmup, 0);
  const ranks = checkRanks(network, options.ranks ?? []);

  if (network.demand.kind === "trace") {
    // Parts of a trace differ for reasons other than chance, so they give no confidence interval.
    return { ...partOfTrace(network.demand.trace.requests, options), seed, runs, ranks, batches: 1 };
  }
  const { requests = DEFAULT_REQUESTS, warmup } = options;
  return { requests, warmup, seed, runs, ranks, batches: runs < ENOUGH_RUNS && requests >= BATCHES ? BATCHES : 1 };
}

/** One cohort for the unmeasured requests, then for each batch one for every watched object and one for the rest. */
export function firstCohortOf(batch: number, { ranks }: Settings): number {
  return 1 + batch * (ranks.length + 1);
}

/** The eviction policy that the network names. */
export function policyOf(network: Network, own: readonly EvictionDefinition[] = []): EvictionDefinition {
  const { name } = network.caches.policy;
  if (isPolicyModule(name) && !own.some((policy) => policy.name === name)) {
    throw new InputError(`caches.policy: ${name} is code, and has not been loaded. Pass it in the option "policies".`);
  }
  const policy = findEviction(name, own);
  if (policy.needsFuture) {
    throw new InputError(`${policy.name} must know the future, which no router in a network can. Use it in replay.`);
  }
  return policy;
}

function partOfTrace(length: number, { requests, warmup = 0 }: SimulateOptions): { requests: number; warmup: number } {
  if (warmup + (requests ?? 1) > length) {
    const wanted = `a warm-up of ${warmup} and ${requests ?? "any"} more to measure`;
    throw new InputError(
      `the trace has ${length} requests, too few for ${wanted}. Lower ${option("warmup")} or ${option("requests")}.`,
    );
  }
  return { requests: requests ?? length - warmup, warmup };
}
