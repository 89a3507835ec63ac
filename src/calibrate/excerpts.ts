import { CacheStatus } from "../kernel/scan-terms.js";
import { mix32 } from "../math/random.js";
import { withRoom } from "../structures/grow.js";
import { ColumnStore, columnsIn, type SomeColumns } from "../workload/columns.js";
import { Pacer, type PacingOptions } from "../workload/pacer.js";
import type { TraceChunk, TraceStream } from "../workload/trace.js";

/** A full excerpt is thinned to this share of its room. */
const KEPT = 0.75;

/** The requests of a log whose keys are lowest, as many as fit. Those without a cache status are left out. */
export class Excerpt {
  length = 0;
  /** Requests with this key or a higher one were left out. */
  cutoff = Infinity;
  private readonly store: ColumnStore;
  private readonly keys: Float64Array;

  constructor(room: number) {
    this.store = new ColumnStore(room);
    this.keys = new Float64Array(room);
  }

  get columns(): SomeColumns {
    return this.store.columns;
  }

  add(columns: SomeColumns, length: number, keyOf: (at: number) => number): void {
    const pairs = columnsIn(columns).map(([name, values]) => [values, this.store.column(name)]);
    for (let at = 0; at < length; at++) {
      if (columns.cache?.[at] === CacheStatus.unknown) continue;
      const key = keyOf(at);
      if (key < this.cutoff && this.length === this.keys.length) this.thin();
      if (!(key < this.cutoff)) continue;
      for (const pair of pairs) pair[1][this.length] = pair[0][at];
      this.keys[this.length++] = key;
    }
  }

  private thin(): void {
    const { keys } = this;
    this.cutoff = keys.toSorted()[Math.floor(KEPT * keys.length)];
    const kept: number[] = [];
    for (let at = 0; at < keys.length; at++) if (keys[at] < this.cutoff) kept.push(at);
    for (const values of [keys, ...columnsIn(this.columns).map(([, column]) => column)]) {
      for (let to = 0; to < kept.length; to++) values[to] = values[kept[to]];
    }
    this.length = kept.length;
  }
}

/** Two ways to hold a log of any length in bounded room. While it fits, both hold all of it. */
export interface Excerpts {
  /** Every request up to some time. */
  readonly start: Excerpt;
  /** Every request for some objects, which are drawn at random. */
  readonly sample: Excerpt;
}

export async function readExcerpts(stream: TraceStream, room: number, options: PacingOptions): Promise<Excerpts> {
  const pacer = new Pacer(options);
  const excerpts = { start: new Excerpt(room), sample: new Excerpt(room) };
  const positions = new Positions();
  for await (const chunk of stream) {
    const { length, object, size, site, cache, ttl } = chunk;
    if (cache !== undefined) {
      const time = stream.facts.hasTimes ? chunk.time : positions.of(chunk);
      const columns = { object, size, time, site, cache, ttl };
      excerpts.start.add(columns, length, (at) => time[at]);
      excerpts.sample.add(columns, length, (at) => mix32(object[at] + 1));
    }
    await pacer.reached({ stage: "reading", done: stream.facts.requests });
  }
  return excerpts;
}

/** In a log without times, a request's position among those of its site stands in. */
class Positions {
  private counts = new Float64Array(1);

  of({ length, site }: TraceChunk): Float64Array {
    return Float64Array.from({ length }, (_, at) => {
      const place = (site?.[at] ?? -1) + 1;
      this.counts = withRoom(this.counts, place + 1);
      return this.counts[place]++;
    });
  }
}
