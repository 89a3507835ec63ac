import { findRoot } from "../../../math/roots.js";
import { type EvictionLaw, fitInterval, steadyEviction } from "./eviction-law.js";
import { afterData } from "./joins.js";
import type { Mixture } from "./mixture.js";
import type { Arrival } from "./phases.js";
import { type PerStream, perStream, type Stream, sumOverStreams } from "./stream.js";

// FIFO and random eviction ignore hits. A stay lasts exactly T under FIFO, and is exponential with mean T under random.

interface Timer {
  /** E[min(X, stay)], for the interval X and a stay with the mean `time`. */
  capped(interval: Mixture, time: number): number;
  /** P(X < stay). */
  within(interval: Mixture, time: number): number;
  /** The mean number of a stream's Interests in a stay that begins with an answer to it, given that there is one. */
  renewals(interval: Mixture, time: number): number;
}

const fixedTimer: Timer = {
  capped: (interval, time) => interval.capped(time, 0),
  within: (interval, time) => Math.max(1 - interval.survival(time), 0),
  // Exact for a Poisson stream, and the asymptote of a shifted exponential's renewal function.
  renewals(interval, time) {
    const regularity = 1 - Math.max(1 - interval.gap / interval.mean, 0) ** 2;
    return Math.max(time / interval.capped(time, 0) - regularity / 2, 1);
  },
};

const randomTimer: Timer = {
  capped: (interval, time) => interval.capped(Infinity, 1 / time),
  within: (interval, time) => Math.max(1 - randomTimer.capped(interval, time) / time, 0),
  renewals: (interval, time) => time / randomTimer.capped(interval, time),
};

export const fifo: EvictionLaw = {
  ...timerLaw(fixedTimer),
  leastStay: (time) => time,
  prolonged: () => undefined,

  describe(cycle, horizons, interval) {
    const { streams, time } = cycle.conditions;
    const { opens, idleFirst } = cycle.starts;
    const silent = (until: number): number => afterData(cycle, opens, until).silent;
    const firstHit = 1 - silent(time);
    const survival = (until: number): number => silent(until) + firstHit * Math.exp((time - until) / idleFirst);
    fitInterval(streams, time, time + idleFirst, survival, horizons, interval);
  },
};

export const random: EvictionLaw = {
  ...timerLaw(randomTimer),
  leastStay: () => 0,
  prolonged: () => 1,

  /** A random cache above sees only the chance that the interval ends within its stay. The gap is chosen to match it. */
  describe(cycle, { near }, interval) {
    const { streams, time } = cycle.conditions;
    const interestsWithin = (mean: number): number => sumOverStreams(streams, hitsIn(cycle, randomTimer, mean));
    const mean = time + cycle.starts.idleFirst;
    // Much shorter or longer stays above would leave the match to rounding, and hardly depend on it.
    const gap = streams.reduce((least, { afterMiss }) => Math.min(least, afterMiss.gap), Infinity);
    const above = Math.max(Math.min(Math.max(near, time / 2), mean / 2), gap / 4);
    const all = interestsWithin(above);
    const ends = (all - interestsWithin(1 / (1 / above + 1 / time))) / (1 + all);
    const surplus = (share: number): number =>
      Math.exp((-share * mean) / above) / (1 + ((1 - share) * mean) / above) - ends;
    const share = surplus(0) <= 0 ? 0 : surplus(WIDEST_GAP) >= 0 ? WIDEST_GAP : findRoot(surplus, 0, WIDEST_GAP, 1e-9);
    interval.setShifted(share * mean, (1 - share) * mean);
  },
};

/** The most of an interval's mean that its gap may take. */
const WIDEST_GAP = 0.9;
const ROUNDS = 3;

function timerLaw(timer: Timer): Omit<EvictionLaw, "leastStay" | "prolonged" | "describe"> {
  return {
    ownTime: (time) => time,
    evict: (streams, time) => steadyEviction(streams, intensities(streams, timer, time)),
    hold: (arrival) => ({ length: arrival.conditions.time, hits: hitsIn(arrival, timer, arrival.conditions.time) }),
    elasticity: () => 1,
  };
}

/**
 * η_j. A stream that has just started a download is in its gap for part of the stay. To keep its mean rate, it must
 * ask that much more often at other times.
 */
function intensities(streams: readonly Stream[], timer: Timer, time: number): PerStream {
  const intensity = perStream(streams);
  const ownHits = perStream(streams);
  for (let j = 0; j < streams.length; j++) {
    const { afterHit } = streams[j];
    intensity[j] = 1 / afterHit.mean / (1 + streams[j].trailing);
    ownHits[j] = timer.within(afterHit, time) * timer.renewals(afterHit, time);
  }
  for (let round = 0; round < ROUNDS; round++) {
    const idle = 1 / sumOverStreams(streams, intensity);
    for (let j = 0; j < streams.length; j++) {
      if (streams[j].fromConsumers) continue;
      const othersStays = Math.max(1 - intensity[j] * idle, 0) * time * (1 + streams[j].trailing);
      intensity[j] = (time + idle) / streams[j].afterHit.mean / (idle * (1 + ownHits[j]) + othersStays);
    }
  }
  return intensity;
}

/** N_j: each stream's mean number of Interests in a stay with the mean `time`. */
function hitsIn({ conditions, eviction, starts, joins }: Arrival, timer: Timer, time: number): PerStream {
  return conditions.streams.map(({ afterHit, afterMiss, afterNoCopy, fromConsumers, rate, trailing }, j) => {
    if (fromConsumers) return rate * time;
    const returning = starts.returning[j];
    const answered = starts.opens[j] + (1 - starts.opens[j]) * (1 - joins.quiet[j]);
    let otherwise = (1 - returning) * eviction.intensity[j] * time * (1 + trailing);
    if (returning > 0) {
      otherwise +=
        (returning * timer.capped(afterNoCopy, time) * time) / afterNoCopy.mean / timer.capped(afterHit, time);
    }
    return answered * timer.within(afterMiss, time) * timer.renewals(afterHit, time) + (1 - answered) * otherwise;
  });
}
