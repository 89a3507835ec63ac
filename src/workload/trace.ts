import type { ExtraColumns, UsualColumns } from "./columns.js";

/**
 * Consecutive requests of a trace, by column. Only the first `length` elements of each column count. An optional
 * column may first appear in a later chunk.
 */
export interface TraceChunk extends UsualColumns, ExtraColumns {
  readonly length: number;
}

/** What the cache that wrote a log says that it did, over the requests for which it says. */
export interface LoggedOutcomes {
  /** Stale answers count as hits. */
  readonly hitRatio: number;
  /** Null for a log without sizes. */
  readonly byteHitRatio: number | null;
  /** Requests. Those that are `unknown` are left out of the ratios. */
  readonly outcomes: Readonly<
    Record<"hit" | "stale" | "miss" | "expired" | "revalidated" | "bypass" | "unknown", number>
  >;
}

/** Lines of a log that are not requests, for one reason. */
export interface SkippedLines {
  readonly reason: string;
  readonly count: number;
  readonly firstLine: number;
  readonly file?: string;
}

/** What a reader has learned of a trace so far: complete once its chunks have ended. */
export interface TraceFacts {
  readonly format: string;
  readonly requests: number;
  /** Distinct objects. */
  readonly objects: number;
  /** Distinct clients; 0 if the trace has none. */
  readonly clients: number;
  readonly hasSizes: boolean;
  readonly hasTimes: boolean;
  readonly skipped: readonly SkippedLines[];
  readonly warnings: readonly string[];
  /** Which column the reader took for which field, as `parseColumns` reads it. */
  readonly columns?: string;
  /** The names that the `site` column stands for. */
  readonly sites?: readonly string[];
  /** Where the log has a cache status. */
  readonly logged?: LoggedOutcomes;
  /** A column that looks like sites but was not asked for, as `columns` would name it: its label or its number. */
  readonly unusedSiteColumn?: string;
  /** The same for a column that looks like lifetimes. */
  readonly unusedTtlColumn?: string;
  /** The largest size logged for an object, which stands in for a request's size of 0. 0 if there is none. */
  largestSize(object: number): number;
  nameOf(object: number): string;
}

/** A trace that is read once, in the file's order. A chunk's columns are reused, so each is valid until the next. */
export interface TraceStream extends AsyncIterable<TraceChunk> {
  readonly facts: TraceFacts;
}

/** Object names packed as UTF-8: name `i` is `bytes` from `offsets[i]` up to `offsets[i + 1]`. */
export interface PackedNames {
  readonly bytes: Uint8Array;
  readonly offsets: Float64Array;
}

/** A whole trace in memory, sorted by time, to drive a network. Plain data, so that it can go to another thread. */
export interface Trace
  extends ExtraColumns,
    Pick<TraceFacts, "sites" | "logged" | "unusedSiteColumn" | "unusedTtlColumn"> {
  readonly requests: number;
  readonly objects: number;
  /** 0 if the trace has none. */
  readonly clients: number;
  readonly object: Int32Array;
  /** Seconds from the first request. Absent if the trace has no times. */
  readonly time?: Float64Array;
  /** Bytes, with every 0 replaced by the object's largest logged size. Absent if the trace has no sizes. */
  readonly size?: Float64Array;
  readonly client?: Int32Array;
  readonly names: PackedNames;
  readonly warnings: readonly string[];
}

const decoder = new TextDecoder();

export function unpackName({ bytes, offsets }: PackedNames, object: number): string {
  return decoder.decode(bytes.subarray(offsets[object], offsets[object + 1]));
}

/** A sentence for the user. */
export function describeSkipped({ reason, count, firstLine, file }: SkippedLines): string {
  const lines = count === 1 ? "1 line was skipped" : `${count} lines were skipped, this one first`;
  return `${file === undefined ? "line " : `${file}:`}${firstLine}: ${lines}: ${reason}.`;
}
