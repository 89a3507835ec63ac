import { type Origin, originOfRank } from "../network/network.js";
import { type Catalog, weightOf, weightOfRanks } from "../workload/catalog.js";

/**
 * The catalogue as a few dozen classes of equally popular objects. A sum over objects is Σ count·f(popularity) over
 * classes.
 */
export interface PopularityClasses {
  readonly size: number;
  /** Objects in each class. It need not be whole. */
  readonly count: Float64Array;
  /** The share of all requests that one object of the class gets. */
  readonly popularity: Float64Array;
  /** Origin o holds the classes from `start[o]` up to, but not including, `start[o + 1]`. */
  readonly start: readonly number[];
  /** A class for each chosen rank. Its count is 0, so it observes the network and adds nothing to it. */
  readonly chosen: readonly { readonly rank: number; readonly position: number }[];
  /** The chance that an object of the catalogue is counted: 1, but at a home under hash routing. */
  readonly part: number;
}

/** The most by which popularity, and rank, may differ within one band of ranks. */
export interface Resolution {
  readonly popularity: number;
  readonly rank: number;
}

/** Enough for any smooth function of popularity: sums are then good to about one part in 100,000. */
export const SMOOTH: Resolution = { popularity: 1.7, rank: Infinity };

/** Ranks that together get less than this share of an origin's requests make one last band. */
const NEGLIGIBLE = 1e-15;

/** Keeps the rates of the rarest objects, and their squares, clear of underflow. */
const LEAST_POPULARITY = 1e-60;

/** `count` ranks: `first`, `first + step` and so on. */
interface Ranks {
  readonly first: number;
  readonly count: number;
  readonly step: number;
}

type Class = readonly [count: number, weight: number];

export function popularityClasses(
  catalog: Catalog,
  origins: readonly Origin[],
  chosenRanks: readonly number[],
  resolution: Resolution,
): PopularityClasses {
  const classes: Class[] = [];
  const start = [0];
  const chosen = chosenRanks.map((rank) => ({ rank, position: 0 }));
  origins.forEach((_, origin) => {
    for (const band of bands(catalog, ranksHeld(catalog, origins, origin), resolution)) {
      classes.push(...gaussClasses(catalog, band));
    }
    for (const row of chosen) {
      if (originOfRank(origins, row.rank) === origin) row.position = classes.push([0, weightOf(catalog, row.rank)]) - 1;
    }
    start.push(classes.length);
  });
  const total = weightOfRanks(catalog, 1, catalog.objects);
  return {
    size: classes.length,
    count: new Float64Array(classes.map(([count]) => count)),
    popularity: new Float64Array(classes.map(([, weight]) => Math.max(weight / total, LEAST_POPULARITY))),
    start,
    chosen,
    part: 1,
  };
}

/** The sum over all objects of a figure that is given for one object of each class. */
export function sumOverObjects(
  { count }: PopularityClasses,
  values: Float64Array,
  from = 0,
  to = count.length,
): number {
  let total = 0;
  for (let k = from; k < to; k++) total += count[k] * values[k];
  return total;
}

function ranksHeld({ objects }: Catalog, origins: readonly Origin[], origin: number): Ranks {
  const range = origins[origin].objects;
  if (range) return { first: range[0], count: range[1] - range[0] + 1, step: 1 };
  return { first: origin + 1, count: Math.ceil((objects - origin) / origins.length), step: origins.length };
}

function* bands(catalog: Catalog, { first, count, step }: Ranks, resolution: Resolution): Generator<Ranks> {
  const growth = resolution.popularity ** (1 / catalog.zipf);
  const negligible = NEGLIGIBLE * weightOf(catalog, first);
  for (let done = 0; done < count; ) {
    const low = first + done * step;
    const high = Math.min((low + catalog.plateau) * growth - catalog.plateau, low * resolution.rank);
    const left = count - done;
    const last = left * weightOf(catalog, low) <= negligible;
    const size = last ? left : Math.min(left, Math.max(2, Math.floor((high - low) / step) + 1));
    yield { first: low, count: size, step };
    done += size;
  }
}

/**
 * Two classes that have the band's number of objects and the first three moments of its popularity. This is Gauss's
 * quadrature rule for the band: exact for two objects, and of fourth order where one class at the mean is of second.
 */
function gaussClasses(catalog: Catalog, { first, count, step }: Ranks): Class[] {
  const top = weightOf(catalog, first);
  if (count === 1) return [[1, top]];
  const plateau = catalog.plateau + first - 1;
  const moment = (power: number): number =>
    weightOfRanks({ zipf: power * catalog.zipf, plateau }, 1, count, step) / count;
  const mean = moment(1);
  const variance = moment(2) - mean ** 2;
  if (variance < 1e-6 * mean ** 2) return [[count, top * mean]];

  const lean = (moment(3) - 3 * mean * variance - mean ** 3) / (2 * variance);
  const reach = Math.sqrt(lean ** 2 + variance);
  const upperShare = (reach - lean) / (2 * reach);
  return [
    [count * upperShare, top * (mean + lean + reach)],
    [count * (1 - upperShare), top * (mean + lean - reach)],
  ];
}
