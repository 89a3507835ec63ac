import type { LogColumn } from "./columns/column.js";
import type { Layout, Quirks, RecordLayout } from "./layout.js";
import type { Columns } from "./options.js";

export interface SampleLine {
  readonly number: number;
  readonly text: string;
}

/** What a layout is told from. */
export interface LogStart {
  readonly file: string;
  /** The first lines that are not blank. */
  readonly sample: readonly SampleLine[];
  readonly columns?: Columns;
  /** The format that the user has named, which then need not be sure. */
  readonly format?: string;
  warn(message: string): void;
}

/** What a line that the scanner asks about turns out to be. */
export interface Revision {
  /** For the lines from here on, if that has changed. */
  readonly layout?: Layout;
  readonly isHeader: boolean;
}

/** How a text log is to be read. */
export interface Recognition {
  readonly format: string;
  readonly layout: Layout;
  /** The cells, with their values in the sample. */
  readonly columns: readonly LogColumn[];
  /** The reading has little to go by: a list of names, or words apart by spaces without a header. */
  readonly isWeak?: boolean;
  /** The server writes other lines among the requests, and may write more of those than of these. */
  readonly hasMessages?: boolean;
  /** Lines before this one hold no requests. */
  readonly firstLine?: number;
  /** Those of them that look like requests. */
  readonly aboveHeader?: readonly number[];
  revise?(line: string): Revision;
}

/** A log that a server writes from a template. */
export interface KnownPattern extends Quirks {
  readonly name: string;
  /** What its lines look like. */
  readonly sign: RegExp;
  /** In the words of nginx's `log_format`. Each line is read by the first that fits. */
  readonly templates: readonly string[];
  readonly hasMessages?: boolean;
}

/** A table or a JSON log whose columns mean something that their labels or their values would not show. */
export interface KnownColumns extends Quirks {
  readonly name: string;
  /** As the `columns` option has them. Those that a log lacks are left out. */
  readonly columns: string;
  /** Labels that together tell it. */
  readonly signs: string;
  /** The labels of a table that has no header, and what its rows look like with spaces between their cells. */
  readonly header?: string;
  readonly row?: RegExp;
  /** Where the look of a row is not enough. It is given the numbers in each column. */
  fits?(columns: readonly (readonly number[])[]): boolean;
}

export interface BinaryFormat {
  readonly name: string;
  recognizes(head: DataView): boolean;
  layOut(head: DataView, file: string): RecordLayout;
}

/** Whether a good part of the sample matches: enough to tell the format, even of a log that is then refused. */
export function resembles({ sample }: Pick<LogStart, "sample">, sign: RegExp): boolean {
  return shareOf(sample, sign) >= 0.1;
}

/** A line's start is enough to judge it by, and bounds the work of a regular expression. */
const JUDGED_LENGTH = 4096;

export function shareOf(sample: readonly SampleLine[], sign: RegExp): number {
  return sample.filter(({ text }) => sign.test(text.slice(0, JUDGED_LENGTH))).length / sample.length;
}
