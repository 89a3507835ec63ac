/** How a number is shown to people. CSV and JSON always hold it in base units. */
export type Quantity =
  | "text"
  | "count"
  | "number"
  /** From 0 to 1, shown in per cent. */
  | "ratio"
  /** A difference of two ratios, shown signed, in percentage points. */
  | "points"
  /** A relative difference, shown signed, in per cent. */
  | "change"
  /** In the currency of the scenario's prices. */
  | "money"
  | "seconds"
  | "bytes"
  | "bitRate"
  | "requestRate";

/** A value with the half-width of its 95 % confidence interval. */
export interface Estimate {
  readonly value: number;
  readonly margin: number | null;
}

export type Cell = string | number | boolean | Estimate | null | undefined;

export interface Column {
  /** The key in each row, and the heading in CSV. */
  readonly key: string;
  /** The heading for people. */
  readonly label: string;
  readonly quantity: Quantity;
}

export interface Table {
  readonly kind: "table";
  readonly title?: string;
  readonly columns: readonly Column[];
  readonly rows: readonly Readonly<Record<string, Cell>>[];
  /** The terminal shows this many rows, and says how many it left out. With 0 it leaves the table out. HTML shows all. */
  readonly terminalRows?: number;
}

/** Named values, one a line. */
export interface Facts {
  readonly kind: "facts";
  readonly title?: string;
  readonly facts: readonly { readonly label: string; readonly value: Cell; readonly quantity: Quantity }[];
}

export interface Paragraph {
  readonly kind: "paragraph";
  /** Whether it is the conclusion. A page that opens with one sets it large, and has its warnings after the next. */
  readonly isLead?: boolean;
  readonly text: string;
}

export interface Axis {
  /** Without a unit: the quantity adds it. */
  readonly label: string;
  readonly quantity: Quantity;
  /** A logarithmic axis leaves out values that are not above zero. */
  readonly scale?: "linear" | "log";
  /** Whether a linear axis reaches zero. By default y does and x does not. */
  readonly zero?: boolean;
}

export interface Point {
  /** Text on an axis whose quantity is text. */
  readonly x: number | string;
  readonly y: number | null;
  /** Half the height of an error bar. */
  readonly margin?: number | null;
}

export interface Series {
  /** The legend's entry. Series of one name share a colour, as a model's curve and its simulated points do. */
  readonly name: string;
  readonly mark: "line" | "point" | "line-point" | "bar";
  /** Series with different panels are drawn side by side, on the same axes. */
  readonly panel?: string;
  readonly points: readonly Point[];
}

/** Drawn in HTML, SVG and the workbench; the terminal leaves it out. */
export interface Chart {
  readonly kind: "chart";
  readonly title: string;
  readonly subtitle?: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  /** Panels, by name, that have an axis of their own. */
  readonly panels?: readonly { readonly name: string; readonly x?: Axis; readonly y?: Axis }[];
  /** Panels in a row; by default as many as make even rows of at most three. */
  readonly columns?: number;
  /** Moments on a numeric x axis, such as events. Each is a vertical line in every panel. */
  readonly marks?: readonly { readonly x: number; readonly label: string }[];
}

export type Section = Table | Facts | Paragraph | Chart;

/** What a command has to say, apart from how it is shown. Plain data. */
export interface Report {
  readonly title: string;
  readonly sections: readonly Section[];
  /** The one tidy table that `--csv` prints. */
  readonly data: Table;
  readonly warnings: readonly string[];
}
