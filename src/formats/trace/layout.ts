import type { Field, Shape, Syntax } from "../../kernel/scan-terms.js";

export type FieldName = keyof typeof Field;

/** A field of a pattern, and the fixed text after it. */
export interface Step {
  /** Where the field's text goes; −1 if nobody wants it. */
  readonly cell: number;
  readonly shape: Shape;
  /** Spaces that the field always has inside it, as a date does. */
  readonly spaces: number;
  readonly literal: string;
  /** What the field ends before: the start of `literal`, or else of the next field. Empty at the end of a pattern. */
  readonly stop: string;
}

/** What a line begins with. Whatever follows the last step is passed over. */
export interface Pattern {
  readonly opening: string;
  readonly steps: readonly Step[];
}

/** What sets some layouts apart from the usual. `Setting` explains those that have no comment here. */
export interface Quirks {
  readonly padded?: boolean;
  readonly needsRequestLine?: boolean;
  readonly pathLacksSlash?: boolean;
  readonly countsBlocks?: boolean;
  readonly bytesPerUnit?: number;
  readonly ticksPerSecond?: number;
  readonly epoch?: number;
}

/** All that the scanner must know of a text log. Plain data, so that it can go to other threads. */
export interface Layout extends Quirks {
  readonly syntax: Syntax;
  /** The cell of each field that the log has, and the label that says how to take its values. */
  readonly fields: Readonly<Partial<Record<FieldName, { readonly cell: number; readonly label: string }>>>;
  /** What comes off each line first, outermost first. Each is a list of patterns, of which the first that fits is taken. */
  readonly wrappers?: readonly (readonly Pattern[])[];
  readonly patterns?: readonly Pattern[];
  readonly delimiter?: string;
  /** The cells that a row needs, and the most that it may fill. */
  readonly width?: number;
  readonly columns?: number;
  /** What shows a header that is repeated: the name's label in a table, or else the whole line. */
  readonly label?: string;
  /** Lines of JSON whose keys, in order of first sight, are the cells. */
  readonly examples?: readonly string[];
  /** A key beyond this many is passed over. */
  readonly mostKeys?: number;
}

/** Where a little-endian number lies in a record. */
export type Slot = readonly [at: number, bytes: number];

/** The same for a binary trace. */
export interface RecordLayout {
  readonly headerBytes?: number;
  readonly recordBytes: number;
  /** How many the header promises. */
  readonly records?: number;
  readonly id: Slot;
  readonly time?: Slot;
  readonly ticksPerSecond?: number;
  readonly size?: Slot;
  /** libCacheSim's number for the operation. */
  readonly op?: Slot;
  /** Whether a record of size 0 is no request. */
  readonly skipsZeroSizes?: boolean;
}
