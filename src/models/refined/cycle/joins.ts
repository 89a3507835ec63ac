import type { Download } from "./download.js";
import { inStep, type Lockstep, lockstep } from "./lockstep.js";
import type { Arrival, Conditions, Eviction, Joins, Starts } from "./phases.js";
import { forAllCopies, type PerStream, perStream, type Stream } from "./stream.js";

type Silence = Joins["silence"][number];

/** Consumers are a Poisson stream, and need no Q. */
const UNUSED: Silence = () => 1;

/** A child that is quiet more often than this joins at a uniformly random moment. */
const SELDOM = 0.999;

/** Phase 3. `leastStay` is the part of a stay that is certain. A child joins once at most, and never its own download. */
export function findJoins(conditions: Conditions, eviction: Eviction, starts: Starts, leastStay: number): Joins {
  const { streams, download, lastPending, lastStay } = conditions;
  const { short, long, slow, succeeds, lostFor } = download;
  const pastStays = lockstep(lastPending, download, leastStay, Math.max(lastStay - leastStay, 0) + starts.idleFirst);
  const pastPasses = lockstep(lastPending, download, 0, starts.idleAgain);

  const silence = new Array<Silence>(streams.length);
  const quiet = perStream(streams);
  const quietAtMean = perStream(streams);
  const count = perStream(streams);
  const countIfLost = perStream(streams);
  for (let j = 0; j < streams.length; j++) {
    const stream = streams[j];
    if (stream.fromConsumers) {
      silence[j] = UNUSED;
      quiet[j] = 1;
      quietAtMean[j] = 1;
      count[j] = stream.rate * download.mean;
      countIfLost[j] = stream.rate * lostFor;
      continue;
    }
    silence[j] = silenceOf(stream, eviction.age, eviction.silent[j], starts.returning[j], pastStays, pastPasses);
    quiet[j] = (slow < 1 ? (1 - slow) * silence[j](short) : 0) + (slow > 0 ? slow * silence[j](long) : 0);
    quietAtMean[j] = download.variance > 0 ? silence[j](download.mean) : quiet[j];
    count[j] = (1 - starts.share[j]) * (1 - quiet[j]);
    countIfLost[j] = succeeds < 1 && lostFor > 0 ? (1 - starts.share[j]) * (1 - silence[j](lostFor)) : 0;
  }
  return { silence, quiet, quietAtMean, count, countIfLost };
}

/** Q_j. A child has either been silent for `age`, which has the chance `silent`, or is `returning` from a miss. */
function silenceOf(
  { afterHit, afterNoCopy, together }: Stream,
  age: number,
  silent: number,
  returning: number,
  pastStays: Lockstep | undefined,
  pastPasses: Lockstep | undefined,
): Silence {
  const unseenLaw = pastStays && inStep(pastStays, afterHit, age, together);
  const backLaw = returning > 0 && pastPasses ? inStep(pastPasses, afterNoCopy, 0, together) : undefined;
  const unseen = (1 - returning) / (unseenLaw ? unseenLaw(0) : silent);
  const back = returning / (backLaw ? backLaw(0) : 1);
  return (time) => {
    let chance = unseen > 0 ? unseen * (unseenLaw ? unseenLaw(time) : afterHit.silence(age + time)) : 0;
    if (back > 0) chance += back * (backLaw ? backLaw(time) : afterNoCopy.silence(time));
    return Math.min(chance, 1);
  };
}

/** The mean wait of stream j's Interests that join, as a share of E[d²]/E[d]. */
export function lateness({ conditions, joins }: Arrival, j: number): number {
  const { mean, variance } = conditions.download;
  if (conditions.streams[j].fromConsumers || joins.quiet[j] > SELDOM) return 0.5;
  const waited = timeWaited(conditions.download, joins, j);
  return Math.min((waited / (1 - joins.quiet[j])) * (mean / (mean ** 2 + variance)), 1);
}

/** The mean time that child j waits for a download which it did not start; none if it does not ask. */
export function timeWaited({ short, long, slow, mean, variance }: Download, joins: Joins, j: number): number {
  if (joins.quiet[j] > SELDOM) return mean > 0 ? ((1 - joins.quiet[j]) * (mean + variance / mean)) / 2 : 0;
  const waited = slow < 1 ? (1 - slow) * timeAfterAsking(joins.silence[j], short) : 0;
  return Math.max(slow > 0 ? waited + slow * timeAfterAsking(joins.silence[j], long) : waited, 0);
}

/** How much of a download of `length` a child spends waiting for it: the integral of 1 − Q_j. */
function timeAfterAsking(silence: Silence, length: number): number {
  const middle = silence(length / 2);
  const end = silence(length);
  // Richardson's extrapolation of a rule that is exact for an exponential.
  const halves = (logarithmicMean(1, middle) + logarithmicMean(middle, end)) / 2;
  return length * (1 - (4 * halves - logarithmicMean(1, end)) / 3);
}

function logarithmicMean(a: number, b: number): number {
  return a - b < 1e-4 * a ? (a + b) / 2 : (a - b) / Math.log(a / b);
}

/** Who asks in a window that begins when the Data comes. */
export interface Window {
  /** The chance that no stream does. */
  readonly silent: number;
  /** Each stream's chance that it does. */
  readonly asks: PerStream;
}

/** The window of length `time` after a download that each stream has started with the chance `starters[j]`. */
export function afterData({ conditions, joins }: Arrival, starters: PerStream, time: number): Window {
  const { streams, download } = conditions;
  const asks = perStream(streams);
  let others = 1;
  let starter = 0;
  for (let j = 0; j < streams.length; j++) {
    const stream = streams[j];
    const answered = stream.afterMiss.survival(time);
    const silent = stream.fromConsumers ? answered : silentUnlessStarter(joins, j, download, answered, time);
    asks[j] = Math.max(1 - starters[j] * answered - (1 - starters[j]) * silent, 0);
    others *= forAllCopies(stream, silent);
    starter += (stream.copies * starters[j] * answered) / silent;
  }
  return { silent: Math.min(others * starter, 1), asks };
}

/** A child that did not start the download has either joined it and just been answered, or has yet to ask. */
function silentUnlessStarter(joins: Joins, j: number, download: Download, answered: number, time: number): number {
  const quiet = joins.quiet[j];
  return (1 - quiet) * answered + quiet * Math.min(joins.silence[j](download.mean + time) / joins.quietAtMean[j], 1);
}
