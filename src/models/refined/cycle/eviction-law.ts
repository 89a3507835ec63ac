import type { Interval } from "./interval.js";
import type { Arrival, Cycle, Eviction, Stay } from "./phases.js";
import { type PerStream, type Stream, sumOverStreams } from "./stream.js";

/** Over what times the routers above look at a stream. */
export interface Horizons {
  /** The characteristic times of the next cache, and of the slowest. */
  readonly near: number;
  readonly far: number;
  /** The length of the next router's own downloads, which it looks at beyond those. */
  readonly download: number;
  /** The part of those times that the Data and the next Interest spend on the link. */
  readonly roundTrip: number;
}

/** What an eviction policy does with one object. */
export interface EvictionLaw {
  /** The time that holds for an object requested at `rate`, where T has the mean `time` and that squared spread. */
  ownTime(time: number, rate: number, relativeVariance: number): number;
  /** The part of a stay that is certain. */
  leastStay(time: number): number;
  /** The chance that a stay lasts longer than that. Nothing if its length is fixed, whatever happens in it. */
  prolonged(cycle: Cycle): number | undefined;
  /** Phase 1. */
  evict(streams: readonly Stream[], time: number): Eviction;
  /** Phase 5. */
  hold(arrival: Arrival): Stay;
  /** d ln(B) / d ln(T). */
  elasticity(cycle: Cycle): number;
  /** Writes the time from storing the Data to the next download into `interval`, for the router above. */
  describe(cycle: Cycle, horizons: Horizons, interval: Interval): void;
}

/** Phase 1 where an eviction says nothing of the streams' past. Each asks at its mean rate ν_j, unless `intensity` differs. */
export function steadyEviction(
  streams: readonly Stream[],
  intensity: PerStream = streams.map(({ afterHit }) => 1 / afterHit.mean),
): Eviction {
  return { age: 0, silent: streams.map(() => 1), intensity, idle: 1 / sumOverStreams(streams, intensity) };
}

/** Beyond this share of the mean wait, too little is left of a stream for a window to matter. */
const WIDEST = 0.9;

/**
 * Fits an interval with the given `mean` to `survival` at the horizons, which is where the routers above read it.
 * `survival` is 1 up to `least`. Times count from the arrival of the Data; the link's round trip is added later.
 */
export function fitInterval(
  streams: readonly Stream[],
  least: number,
  mean: number,
  survival: (time: number) => number,
  horizons: Horizons,
  interval: Interval,
): void {
  // A router with one input cannot ask before that input does.
  const inherited = streams.length === 1 && streams[0].copies === 1 ? streams[0].afterMiss.gap : 0;
  const rest = Math.max(mean - least, 1e-12 * mean);
  const longer = Math.min(Math.max(inherited - least, 0), 0.99 * rest);
  const [gap, wait] = [least + longer, rest - longer];
  const near = Math.min(Math.max(horizons.near - horizons.roundTrip - gap, 0) + horizons.download, WIDEST * wait);
  const far = Math.min(horizons.far - horizons.roundTrip - gap, WIDEST * wait);
  interval.setShifted(gap, wait);
  if (near > 1e-9 * gap) interval.bend(0, near, survival(gap + near));
  if (far - near > 1e-9 * gap) interval.bend(1, far - near, survival(gap + far));
}
