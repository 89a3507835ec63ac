import { Counter } from "../kernel/terms.js";
import { Dispersion } from "../math/confidence.js";
import type { Network } from "../network/network.js";
import { FOR_EVER } from "../workload/freshness.js";
import { longestRoundTrip } from "./round-trip.js";
import { LONGEST_WARM_UP } from "./settings.js";
import type { Simulation } from "./simulation.js";

/** Caches count as filled once fewer than this share of requests put an object into room that was empty. */
export const FILLING = 1e-4;

const SHORTEST_WARM_UP = 100_000;
/** Each window makes the warm-up so far this much longer. */
const GROWTH = 1.4;
/** Two windows agree if they differ by less than this share, plus what chance explains. */
const DRIFT = 0.001;
const STANDARD_ERRORS = 2.5;
/** A window is watched in this many parts, whose spread shows how much is chance. */
const PARTS = 8;

const WATCHED = [Counter.hits, Counter.forwarded];

/** What happened in one window. */
interface Window {
  /** Interests that consumers sent. */
  readonly asked: number;
  readonly stored: number;
  /** For each of `WATCHED`: its count for each Interest asked, and that figure's standard error by the window's parts. */
  readonly figures: readonly { readonly mean: number; readonly error: number }[];
}

/**
 * Runs until the caches are full and steady: they have stopped growing, the network has seen several round trips (and
 * lifetimes of copies, and of PIT entries if it drops packets), and the last two windows agree on the hit ratio and on
 * the hops a request takes. A longer measurement can resolve a smaller bias, so it gets a longer least warm-up. False
 * if that never came.
 */
export function warmUp(
  network: Network,
  simulation: Simulation,
  measured: number,
  run: (requests: number) => void,
): boolean {
  const { ttl, rules } = network.freshness ?? FOR_EVER;
  const lifetimes = [ttl, ...rules.map((rule) => rule.ttl ?? ttl)].filter(Number.isFinite);
  const settling = 4 * longestRoundTrip(network) + 2 * Math.max(0, ...lifetimes);
  const least = Math.max(SHORTEST_WARM_UP, Math.min(measured, LONGEST_WARM_UP) / 4);
  const observe = (until: number): Window => watch(simulation, Math.round(until) - simulation.made, run);

  run(Math.round(least / GROWTH ** 2));
  let previous = observe(least / GROWTH);
  for (let until = least; simulation.made < LONGEST_WARM_UP; until *= GROWTH) {
    const window = observe(Math.min(until, LONGEST_WARM_UP));
    const { hasDropped } = simulation.tally;
    const settled = simulation.now >= settling + (hasDropped ? 2 * network.pit.lifetime : 0);
    // A lost packet stalls a popular object for a PIT lifetime, and copies expire in waves. Requests then share a fate.
    const isBursty = hasDropped || lifetimes.length > 0;
    if (settled && window.stored < FILLING * window.asked && agree(previous, window, isBursty)) return true;
    previous = window;
  }
  return false;
}

function watch({ tally, stores }: Simulation, requests: number, run: (requests: number) => void): Window {
  const read = (): number[] => [Counter.asked, ...WATCHED].map((counter) => tally.soFar(counter));
  const ratios = (after: number[], before: number[]): number[] =>
    WATCHED.map((_, at) => (after[at + 1] - before[at + 1]) / (after[0] - before[0]));
  const [first, newlyStored] = [read(), stores.watchFilling()];
  const spreads = WATCHED.map(() => new Dispersion());
  let last = first;
  for (let part = 0; part < PARTS; part++) {
    run(Math.floor((requests * (part + 1)) / PARTS) - Math.floor((requests * part) / PARTS));
    const now = read();
    for (const [at, ratio] of ratios(now, last).entries()) spreads[at].add(ratio);
    last = now;
  }
  const figures = ratios(last, first).map((mean, at) => ({ mean, error: spreads[at].standardError() }));
  return { asked: last[0] - first[0], stored: newlyStored(), figures };
}

function agree(earlier: Window, later: Window, isBursty: boolean): boolean {
  const independent = Math.sqrt(1 / earlier.asked + 1 / later.asked);
  // A hit has a standard deviation of at most 1/2; that of a request's hops is taken to be their mean, or 1.
  const hops = Math.max(1, later.figures[1].mean);
  return [
    { scale: 1, deviation: 1 / 2 },
    { scale: hops, deviation: hops },
  ].every(({ scale, deviation }, at) => {
    const [before, after] = [earlier.figures[at], later.figures[at]];
    const error = Math.max(deviation * independent, isBursty ? Math.hypot(before.error, after.error) : 0);
    return Math.abs(after.mean - before.mean) <= DRIFT * scale + STANDARD_ERRORS * error;
  });
}
