import { findRoot } from "../math/roots.js";
import { weightOf, weightOfRanks } from "../workload/catalog.js";

const STEEPEST = 10;
/** A catalogue is taken to be at most this many times the objects seen; beyond that, a trace cannot tell. */
const MOST_UNSEEN = 100;
const MOST_OBJECTS = 2 ** 31 - 1;
/** Ranks within this factor of each other are treated as alike. */
const BAND = 1.03;
/** Above this mean, a Poisson count's E[n ln n] comes from its expansion. */
const LARGE_MEAN = 40;

/** How many objects were requested each number of times. */
export type CountHistogram = ReadonlyMap<number, number>;

export interface ZipfFit {
  readonly zipf: number;
  /** The size of the catalogue, with the objects that the trace happened not to request. */
  readonly objects: number;
}

interface Moments {
  /** Objects requested at least once. */
  readonly seen: number;
  /** Σ n ln n over objects, n being their requests: the larger, the lower the entropy. */
  readonly concentration: number;
}

/**
 * The Zipf law whose samples of this length are expected to show as many objects as the trace, and the same entropy.
 * A line through ranks and counts is biased, because ranks are themselves sorted by chance and rare objects go unseen;
 * here the law's expectations suffer the same effects. Null if no object is requested twice, or there is only one.
 */
export function fitZipf(histogram: CountHistogram): ZipfFit | null {
  let [requests, seen, concentration] = [0, 0, 0];
  for (const [count, objects] of histogram) {
    requests += objects * count;
    seen += objects;
    concentration += objects * count * Math.log(count);
  }
  if (seen === requests || seen === 1) return null;

  const catalogFor = (zipf: number): number => {
    const surplus = (logObjects: number): number => expected(zipf, Math.exp(logObjects), requests).seen - seen;
    return Math.exp(rootWithin(surplus, Math.log(seen), Math.log(Math.min(MOST_OBJECTS, MOST_UNSEEN * seen))));
  };
  const surplus = (zipf: number): number => expected(zipf, catalogFor(zipf), requests).concentration - concentration;
  const zipf = rootWithin(surplus, 0, STEEPEST);
  return { zipf, objects: Math.round(catalogFor(zipf)) };
}

export function probabilityOf({ zipf, objects }: ZipfFit, rank: number): number {
  const law = { zipf, plateau: 0 };
  return weightOf(law, rank) / weightOfRanks(law, 1, objects);
}

/** The root of a rising function, or else the end of the range that is nearest to one. */
function rootWithin(rising: (x: number) => number, low: number, high: number): number {
  if (rising(low) >= 0) return low;
  return rising(high) <= 0 ? high : findRoot(rising, low, high, 1e-5);
}

/** Each object's count is taken as Poisson. */
function expected(zipf: number, catalog: number, requests: number): Moments {
  const law = { zipf, plateau: 0 };
  const objects = Math.round(catalog);
  const scale = requests / weightOfRanks(law, 1, objects);
  let [seen, concentration] = [0, 0];
  for (let first = 1; first <= objects; ) {
    const ranks = Math.min(objects - first + 1, Math.ceil(first * (BAND - 1)));
    const mean = (scale * weightOfRanks(law, first, ranks)) / ranks;
    seen -= ranks * Math.expm1(-mean);
    concentration += ranks * expectedNLogN(mean);
    first += ranks;
  }
  return { seen, concentration };
}

function expectedNLogN(mean: number): number {
  if (mean > LARGE_MEAN) return mean * Math.log(mean) + 1 / 2 + 1 / (12 * mean);
  let total = 0;
  let probability = mean * Math.exp(-mean);
  for (let count = 2; count < 2 * mean + 20; count++) {
    probability *= mean / count;
    total += probability * count * Math.log(count);
  }
  return total;
}
