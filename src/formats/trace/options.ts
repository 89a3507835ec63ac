import { InputError } from "../../errors/input-error.js";
import { quote } from "../../errors/quote.js";
import { suggest } from "../../errors/suggest.js";
import { parseBytes } from "../../units/bytes.js";
import type { ByteStream } from "../byte-reader.js";

/** One log, plain or compressed. */
export interface TraceSource {
  /** For messages. */
  readonly name: string;
  readonly bytes: ByteStream;
}

/**
 * Which column is which: its number from 1, or its label (`request.uri` in nested JSON). 0 leaves a field out. A name
 * may be made of up to three columns: `"disk+offset"`.
 */
export interface Columns {
  readonly name?: number | string;
  /** Bytes sent. */
  readonly size?: number | string;
  readonly time?: number | string;
  readonly date?: number | string;
  readonly client?: number | string;
  readonly host?: number | string;
  readonly query?: number | string;
  readonly method?: number | string;
  readonly status?: number | string;
  /** What the logging cache did: `HIT`, `TCP_MISS`, `EXPIRED`. */
  readonly cache?: number | string;
  /** Read only if it is named here. */
  readonly site?: number | string;
  readonly ttl?: number | string;
  /** A key-value store's operation, of which reads are the requests. */
  readonly op?: number | string;
  /** `bytes=0-99`, or the first byte if `rangeEnd` has the last. */
  readonly range?: number | string;
  readonly rangeEnd?: number | string;
  /** The whole object's bytes, where `size` may be a part. */
  readonly objectSize?: number | string;
  /** Whether the transfer was cut short. */
  readonly aborted?: number | string;
  /** How many requests the line stands for. */
  readonly count?: number | string;
}

/** What a column of a log can stand for. */
export type Role = keyof Columns;

/** Those that say what was requested, when and by whom. */
export const basicRoles = ["name", "size", "time", "date", "client", "host", "query", "method", "status"] as const;
export const roles: readonly Role[] = [
  ...basicRoles,
  "cache",
  "site",
  "ttl",
  "op",
  "range",
  "rangeEnd",
  "objectSize",
  "aborted",
  "count",
];

export const dateOrders = ["dmy", "mdy"] as const;
export type DateOrder = (typeof dateOrders)[number];

export interface TraceOptions {
  /** One of `traceFormatNames`. By default, each log's format is told from its content. */
  readonly format?: string;
  readonly columns?: Columns;
  /** An nginx `log_format`, an Apache `LogFormat` or Envoy's format, as it stands in the server's configuration. */
  readonly logFormat?: string;
  /** What tells objects apart: `drop-query`, `keep-param=NAME`, `drop-param=NAME`, `ignore-host`, `ignore-case`. */
  readonly key?: string | readonly string[];
  /** Bytes, or a size such as `"1MiB"`. Each slice of an object is then an object, with the name of the whole. */
  readonly slice?: number | string;
  /** Keep every method, status and operation, not only GET answered with 2xx or 304, and reads. */
  readonly all?: boolean;
  /** Whether 01/02/2024 has the day or the month first. */
  readonly dateOrder?: DateOrder;
  /** `false` reads the trace as if it had no times, which is faster. */
  readonly times?: boolean;
  /** `false` reads the trace as if it had no clients, which is faster. */
  readonly clients?: boolean;
  /** `false` keeps no names, which is faster and takes less memory. `facts.nameOf` then throws. */
  readonly names?: boolean;
  /** For logs from separate sites: the site of each log, in order. They become the trace's `site` column. */
  readonly sites?: readonly string[];
}

/** Whole bytes. */
export function parseSlice(typed: number | string): number {
  const bytes = parseBytes(typed);
  if (bytes < 1) throw new InputError("a slice must have at least one byte.");
  return bytes;
}

/** Reads `time=1,name=url,size=none`. */
export function parseColumns(text: string): Columns {
  const columns: Partial<Record<Role, number | string>> = {};
  for (const item of text.split(",")) {
    const [typed, column, ...more] = item.split("=").map((part) => part.trim());
    if (!column || more.length > 0) throw new InputError(`${quote(item)} is not like name=2 or name=url.`);
    const role = roles.find((known) => known.toLowerCase() === typed.toLowerCase());
    if (role === undefined) throw new InputError(`${quote(typed)} is not a field. ${suggest(typed, roles)}`);
    if (role in columns) throw new InputError(`${role} is given twice.`);
    if (/^(0+|-\d+)$/.test(column)) throw new InputError(`Columns count from 1. To leave one out, write ${role}=none.`);
    columns[role] = column === "none" ? 0 : /^\d+$/.test(column) ? Number(column) : column;
  }
  return columns;
}
