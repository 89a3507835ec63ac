import type { Download } from "./download.js";
import type { Mixture } from "./mixture.js";

// Under heavy load one download follows another, and each answers all its waiting children at the same instant. Their
// gaps then run in step with the router's cycle: they miss the next download together, and come back together.
// So a child's last answer was not at a random time. What would be spread over each past download sits at its end.

/** Earlier downloads are too blurred in time to matter. */
const DOWNLOADS_BACK = 4;

/** The shares of time spent pending between which the correction fades in. Below, it is too small to pay for. */
const [FAINT, CLEAR] = [0.2, 0.3];

/** When the last few downloads ended. */
export interface Lockstep {
  /** How much of the correction applies, above 0 and up to 1. */
  readonly strength: number;
  /** The mean length of a download. */
  readonly download: number;
  /** Pairs of a time before the present download began, and the chance that an earlier one ended then. */
  readonly ends: readonly number[];
}

/**
 * Between two downloads lies a time of `least` plus an exponential one with mean `rest`. Nothing if the object is
 * pending for too small a share of the time.
 */
export function lockstep(pending: number, download: Download, least: number, rest: number): Lockstep | undefined {
  if (!(pending > FAINT)) return undefined;
  const ends: number[] = [];
  for (let back = 0; back < DOWNLOADS_BACK; back++) {
    // Gauss's two-point rule for a gamma law with the mean and variance of the uncertain part.
    const mean = (back + 1) * rest + back * download.mean;
    const scale = ((back + 1) * rest ** 2 + back * download.variance) / mean;
    const reach = Math.sqrt(scale * (mean + scale));
    const centre = (back + 1) * least + mean + scale;
    ends.push(centre - reach, (1 + scale / reach) / 2, centre + reach, (1 - scale / reach) / 2);
  }
  return { strength: Math.min((pending - FAINT) / (CLEAR - FAINT), 1), download: download.mean, ends };
}

/**
 * A function of the time that is in proportion to `interval.silence(age + time)`, for a child that a download answers
 * with the chance `together`.
 */
export function inStep(past: Lockstep, interval: Mixture, age: number, together: number): (time: number) => number {
  const { ends, download, strength } = past;
  const movedTo = (end: number, time: number): number => {
    const since = ends[end] + time;
    const spread = interval.silence(since) - interval.silence(since + download);
    return ends[end + 1] * (together * interval.survival(since) - spread);
  };
  // Most ends lie in the interval's exponential tail, where they all decay alike and are summed once.
  const { tailStart, tailHazard } = interval;
  let inTail = 0;
  for (let end = 0; end < ends.length; end += 2) if (ends[end] >= tailStart) inTail += movedTo(end, 0);
  return (time) => {
    const plain = interval.silence(age + time);
    let moved = inTail === 0 ? 0 : inTail * Math.exp(-tailHazard * time);
    for (let end = 0; end < ends.length; end += 2) if (ends[end] < tailStart) moved += movedTo(end, time);
    return Math.max(plain + strength * moved, 1e-3 * plain);
  };
}
