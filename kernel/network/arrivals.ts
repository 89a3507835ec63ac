// Poisson requests for objects that are drawn independently.
import { Column } from "../../src/kernel/terms";
import { Requests } from "../cache/request";
import { create } from "../support/memory";
import { AliasTable, buildLayers, newRandom, Random } from "../support/random";
import { Table } from "../support/table";
import { consumers } from "./consumers";
import { objectOfKey } from "./object-numbers";

/**
 * Draws ranks by their popularity, exactly, in constant time and in memory that does not follow the catalogue. An
 * alias table picks a single rank or a narrow band of them, and rejection sampling picks within the band.
 */
@unmanaged
class RankSampler {
  table: AliasTable;
  singles: i32;
  /** The first rank of each band, then one past the catalogue's last. */
  bounds: Table<f64>;
  zipf: f64;
  plateau: f64;
  /** No rank of a band is less popular than this share of its first. */
  flatness: f64;

  @inline
  draw(random: Random): f64 {
    const picked = this.table.pick(random.bits());
    return picked < this.singles ? f64(picked + 1) : this.drawInBand(picked - this.singles, random);
  }

  private drawInBand(band: i32, random: Random): f64 {
    const first = this.bounds[band];
    while (true) {
      const rank = first + floor(random.uniform() * (this.bounds[band + 1] - first));
      const chance = random.uniform();
      if (chance < this.flatness) return rank;
      if (chance < ((rank + this.plateau) / (first + this.plateau)) ** -this.zipf) return rank;
    }
  }
}

export function newRankSampler(
  table: AliasTable,
  singles: i32,
  bounds: Table<f64>,
  zipf: f64,
  plateau: f64,
  flatness: f64,
): RankSampler {
  const sampler = create<RankSampler>();
  sampler.table = table;
  sampler.singles = singles;
  sampler.bounds = bounds;
  sampler.zipf = zipf;
  sampler.plateau = plateau;
  sampler.flatness = flatness;
  return sampler;
}

/** One class of demand at one router. */
@unmanaged
class Source {
  router: i32;
  demandClass: i32;
}

@unmanaged
class Arrivals {
  random: Random;
  sources: usize;
  /** By class of demand. */
  samplers: Table<RankSampler>;
}

const arrivals = changetype<Arrivals>(memory.data(offsetof<Arrivals>()));

export function openArrivals(seed: f64, sources: usize, samplers: Table<RankSampler>): void {
  buildLayers();
  arrivals.random = newRandom(seed);
  arrivals.sources = sources;
  arrivals.samplers = samplers;
}

/** Fills a block with requests from `start` on. They come at `rate` in all, from sources as `shares` picks them. */
export function drawArrivals(block: Requests, length: i32, start: f64, rate: f64, shares: AliasTable): void {
  const random = arrivals.random;
  const times = block.column<f64>(Column.time);
  const gap = 1 / rate;
  let clock = start;
  for (let at = 0; at < length; at++) {
    clock += gap * random.exponential();
    times[at] = clock;
  }
  const routers = block.column<i32>(Column.router);
  const classes = block.column<i32>(Column.demandClass);
  const ranks = block.column<f64>(Column.rank);
  const objects = block.column<i32>(Column.object);
  for (let at = 0; at < length; at++) {
    const source = changetype<Source>(arrivals.sources + usize(shares.pick(random.bits())) * offsetof<Source>());
    const demand = consumers.classes[source.demandClass];
    const rank = arrivals.samplers[source.demandClass].draw(random);
    routers[at] = source.router;
    classes[at] = source.demandClass;
    ranks[at] = rank;
    objects[at] = objectOfKey(demand.firstKey + (rank - 1) * demand.chunks);
  }
}
