import type { Kernel } from "../kernel/kernel.js";
import { Column } from "../kernel/terms.js";
import { AliasTable } from "../math/alias-table.js";
import { sum } from "../math/statistics.js";
import { packetBytes, type RequestStream, streamsOf } from "../network/demand.js";
import { type Network, originOfRank } from "../network/network.js";
import { type Catalog, weightOf, weightOfRanks } from "../workload/catalog.js";
import { sizeOfRank } from "../workload/object-sizes.js";
import { Arrivals, BLOCK_REQUESTS } from "./arrivals.js";

/** Ranks that have a column of their own in the alias table. */
const SINGLE_RANKS = 28_000;
/** Each band of later ranks ends this much further on than it starts. */
const BAND_GROWTH = 1.01;

/** One class of demand at one router. */
interface Source {
  readonly router: number;
  readonly stream: number;
  readonly rate: number;
}

/** Poisson requests for objects that are drawn independently. The kernel draws them, and this adds what else they need. */
export class CatalogArrivals extends Arrivals {
  rate = 0;
  private readonly streams: readonly RequestStream[];
  private readonly sources: readonly Source[];
  /** The address of the table that picks a source, and the classes that it was made for. */
  private shares = { address: 0, classes: "" };
  /** By class; absent where all packets are of one size. */
  private readonly sizes?: readonly ((rank: number) => number)[];
  /** Each watched rank's place among the cohorts of its class. */
  private readonly watched: ReadonlyMap<number, number>;

  constructor(kernel: Kernel, network: Network, ranks: readonly number[], seed: number) {
    super(kernel, network);
    this.streams = streamsOf(network);
    this.sources = this.streams.flatMap(({ rates }, stream) =>
      rates.flatMap((rate, router) => (rate > 0 ? [{ router, stream, rate }] : [])),
    );
    this.watched = new Map(ranks.map((rank, index) => [rank, index + 1]));
    if (packetBytes(network.demand) === undefined) this.sizes = this.streams.map(({ catalog }) => sizeOfRank(catalog));

    const samplers = new Map<Catalog, number>();
    for (const [number, { catalog, firstKey, part, exists }] of this.streams.entries()) {
      kernel.exports.setDemandClass(number, firstKey, catalog.chunks ?? 1, part, exists);
      if (!samplers.has(catalog)) samplers.set(catalog, rankSampler(kernel, catalog));
    }
    kernel.exports.openArrivals(
      seed,
      kernel.store(Int32Array.from(this.sources.flatMap(({ router, stream }) => [router, stream]))),
      kernel.store(Int32Array.from(this.streams, ({ catalog }) => samplers.get(catalog) as number)),
    );
    for (const column of [Column.time, Column.rank]) this.block.column(column, Float64Array);
    for (const column of [Column.router, Column.demandClass, Column.object]) this.block.column(column, Int32Array);
    const isActive = this.streams.map(({ from }) => from === undefined);
    this.changeRates(0, 1, isActive);
  }

  next(): number {
    if (this.rate === 0) return 0;
    this.kernel.exports.drawArrivals(this.block.address, BLOCK_REQUESTS, this.clock, this.rate, this.shares.address);
    this.clock = this.timeAt(BLOCK_REQUESTS - 1);
    if (this.network.origins.length > 1) this.writeOrigins();
    if (this.streams.length > 1 || this.watched.size > 0) this.writeCohorts();
    if (this.sizes) this.writeSizes(this.sizes);
    this.writeLifetimes(BLOCK_REQUESTS);
    return BLOCK_REQUESTS;
  }

  changeRates(time: number, load: number, isActive: readonly boolean[]): void {
    const rates = this.sources.map(({ stream, rate }) => (isActive[stream] ? rate : 0));
    const classes = isActive.join();
    this.clock = time;
    this.rate = load * sum(rates);
    if (this.rate > 0 && classes !== this.shares.classes)
      this.shares = { address: aliasTable(this.kernel, rates), classes };
  }

  /** A Poisson stream has no memory, so nothing is lost with the requests that were drawn ahead. */
  takeBack(): void {}

  /** `object-7`; in a class with objects of its own `video/object-7`; and a chunk `object-7?chunk=3`. */
  nameOf(object: number): string {
    const key = this.kernel.exports.keyOfObject(object);
    const { name, catalog, isMain, firstKey } = this.streams.reduce((found, stream) =>
      stream.firstKey <= key && (stream.firstKey > found.firstKey || found.firstKey > key) ? stream : found,
    );
    const { chunks = 1 } = catalog;
    const chunk = chunks > 1 ? `?chunk=${((key - firstKey) % chunks) + 1}` : "";
    return `${isMain ? "" : `${name}/`}object-${Math.floor((key - firstKey) / chunks) + 1}${chunk}`;
  }

  private writeOrigins(): void {
    const { origins } = this.network;
    const origin = this.block.column(Column.origin, Int32Array);
    const { rank, stream } = this.drawn();
    const count = origins.length;
    if (origins[0].objects === undefined && this.streams.every(({ catalog }) => catalog.objects < 2 ** 31)) {
      // The usual case of `originOfRank`, in small integers, which is faster.
      for (let at = 0; at < BLOCK_REQUESTS; at++) origin[at] = ((rank[at] | 0) - 1) % count;
      return;
    }
    for (let at = 0; at < BLOCK_REQUESTS; at++)
      origin[at] = originOfRank(origins, rank[at], this.streams[stream[at]].isMain);
  }

  private writeCohorts(): void {
    const { watched, streams } = this;
    const cohort = this.block.column(Column.cohort, Int32Array);
    const { rank, stream } = this.drawn();
    for (let at = 0; at < BLOCK_REQUESTS; at++) {
      const place = watched.size > 0 && streams[stream[at]].isMain ? (watched.get(rank[at]) ?? 0) : 0;
      cohort[at] = stream[at] * (watched.size + 1) + place;
    }
  }

  private writeSizes(sizes: readonly ((rank: number) => number)[]): void {
    const bytes = this.block.column(Column.bytes, Float64Array);
    const { rank, stream } = this.drawn();
    for (let at = 0; at < BLOCK_REQUESTS; at++) {
      bytes[at] = sizes[stream[at]](rank[at]) / (this.streams[stream[at]].catalog.chunks ?? 1);
    }
  }

  private drawn(): { rank: Float64Array; stream: Int32Array } {
    const { block } = this;
    return { rank: block.column(Column.rank, Float64Array), stream: block.column(Column.demandClass, Int32Array) };
  }
}

/** The address of a table in the kernel that picks an index in proportion to its weight. */
export function aliasTable(kernel: Kernel, weights: ArrayLike<number>): number {
  const { columns } = new AliasTable(weights);
  return kernel.exports.newAliasTable(kernel.store(columns), columns.length / 2);
}

/** The address of the kernel's sampler for a catalogue: kernel/network/arrivals.ts has its method. */
function rankSampler(kernel: Kernel, catalog: Catalog): number {
  const { objects, zipf, plateau } = catalog;
  const singles = Math.min(objects, SINGLE_RANKS);
  const weights = Array.from({ length: singles }, (_, index) => weightOf(catalog, index + 1));
  const bounds = [singles + 1];
  for (let first = bounds[0]; first <= objects; ) {
    const next = Math.min(Math.floor(first * BAND_GROWTH), objects + 1);
    weights.push(weightOfRanks(catalog, first, next - first));
    bounds.push(next);
    first = next;
  }
  const [table, firsts] = [aliasTable(kernel, weights), kernel.store(Float64Array.from(bounds))];
  return kernel.exports.newRankSampler(table, singles, firsts, zipf, plateau, BAND_GROWTH ** -zipf);
}
