import { type EvictionLaw, fitInterval, type Horizons } from "./eviction-law.js";
import { type Interval, meanDecay } from "./interval.js";
import type { Cycle } from "./phases.js";
import type { Stream } from "./stream.js";

// An expired copy keeps its room, and its policy sees a request for it as a hit. So a lifetime leaves the five phases
// as they are, and turns some of a stay's hits into further downloads: renewals.

/** The law of L, the life that a copy has left when it arrives: a few values, with their chances. */
export type Life = readonly (readonly [left: number, chance: number])[];

/** L for all of a router's downloads, for those that begin a stay, and for renewals. */
export interface Lives {
  readonly all: Life;
  readonly first: Life;
  readonly renewed: Life;
}

export interface Renewals {
  /** R: the mean number in one stay. */
  readonly count: number;
  /** The share of the router's downloads that come after its last copy's life has ended, evicted or not. */
  readonly afterLife: number;
  /** The same, of those that begin a stay. */
  readonly firstAfterLife: number;
}

/** How one object is renewed at one router. */
export interface Renewed {
  readonly life: Life;
  /** W: the mean time from an expiry to the next Interest. */
  readonly wait: number;
  /** R. */
  readonly count: number;
}

/** Beyond this many renewals in a fixed stay, their number follows its asymptote. */
const MOST_COUNTED = 12;

/** The mean of `figure` over L. */
export function overLife(life: Life, figure: (left: number) => number): number {
  let mean = 0;
  for (const [left, chance] of life) mean += chance * figure(left);
  return mean;
}

/** `wait` is the mean time from an expiry to the next Interest, and `pending` that from there to the new copy. */
export function findRenewals(cycle: Cycle, law: EvictionLaw, lives: Lives, wait: number, pending: number): Renewals {
  const life = lives.all;
  const { length } = cycle.stay;
  const idle = cycle.starts.idleFirst;
  const least = Math.min(law.leastStay(cycle.conditions.time), length);
  const prolonged = law.prolonged(cycle);
  if (prolonged === undefined) return inFixedStay(length, idle, lives, wait, pending);

  // A renewal starts the stay anew. B is `least`, and with the chance `prolonged` an exponential time more.
  const more = Math.max((length - least) / Math.max(prolonged, 1e-12), 1e-12 * length);
  const outlasts = (left: number): number => (left < least ? 1 : prolonged * Math.exp((least - left) / more));
  const usable = (left: number): number =>
    left < least ? left : least + prolonged * (left - least) * meanDecay((left - least) / more);
  const expires = overLife(life, outlasts);
  const between = overLife(life, usable) + expires * wait + (1 - expires) * idle + pending;
  const absentUntil = (left: number): number =>
    left < least ? 0 : (1 - prolonged) * Math.exp((least - left) / idle) + prolonged * inBoth(left - least, more, idle);
  const afterLife = Math.min(expires + overLife(life, absentUntil), 1);
  return { count: Math.max((length + idle + pending) / between - 1, 0), afterLife, firstAfterLife: afterLife };
}

/**
 * Fits the `interval` from a copy's arrival to the next download, which has the given `mean`. Until the copy's life
 * ends it is the `unexpired` one, if the copy can be evicted at all.
 */
export function fitRenewed(
  streams: readonly Stream[],
  unexpired: Interval | undefined,
  mean: number,
  { life, wait }: Renewed,
  horizons: Horizons,
  interval: Interval,
): void {
  const survival = (time: number): number =>
    overLife(
      life,
      (left) => (unexpired?.survival(Math.min(time, left)) ?? 1) * Math.exp(Math.min(left - time, 0) / wait),
    );
  const usual = overLife(life, (left) => left);
  const spread = Math.sqrt(overLife(life, (left) => (left - usual) ** 2));
  const least = Math.min(unexpired?.gap ?? Infinity, Math.max(usual - spread, 0), mean);
  fitInterval(streams, least, mean, survival, horizons, interval);
}

/** The chance that an exponential time with the mean `first` has ended by `time`, and a second that follows it has not. */
function inBoth(time: number, first: number, second: number): number {
  const apart = time * Math.abs(1 / first - 1 / second);
  return (time / first) * Math.exp(-time / Math.max(first, second)) * meanDecay(apart);
}

/** The n-th renewal falls within the stay if n Interests come in the time that n lives leave of it. */
function inFixedStay(length: number, idle: number, lives: Lives, wait: number, pending: number): Renewals {
  const mean = overLife(lives.renewed, (left) => left);
  const period = mean + wait + pending;
  const count = overLife(lives.first, (first) => {
    if (length > MOST_COUNTED * period) return (length + mean - first) / period - (1 - (wait / period) ** 2) / 2;
    let renewals = 0;
    for (let n = 1, chance = 1; chance > 1e-9; n++) {
      chance = atLeast(n, (length - first - (n - 1) * (mean + pending)) / wait);
      renewals += chance;
    }
    return renewals;
  });
  const firstAfterLife = overLife(lives.first, (left) =>
    left > length ? Math.exp((length - left) / idle) : (wait + mean * meanDecay(mean / idle)) / (wait + mean),
  );
  return { count, afterLife: (count + firstAfterLife) / (1 + count), firstAfterLife };
}

/** The chance that a Poisson number with the given `mean` is `n` or more. */
function atLeast(n: number, mean: number): number {
  if (mean <= 0) return 0;
  let [fewer, term] = [0, Math.exp(-mean)];
  for (let i = 0; i < n; term *= mean / ++i) fewer += term;
  return Math.max(1 - fewer, 0);
}
