import { COUNTS, type Count, type Stop, VERDICTS, type Verdict } from "../../kernel/scan-terms.js";

/** The scanner's output, as `Output` describes it. A column that would say nothing is left out. */
export interface RowColumns {
  readonly key: Uint8Array;
  readonly size: Float64Array;
  readonly time: Float64Array;
  readonly line: Int32Array;
  readonly leastSize?: Float64Array;
  readonly sent?: Float64Array;
  readonly clientKey?: Uint8Array;
  readonly ttl?: Float64Array;
  readonly site?: Int32Array;
  readonly cache?: Uint8Array;
  readonly nameStart?: Int32Array;
  readonly nameEnd?: Int32Array;
  readonly names?: Uint8Array;
}

/** The requests of one scan, whose objects are not yet numbered. Valid until the next scan. */
export interface Rows {
  readonly length: number;
  readonly columns: RowColumns;
  /** Read it with the functions below. */
  readonly tally: Float64Array;
  /** The start of the first line that could not be read. */
  readonly fault?: string;
  /** What the `site` column stands for. */
  readonly sites?: readonly string[];
}

/** How far a scan of text has come. */
export interface ScanPosition {
  readonly position: number;
  /** Requests of the line at `position` that have been entered. */
  readonly done: number;
}

export interface Scan extends Rows, ScanPosition {
  readonly stop: Stop;
  /** Lines passed. */
  readonly lines: number;
}

export function countIn({ tally }: Rows, what: Count): number {
  return tally[what];
}

export function linesWith({ tally }: Rows, verdict: Verdict): number {
  return tally[COUNTS + verdict];
}

export function firstLineWith({ tally }: Rows, verdict: Verdict): number {
  return tally[COUNTS + VERDICTS + verdict];
}
