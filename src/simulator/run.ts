import { DELAY_BUCKETS } from "../kernel/terms.js";
import { Random } from "../math/random.js";
import { changesOverTime } from "../network/features.js";
import type { Network } from "../network/network.js";
import type { Definitions } from "../policies/own/definitions.js";
import { syntheticTrace } from "../workload/synthetic.js";
import { type DelayBucket, usedBuckets } from "./delay-histogram.js";
import { longestRoundTrip } from "./round-trip.js";
import { expectedSeconds, loggedTimes, type Settings } from "./settings.js";
import { Simulation } from "./simulation.js";
import type { MarkedEvent } from "./simulation-result.js";
import type { Counts } from "./tally.js";
import { warmUp } from "./warm-up.js";

/** What one run found. Plain data, so that it can come back from a thread. */
export interface RunOutcome extends Counts {
  readonly warmup: number;
  /** Requests measured: fewer than were asked for if demand ended. */
  readonly requests: number;
  /** False if the automatic warm-up gave up. */
  readonly steady: boolean;
  /** The simulated seconds of each batch. */
  readonly durations: readonly number[];
  /** The simulated time of the last measured request, and the seconds from the end of the warm-up to that. */
  readonly endTime: number;
  readonly elapsed: number;
  readonly delays: readonly DelayBucket[];
  /** Measured bytes, by channel. */
  readonly channelBytes: Float64Array;
  /** The same up to the end of each interval, if the timeline is by router. */
  readonly carriedByInterval: readonly Float64Array[];
  /** The most bytes per second that the origins sent over any `peakInterval`. */
  readonly originPeak: number;
  /** What policies sent to their neighbours, while measuring. */
  readonly bytesShared: number;
  /** Objects put into room that was empty, while measuring. */
  readonly newlyStored: number;
  /** Whether any store ever evicted. */
  readonly hasEvicted: boolean;
  /** For each router, the room taken in its store at the end. */
  readonly used: Float64Array;
  /** The events that happened, those that came after the run's end, and what there is to say of them. */
  readonly events: readonly MarkedEvent[];
  readonly unreached: readonly MarkedEvent[];
  readonly warnings: readonly string[];
}

/** Told how many requests a run has made, and how many it now expects to make. */
export type RunListener = (done: number, total: number) => void;

const REQUESTS_BETWEEN_REPORTS = 2 ** 16;

/** Warms up, measures, and follows every measured request to its end. */
export function simulateRun(
  given: Network,
  definitions: Definitions,
  settings: Settings,
  run: number,
  onProgress?: RunListener,
): RunOutcome {
  const { requests, batches, peakInterval } = settings;
  const network = withOwnWorkload(given, settings.seed, run);
  const simulation = new Simulation(network, definitions, settings, run);
  const { kernel, stores, arrivals, schedule } = simulation;
  let total = 0;
  const advance = (count: number): void => {
    for (let left = count; left > 0; left -= REQUESTS_BETWEEN_REPORTS) {
      simulation.advance(Math.min(left, REQUESTS_BETWEEN_REPORTS));
      onProgress?.(Math.min(simulation.made, total), total);
    }
  };
  const warm = (count: number): void => {
    total = simulation.made + count + requests;
    advance(count);
  };

  let steady = true;
  if (settings.warmup === undefined && arrivals.rate > 0) steady = warmUp(network, simulation, requests, warm);
  else warm(settings.warmup ?? 0);
  const warmup = simulation.made;
  const [lastUnmeasured, newlyStored, sharedBefore] = [simulation.now, stores.watchFilling(), stores.bytesShared];
  const start = settings.start ?? loggedTimes(network)?.[warmup] ?? lastUnmeasured;
  kernel.exports.watchPeak(start, peakInterval);

  // A steady Poisson stream's expected duration is known, and using it keeps its chance out of every rate.
  const isTimed = loggedTimes(network) !== undefined || changesOverTime(network);
  const durations = Array.from({ length: batches }, (_, batch) => {
    const count = Math.floor((requests * (batch + 1)) / batches) - Math.floor((requests * batch) / batches);
    simulation.measure(batch, start);
    advance(count);
    return isTimed && simulation.now > lastUnmeasured
      ? simulation.now - lastUnmeasured
      : expectedSeconds(network, count);
  });
  const [endTime, made, bytesShared] = [simulation.now, simulation.made, stores.bytesShared - sharedBefore];
  simulation.stopMeasuring();

  // Demand goes on while the last measured Interests travel up, or they would find an unnaturally quiet network.
  advance(Math.min(requests, Math.ceil((arrivals.rate * longestRoundTrip(network)) / 2)));
  simulation.drain();

  const { width, cells, totals, intervals, intervalCells, drops } = simulation.tally;
  return {
    ...{ width, cells, totals, intervals, intervalCells, drops, warmup, steady, durations, endTime, bytesShared },
    requests: made - warmup,
    elapsed: endTime - start,
    delays: usedBuckets(kernel.view(Float64Array, kernel.exports.delayBuckets(), 2 * DELAY_BUCKETS)),
    channelBytes: simulation.wiring.bytesCarried(),
    carriedByInterval: simulation.carriedByInterval,
    originPeak: kernel.exports.peakBytes() / peakInterval,
    newlyStored: newlyStored(),
    hasEvicted: stores.hasEvicted,
    used: stores.used(),
    events: schedule.past,
    unreached: schedule.future,
    warnings: schedule.warnings,
  };
}

/** A synthetic workload is as random as anything else, so each run after the first draws its own. */
function withOwnWorkload(network: Network, seed: number, run: number): Network {
  const { demand } = network;
  if (run === 0 || demand.kind !== "trace" || demand.synthetic === undefined) return network;
  const workload = { ...demand.synthetic, seed: new Random(demand.synthetic.seed, seed, run).below(2 ** 52) };
  return { ...network, demand: { ...demand, trace: syntheticTrace(workload) } };
}
