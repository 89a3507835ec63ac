import { checkNumber, checkWhole } from "../errors/check-range.js";
import { InputError } from "../errors/input-error.js";
import { option } from "../errors/option.js";
import { sum } from "../math/statistics.js";
import { sampleOf } from "../network/demand.js";
import { changesOverTime } from "../network/features.js";
import { checkCompiled, type Network } from "../network/network.js";
import { checkRanks } from "../network/ranks.js";
import type { OwnDefinition } from "../policies/own/definitions.js";
import { timeAt } from "../profile/positions.js";
import type { ProgressListener } from "../result/result.js";
import { parseWarmup } from "../units/warmup.js";
import { wholeOf } from "../workload/sampling.js";

export interface SimulateOptions {
  /** Requests to measure in each run. Default: a million, or the rest of a trace. */
  readonly requests?: number;
  /** Requests before those, or their share of all, such as `"20%"`. Default: until steady; none for a trace. */
  readonly warmup?: number | string;
  /** Default 1. */
  readonly seed?: number;
  /** Independent runs, pooled into one result. Default 1. */
  readonly runs?: number;
  /** Objects that get rows of their own, by rank. */
  readonly ranks?: readonly number[];
  /** Seconds. Adds the network's figures for each interval of this length. */
  readonly timeline?: number;
  /** Gives each row of the timeline the figures of every router and link too. */
  readonly timelineByRouter?: boolean;
  /** On a profile, `false` leaves out the margins, which halves the time. */
  readonly margins?: boolean;
  /** Policies, admissions, placements and forwarding strategies of your own, which the scenario may name. */
  readonly policies?: readonly OwnDefinition[];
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
  readonly timeline: number | undefined;
  readonly timelineByRouter: boolean;
  /** The seconds over which the origins' traffic is averaged, to find its peak. */
  readonly peakInterval: number;
  /** For a sample: when the log's first measured request was made, which the sample may lack. */
  readonly start?: number;
  /** What one instance of the kernel is filled with before caches go to another. By default, most of its 4 GiB. */
  readonly instanceBytes?: number;
}

export const DEFAULT_REQUESTS = 1_000_000;
/** The automatic warm-up gives up here. */
export const LONGEST_WARM_UP = 200_000_000;
export const MOST_INTERVALS = 10_000;
/** Of a timeline by router: its intervals × the routers and links. */
const MOST_TIMELINE_CELLS = 1_000_000;
const MOST_RUNS = 10_000;
const BATCHES = 20;
/** From this many runs on, confidence intervals come from the spread between runs, and not between batches. */
const ENOUGH_RUNS = 5;
/** Seconds. Traffic is usually billed by five minutes; a shorter run takes the longest of which it has `BATCHES`. */
const PEAK_INTERVALS = [300, 60, 10, 1];

export function resolveSettings(network: Network, options: SimulateOptions): Settings {
  checkCompiled(network);
  const { seed = 1, runs = 1, timeline } = options;
  checkWhole("seed", seed, 0);
  checkWhole("runs", runs, 1, MOST_RUNS);
  checkWhole("requests", options.requests, 1);
  checkNumber("timeline", timeline, 1e-9, 1e12);
  const ranks = checkRanks(network, options.ranks ?? []);
  const { demand } = network;
  const { requests, warmup } =
    demand.kind === "trace" ? partOfTrace(wholeOf(demand.trace).requests, options) : partOfStream(options);

  const timeOf = loggedClock(network);
  const logged = timeOf && timeOf((warmup ?? 0) + requests - 1) - timeOf(warmup ?? 0);
  const seconds = logged || expectedSeconds(network, requests);
  if (timeline !== undefined && seconds / timeline > MOST_INTERVALS) {
    const least = Number(((1.2 * seconds) / MOST_INTERVALS).toPrecision(2));
    const reason = `the run lasts about ${Number(seconds.toPrecision(3))} s, and a timeline has at most ${MOST_INTERVALS} intervals`;
    throw new InputError(`${reason}. Give ${option("timeline", `${least}s`)} or longer.`);
  }
  const timelineByRouter = timeline !== undefined && options.timelineByRouter === true;
  if (
    timelineByRouter &&
    (seconds / timeline) * (network.routers.length + network.links.length) > MOST_TIMELINE_CELLS
  ) {
    const reason = `${option("timelineByRouter")} keeps at most ${MOST_TIMELINE_CELLS} rows of routers and links`;
    throw new InputError(`${reason}. Give a longer ${option("timeline")}.`);
  }
  // Parts of a trace, or of a run with events, differ for reasons other than chance, so they give no interval.
  const isSteady = demand.kind === "catalog" && !changesOverTime(network);
  const batches = isSteady && runs < ENOUGH_RUNS && requests >= BATCHES ? BATCHES : 1;
  const peakInterval = PEAK_INTERVALS.find((interval) => BATCHES * interval <= seconds) ?? seconds / BATCHES;
  return { requests, warmup, seed, runs, ranks, batches, timeline, timelineByRouter, peakInterval };
}

/** The times of a log that has them. */
export function loggedTimes({ demand }: Network): Float64Array | undefined {
  return demand.kind === "trace" ? demand.trace.time : undefined;
}

/** Gives the time of the request at each position of such a log, also where only a sample of it is at hand. */
export function loggedClock(network: Network): ((position: number) => number) | undefined {
  const [times, sample] = [loggedTimes(network), sampleOf(network)];
  return times && ((position) => (sample ? timeAt(sample, times, position) : times[position]));
}

/** How long `requests` take at the scenario's rates. */
export function expectedSeconds({ routers }: Network, requests: number): number {
  return requests / sum(routers.map(({ rate }) => rate));
}

function partOfStream({ requests = DEFAULT_REQUESTS, warmup }: SimulateOptions): Pick<Settings, "requests" | "warmup"> {
  return { requests, warmup: warmup === undefined ? undefined : warmupOf(warmup, (share) => requests / (1 - share)) };
}

function partOfTrace(
  length: number,
  { requests, warmup: typed = 0 }: SimulateOptions,
): { requests: number; warmup: number } {
  const warmup = warmupOf(typed, () => length);
  if (warmup + (requests ?? 1) > length) {
    const wanted = `a warm-up of ${warmup} and ${requests ?? "any"} more to measure`;
    throw new InputError(
      `the trace has ${length} requests, too few for ${wanted}. Lower ${option("warmup")} or ${option("requests")}.`,
    );
  }
  return { requests: requests ?? length - warmup, warmup };
}

/** `whole` gives the requests that a share is of. */
function warmupOf(typed: number | string, whole: (share: number) => number): number {
  if (typeof typed === "number") checkWhole("warmup", typed, 0);
  const { amount, isShare } = parseWarmup(typed);
  if (isShare && amount >= 1) throw new InputError(`a ${option("warmup")} of ${typed} leaves nothing to measure.`);
  return isShare ? Math.round(amount * whole(amount)) : amount;
}
