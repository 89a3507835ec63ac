import type { Random } from "../math/random.js";
import { sum } from "../math/statistics.js";
import { EVERY_GROUP, GROUPS } from "../workload/sampling.js";

/** An object with more requests than this is drawn in pieces, since one such object could outweigh a whole sample. */
const PIECE_REQUESTS = 400;
/** Where there are many sites, pieces are longer, so that a lead-in reaches nearly all of them. */
const PIECE_REQUESTS_A_SITE = 20;
/** A small sample has room for at least this many pieces. */
const FEWEST_PIECES = 8;
/** A piece comes with this share of the requests before it, which put the object into the caches and are not counted. */
const LEAD_IN = 0.2;
/** An object's chance grows as the root of its requests, up to this many. More would crowd out the rare objects. */
const POPULAR = 4;
/** An object that is certain to be drawn, and this many times the mean size, is in every group. */
const LARGE = 4;
/** Strata are half a doubling wide, in requests and in size. */
const STEPS = 2;
const SIZE_STRATA = 54 * STEPS;
export const MOST_WEIGHT = 2 ** 27;

/** What the first pass over a log finds. */
export interface Population {
  /** By object, like `sizes`. */
  readonly requests: Float64Array;
  /** The largest that was logged. */
  readonly sizes: Float64Array;
  /** How many the log has; 0 without any. */
  readonly sites: number;
}

/** An object that was drawn, or a piece of one. `from`, `counted` and `to` count among that object's own requests. */
export interface Draw {
  readonly object: number;
  readonly weight: number;
  readonly group: number;
  /** The lead-in lasts from here up to `counted`. */
  readonly from: number;
  readonly counted: number;
  to: number;
}

/** Objects and pieces that are alike in requests and size, and so get the same chance. */
interface Stratum {
  members: number;
  /** Of all its members, with their lead-ins. */
  requests: number;
  bytes: number;
}

/**
 * Draws objects that have at most `budget` requests in all, and returns them in order. An object's chance is one in a
 * whole number. It grows with the object's size, so that all take about the same room once they are weighted.
 */
export function select(population: Population, budget: number, random: Random): Draw[] {
  const piece = Math.min(Math.max(PIECE_REQUESTS, PIECE_REQUESTS_A_SITE * population.sites), budget / FEWEST_PIECES);
  const strata = new Strata(population, piece);
  // Drawing again favours draws with few requests, so the aim is low enough to make that rare.
  for (let aim = budget - Math.min(budget / 10, 2 * piece); ; ) {
    const draws = strata.draw(strata.rateFor(aim), random);
    const excess = sum(draws.map(({ from, to }) => to - from)) - budget;
    if (excess <= 0 && draws.length > 0) return draws;
    if (excess > 0) aim = Math.max(aim / 2, aim - 2 * excess);
  }
}

class Strata {
  /** By key, which is in order of requests and then of size. */
  private readonly strata: Stratum[] = [];
  private readonly keys: Uint16Array;
  private readonly meanSize: number;

  constructor(
    private readonly population: Population,
    private readonly pieceRequests: number,
  ) {
    const { requests, sizes } = population;
    const step = (value: number): number => Math.floor(STEPS * Math.log2(Math.max(1, value)));
    this.keys = new Uint16Array(requests.length);
    let footprint = 0;
    for (let object = 0; object < requests.length; object++) {
      const pieces = this.piecesOf(object);
      const key = step(requests[object] / pieces) * SIZE_STRATA + Math.min(SIZE_STRATA - 1, step(sizes[object]));
      this.keys[object] = key;
      this.strata[key] ??= { members: 0, requests: 0, bytes: 0 };
      const stratum = this.strata[key];
      stratum.members += pieces;
      stratum.requests += requests[object] * (pieces > 1 ? 1 + LEAD_IN : 1);
      stratum.bytes += pieces * sizes[object];
      footprint += sizes[object];
    }
    this.meanSize = footprint / requests.length;
  }

  /** The highest rate at which a sample is expected to have at most `requests`. */
  rateFor(requests: number): number {
    const strata = Object.values(this.strata);
    let [low, high] = [1 / MOST_WEIGHT, 2];
    while (high / low > 1.0001) {
      const rate = Math.sqrt(low * high);
      if (sum(strata.map((stratum) => stratum.requests / this.weightOf(stratum, rate))) > requests) high = rate;
      else low = rate;
    }
    return low;
  }

  /** From each stratum of weight w, one at random of every w members in a row. */
  draw(rate: number, random: Random): Draw[] {
    const leftovers = { chance: random.uniform(), dealt: 0 };
    const drawers = this.strata.map((stratum) => {
      const weight = this.weightOf(stratum, rate);
      return new Drawer(
        stratum.members,
        weight,
        weight === 1 && this.relativeSize(stratum) >= LARGE,
        leftovers,
        random,
      );
    });
    const draws: Draw[] = [];
    for (let object = 0; object < this.keys.length; object++) {
      const drawer = drawers[this.keys[object]];
      const pieces = this.piecesOf(object);
      const each = this.population.requests[object] / pieces;
      for (let piece = 0; piece < pieces; piece++) {
        const group = drawer.next();
        if (group === undefined) continue;
        const [counted, to] = [Math.round(piece * each), Math.round((piece + 1) * each)];
        const last = draws.at(-1);
        if (last?.object === object && last.to === counted) last.to = to;
        else {
          const from = Math.max(0, counted - Math.ceil(LEAD_IN * each));
          draws.push({ object, weight: drawer.weight, group, from, counted, to });
        }
      }
    }
    return draws;
  }

  private piecesOf(object: number): number {
    return Math.ceil(this.population.requests[object] / this.pieceRequests);
  }

  private relativeSize({ bytes, members }: Stratum): number {
    return this.meanSize > 0 ? bytes / members / this.meanSize : 1;
  }

  private weightOf(stratum: Stratum, rate: number): number {
    const popularity = Math.sqrt(Math.min(POPULAR, stratum.requests / stratum.members));
    const weight = Math.round(2 / (rate * popularity * (1 + this.relativeSize(stratum))));
    return Math.max(1, Math.min(MOST_WEIGHT, weight));
  }
}

/** Goes through the members of one stratum. */
class Drawer {
  private member = 0;
  private chosen = -1;
  private group: number;
  /** Whether one is drawn from its last members, which are fewer than `weight`. */
  private readonly drawsLeftover: boolean;

  /** `leftovers` passes from stratum to stratum, so that small strata together get their due, and groups stay even. */
  constructor(
    private readonly members: number,
    readonly weight: number,
    private readonly isLarge: boolean,
    leftovers: { chance: number; dealt: number },
    private readonly random: Random,
  ) {
    leftovers.chance += (members % weight) / weight;
    this.drawsLeftover = leftovers.chance >= 1;
    leftovers.chance %= 1;
    this.group = leftovers.dealt;
    if (!isLarge) leftovers.dealt += Math.floor(members / weight) + Number(this.drawsLeftover);
  }

  /** The next member's group if it is drawn. */
  next(): number | undefined {
    const { weight } = this;
    const member = this.member++;
    if (member % weight === 0) {
      const row = Math.min(weight, this.members - member);
      if (row === weight || this.drawsLeftover) this.chosen = member + this.random.below(row);
    }
    if (member !== this.chosen) return undefined;
    return this.isLarge ? EVERY_GROUP : this.group++ % GROUPS;
  }
}
