import { CacheStatus } from "../kernel/scan-terms.js";

/** What is known of every request, by column. */
export interface UsualColumns {
  /** Objects are numbered from 0, in order of first request. */
  readonly object: Int32Array;
  /** The object's bytes; 0 where the log does not give them (a 304, a 206, `-`). See `TraceFacts.largestSize`. */
  readonly size: Float64Array;
  /** Seconds, as logged, so not always in order; 0 in a trace without times. */
  readonly time: Float64Array;
  /** Clients are numbered from 0, in order of first request; 0 in a trace without clients. */
  readonly client: Int32Array;
}

/** What only some logs tell. Where such a column is absent, it is as if it held its blank for every request. */
export interface ExtraColumns {
  /** Bytes delivered, where that is not the whole object: a range, or a transfer cut short. Blank: NaN. */
  readonly sent?: Float64Array;
  /** Seconds for which the answer stays fresh. Blank: NaN. */
  readonly ttl?: Float64Array;
  /** The site that served the request, as a position in the trace's `sites`. Blank: −1. */
  readonly site?: Int32Array;
  /** The logged outcome: 1 hit, 2 stale, 3 miss, 4 expired, 5 revalidated, 6 bypass. Blank: 0. */
  readonly cache?: Uint8Array;
}

/** What a pass over the whole trace adds. */
export interface DerivedColumns {
  /** The position of the same object's next request, or Infinity. */
  readonly next?: Float64Array;
}

/** What a sample knows of each of its requests. See `Sampling`. */
export interface SampleColumns {
  /** Its position among all the log's requests, in order of time. */
  readonly position?: Float64Array;
  /** Its class by how likely it is to hit: see `ReuseClasses`. */
  readonly reuse?: Uint8Array;
}

/** What a sample's requests get before they are served, for the part of the log that is measured. */
export interface WeighedColumns {
  /** The log's objects that its object stands for. It takes its room that often. */
  readonly weight?: Float64Array;
  /** The log's requests that it counts for, and how often its bytes count. */
  readonly count?: Float64Array;
  readonly byteCount?: Float64Array;
}

type AllColumns = Required<UsualColumns & ExtraColumns & DerivedColumns & SampleColumns & WeighedColumns>;
export type ColumnName = keyof AllColumns;
export type RequestColumn<Name extends ColumnName = ColumnName> = AllColumns[Name];
/** Any choice of columns. */
export type SomeColumns = { -readonly [Name in ColumnName]?: AllColumns[Name] };

interface Declaration<Values> {
  readonly Type: { readonly BYTES_PER_ELEMENT: number; new (buffer: ArrayBufferLike): Values };
  /** What it holds for a request of which the log does not tell. */
  readonly blank: number;
}

/** The one list of columns. Whatever copies, sorts, stores or shares requests loops over it. */
export const requestColumns: { readonly [Name in ColumnName]: Declaration<AllColumns[Name]> } = {
  object: { Type: Int32Array, blank: 0 },
  size: { Type: Float64Array, blank: 0 },
  time: { Type: Float64Array, blank: 0 },
  client: { Type: Int32Array, blank: 0 },
  sent: { Type: Float64Array, blank: Number.NaN },
  ttl: { Type: Float64Array, blank: Number.NaN },
  site: { Type: Int32Array, blank: -1 },
  cache: { Type: Uint8Array, blank: CacheStatus.unknown },
  next: { Type: Float64Array, blank: Infinity },
  position: { Type: Float64Array, blank: 0 },
  reuse: { Type: Uint8Array, blank: 0 },
  weight: { Type: Float64Array, blank: 1 },
  count: { Type: Float64Array, blank: 1 },
  byteCount: { Type: Float64Array, blank: 1 },
};

export const columnNames = Object.keys(requestColumns) as readonly ColumnName[];

/** The columns that a chunk, a batch or a trace has. */
export function columnsIn(holder: SomeColumns): [name: ColumnName, values: RequestColumn][] {
  return columnNames.flatMap((name) => (holder[name] === undefined ? [] : [[name, holder[name]]]));
}

/** Has `make` give a column for each that `holder` has. */
export function mapColumns(
  holder: SomeColumns,
  make: (values: RequestColumn, name: ColumnName) => RequestColumn,
): SomeColumns {
  return Object.fromEntries(columnsIn(holder).map(([name, values]) => [name, make(values, name)]));
}

/** A column of blanks. With `SharedArrayBuffer` for `Memory`, threads can share it. */
export function blankColumn<Name extends ColumnName>(
  name: Name,
  length: number,
  Memory: new (bytes: number) => ArrayBufferLike = ArrayBuffer,
): RequestColumn<Name> {
  const { Type, blank } = requestColumns[name];
  const values = new Type(new Memory(length * Type.BYTES_PER_ELEMENT));
  if (blank !== 0) values.fill(blank);
  return values;
}

/** The memory of a column's first `length` values. */
export function bytesOfColumn(column: RequestColumn, length: number): Uint8Array {
  return new Uint8Array(column.buffer, column.byteOffset, length * column.BYTES_PER_ELEMENT);
}

/** Room for `length` requests, with as many columns as have been copied into it. */
export class ColumnStore {
  readonly columns: SomeColumns = {};

  constructor(
    readonly length: number,
    private readonly Memory?: new (bytes: number) => ArrayBufferLike,
  ) {}

  /** Copies requests `from` up to `to` of `source`, to `at`. A column that `source` lacks gets blanks there. */
  copy(source: SomeColumns, from: number, to: number, at = 0): void {
    for (const name of columnNames) {
      const values = source[name];
      if (values !== undefined) this.column(name).set(values.subarray(from, to), at);
      else this.columns[name]?.fill(requestColumns[name].blank, at, at + to - from);
    }
  }

  column<Name extends ColumnName>(name: Name): RequestColumn<Name> {
    const columns: Partial<AllColumns> = this.columns;
    const values = columns[name] ?? blankColumn(name, this.length, this.Memory);
    Object.assign(columns, { [name]: values });
    return values as RequestColumn<Name>;
  }
}
