/** The time from forwarding an Interest to receiving its Data. It is `short` or, with the chance `slow`, `long`. */
export interface Download {
  /** d, and its variance. */
  readonly mean: number;
  readonly variance: number;
  readonly short: number;
  readonly long: number;
  readonly slow: number;
  /** σ: the chance that the Data comes at all. */
  readonly succeeds: number;
  /** How long Interests can join if it does not. */
  readonly lostFor: number;
}

/** A link's round trip plus a wait above, which is taken to be 0 or one other value, with the right two moments. */
export function downloadOf(
  roundTrip: number,
  wait: number,
  waitSquare: number,
  succeeds: number,
  lostFor: number,
): Download {
  const longWait = wait > 1e-100 ? Math.max(waitSquare / wait, wait) : 0;
  const slow = longWait > 0 ? wait / longWait : 0;
  const variance = slow * (1 - slow) * longWait ** 2;
  return { mean: roundTrip + wait, variance, short: roundTrip, long: roundTrip + longWait, slow, succeeds, lostFor };
}
