import {
  ColumnStore,
  type DerivedColumns,
  type ExtraColumns,
  mapColumns,
  type SampleColumns,
  type WeighedColumns,
} from "./columns.js";
import type { TraceStream } from "./trace.js";

/** The reader and the caches take turns, and each must then pull its tables back into the processor's cache. */
export const BATCH_REQUESTS = 2 ** 17;

/** A chunk's columns but for `client`, which no cache needs. `next` is there only where a policy needs the future. */
export interface BatchColumns extends ExtraColumns, DerivedColumns, SampleColumns, WeighedColumns {
  readonly object: Int32Array;
  /** Bytes; 0 where the object's largest logged size has yet to stand in. */
  readonly size: Float64Array;
  /** Seconds from the first request, never decreasing. A trace without times counts one second a request. */
  readonly time: Float64Array;
}

export interface BatchHeader {
  /** The position in the trace of the batch's first request. */
  readonly first: number;
  readonly length: number;
  /** Above every object's number so far. */
  readonly objects: number;
  /** Whether some size is 0. */
  readonly lacksSizes: boolean;
}

/** Requests as caches take them. Only the first `length` elements of a column count, until the next batch. */
export type Batch = BatchHeader & BatchColumns;

/** The trace in batches of one length, but for the last, however its reader cuts it. */
export async function* readBatches(stream: TraceStream): AsyncGenerator<Batch> {
  const { facts } = stream;
  const store = new ColumnStore(BATCH_REQUESTS);
  const clock = new ForwardTime();
  let first = 0;
  let length = 0;

  const complete = (): Batch => {
    const columns = store.columns as BatchColumns;
    const time = columns.time.subarray(0, length);
    if (facts.hasTimes) clock.straighten(time);
    else clock.count(time);
    const lacksSizes = columns.size.subarray(0, length).includes(0);
    const batch = { ...columns, first, length, objects: facts.objects, lacksSizes };
    first += length;
    length = 0;
    return batch;
  };

  for await (const chunk of stream) {
    const columns = { ...mapColumns(chunk, (values) => values), client: undefined };
    for (let from = 0; from < chunk.length; ) {
      const to = Math.min(chunk.length, from + BATCH_REQUESTS - length);
      store.copy(columns, from, to, length);
      length += to - from;
      from = to;
      if (length === BATCH_REQUESTS) yield complete();
    }
  }
  if (length > 0) yield complete();
}

/** Logs are not in time order, but policies are promised a time that never runs back. */
class ForwardTime {
  private start: number | undefined;
  private now = 0;

  straighten(time: Float64Array): void {
    this.start ??= time[0];
    const { start } = this;
    let { now } = this;
    for (let at = 0; at < time.length; at++) {
      if (time[at] - start > now) now = time[at] - start;
      time[at] = now;
    }
    this.now = now;
  }

  count(time: Float64Array): void {
    const { now } = this;
    for (let at = 0; at < time.length; at++) time[at] = now + at;
    this.now = now + time.length;
  }
}
