import { isAmount, isRecord, objectOf, type Shape } from "../structures/shape.js";
import type { ExtraColumns, SampleColumns, UsualColumns, WeighedColumns } from "./columns.js";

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

export const isLoggedOutcomes: Shape = objectOf({
  hitRatio: isAmount,
  byteHitRatio: (ratio) => ratio === null || isAmount(ratio),
  outcomes: (outcomes) => isRecord(outcomes) && Object.values(outcomes).every(isAmount),
});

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
  /** The names of the logs, without their folders. */
  readonly files?: readonly string[];
  /** The reader's options that decide what a request and an object are, as text. Empty if none was given. */
  readonly readWith?: Readonly<Record<string, string>>;
  /** The largest size logged for an object, which stands in for a request's size of 0. 0 if there is none. */
  largestSize(object: number): number;
  nameOf(object: number): string;
}

/** A trace that is read once, in the file's order. A chunk's columns are reused, so each is valid until the next. */
export interface TraceStream extends AsyncIterable<TraceChunk> {
  readonly facts: TraceFacts;
  /** The profile, if the file is one and not a log. Ask before iterating: a profile cannot be read as a log's requests. */
  profile?(): Promise<Profile | undefined>;
}

/** Object names packed as UTF-8: name `i` is `bytes` from `offsets[i]` up to `offsets[i + 1]`. */
export interface PackedNames {
  readonly bytes: Uint8Array;
  readonly offsets: Float64Array;
}

/** The totals of a whole log. */
export interface LogTotals {
  readonly requests: number;
  readonly objects: number;
  /** The bytes of the distinct objects; 0 without sizes. */
  readonly footprint: number;
  /** Seconds from the first request to the last; 0 without times. */
  readonly duration: number;
}

/**
 * The log's true totals in cells: for each stretch of `stride` requests, for each site (or once, without sites), for
 * each of `classes` classes of reuse.
 */
export interface Cells {
  readonly stride: number;
  readonly classes: number;
  readonly requests: Float64Array;
  /** Delivered. */
  readonly bytes: Float64Array;
}

/**
 * What makes a trace a sample of a log: it has some of the log's objects, each with its requests. A piece of a very
 * popular object's history is an object of its own here. Plain data.
 */
export interface Sampling {
  readonly log: LogTotals;
  readonly cells: Cells;
  /** By object: it was drawn with the chance 1 ÷ this, so it stands for this many. */
  readonly weights: Int32Array;
  readonly groups: Uint8Array;
  /** By object: its number in the log, which decides its origin. */
  readonly numbers: Int32Array;
}

/** A whole trace in memory, sorted by time, to drive a network. Plain data, so that it can go to another thread. */
export interface Trace
  extends ExtraColumns,
    SampleColumns,
    WeighedColumns,
    Pick<TraceFacts, "sites" | "logged" | "unusedSiteColumn" | "unusedTtlColumn" | "files"> {
  /** Those that it holds, like `objects`. Those of a sample's log are in `sampling`. */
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
  /** The time of the first request, as it was logged. */
  readonly start?: number;
  /** Its names and clients were left out, so every name is empty. */
  readonly anonymous?: boolean;
  /** Only if it is a sample of a longer log. */
  readonly sampling?: Sampling;
  readonly warnings: readonly string[];
}

/** A trace that stands in for a log: a sample of it, or all of a short one. */
export interface Profile extends Trace, Pick<TraceFacts, "format" | "skipped" | "readWith"> {
  /** The log has whole seconds, and the fractions in `time` were drawn. */
  readonly wholeSeconds: boolean;
  /** Those of `warnings` that are the reader's own, as `TraceFacts` has them. */
  readonly readerWarnings: readonly string[];
  /** How many of the log's objects were requested how often. */
  readonly popularity: readonly (readonly [requests: number, objects: number])[];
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
