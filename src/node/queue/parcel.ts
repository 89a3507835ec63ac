import { engineNames } from "../../engines/registry.js";
import { InputError } from "../../errors/input-error.js";
import { option } from "../../errors/option.js";
import type { Topology } from "../../network/topology.js";
import { decodeProfile, encodeProfile } from "../../profile/profile-file.js";
import {
  arrayOf,
  isAmount,
  isFlag,
  isIndex,
  isNumber,
  isText,
  maybe,
  objectOf,
  parseJson,
} from "../../structures/shape.js";
import { MAX_POINTS, pointCount } from "../../studies/sweep/grid.js";
import { type ColumnName, columnNames, columnsIn, type RequestColumn, requestColumns } from "../../workload/columns.js";
import { isLoggedOutcomes, type Profile, type Trace } from "../../workload/trace.js";
import { digest } from "../sweep/digest.js";
import type { SweepJob } from "../sweep/job.js";
import { SWEEP_ID_LENGTH } from "./protocol.js";

/** A trace with its columns in base 64. */
type PackedTrace = Omit<Trace, ColumnName | "names"> &
  Readonly<Record<"object" | "names" | "offsets", string> & Partial<Record<ColumnName, string>>>;

/** A sweep on its way to other machines, as JSON. It has no place for code. */
interface Parcel extends Omit<SweepJob, "topologies" | "traces" | "code"> {
  readonly version: typeof VERSION;
  readonly topologies: readonly { readonly key: string; readonly topology: Topology }[];
  /** A profile travels as its file, in base 64. */
  readonly traces: readonly { readonly key: string; readonly trace: PackedTrace | string }[];
}

const VERSION = 1;
/** In base 64 they grow by a third, and must stay below the 512 MiB of a Redis value and of a string. */
const MAX_TRACE_BYTES = 256 * 2 ** 20;

const [texts, someText, someNumber] = [arrayOf(isText), maybe(isText), maybe(isNumber)];
const [someIndex, someAmount] = [maybe(isIndex), maybe(isAmount)];

const place = { latitude: someNumber, longitude: someNumber, x: someNumber, y: someNumber, level: someIndex };
const link = { delay: someAmount, bandwidth: someAmount, loss: someAmount, queue: someAmount };
const topology = objectOf({
  routers: arrayOf(objectOf({ id: isText, label: someText, ...place })),
  links: arrayOf(objectOf({ from: isIndex, to: isIndex, ...link })),
  warnings: texts,
});

/** A sample's own columns come only in a profile, which checks them. */
const loggedColumnNames = columnNames.filter(
  (name) => !["position", "reuse", "weight", "count", "byteCount"].includes(name),
);
const columns = { ...Object.fromEntries(loggedColumnNames.map((name) => [name, someText])), object: isText };
const trace = objectOf({
  ...{ requests: isIndex, objects: isIndex, clients: isIndex, warnings: texts, names: isText, offsets: isText },
  ...{ sites: maybe(texts), logged: maybe(isLoggedOutcomes), unusedSiteColumn: someText, unusedTtlColumn: someText },
  ...{ start: someNumber, files: maybe(texts) },
  ...columns,
});

const run = {
  requests: someIndex,
  warmup: maybe((amount) => isIndex(amount) || isText(amount)),
  seed: someIndex,
  runs: someIndex,
  sample: someIndex,
};
const isParcel = objectOf({
  version: (version) => version === VERSION,
  scenario: isText,
  set: texts,
  grid: arrayOf(objectOf({ path: isText, texts, changes: maybe(arrayOf(texts)) })),
  engine: objectOf({
    name: (name) => engineNames.includes(name as string),
    settings: objectOf({ ...run, ranks: maybe(arrayOf(isIndex)), asPrinted: maybe(isFlag) }),
  }),
  memory: isAmount,
  topologies: arrayOf(objectOf({ key: isText, topology })),
  traces: arrayOf(objectOf({ key: isText, trace: (packed) => isText(packed) || trace(packed) })),
});

export function parcelId(parcel: string): string {
  return digest([parcel]).slice(0, SWEEP_ID_LENGTH);
}

export function pack({ scenario, set, grid, engine, memory, topologies, traces }: SweepJob): string {
  let traceBytes = 0;
  const encode = ({ buffer, byteOffset, byteLength }: ArrayBufferView): string => {
    traceBytes += byteLength;
    if (traceBytes <= MAX_TRACE_BYTES) return Buffer.from(buffer, byteOffset, byteLength).toString("base64");
    const limit = `${MAX_TRACE_BYTES / 2 ** 20} MiB`;
    throw new InputError(
      `the traces take over ${limit}, the limit for a queue. Use shorter ones, or no ${option("queue")}.`,
    );
  };
  const parcel: Parcel = {
    version: VERSION,
    scenario,
    set,
    grid,
    engine,
    memory,
    topologies: [...topologies].map(([key, topology]) => ({ key, topology })),
    traces: [...traces].map(([key, trace]) => ({ key, trace: packTrace(trace, encode) })),
  };
  // JSON has no Infinity, and a link without a bandwidth is unlimited too.
  return JSON.stringify(parcel, (_, value) => (value === Infinity ? undefined : value));
}

/** Checks all that the scenario's reader and `compile` would take on trust. */
export function unpack(text: string): SweepJob {
  const parsed = parseJson(text);
  if (!isParcel(parsed)) throw damaged("its form is not that of a sweep");
  const { version: _, topologies, traces, ...job } = parsed as Parcel;
  if (pointCount(job.grid) > MAX_POINTS) throw damaged("it has too many points");
  if (job.grid.some(({ texts, changes = texts }) => changes.length !== texts.length))
    throw damaged("a case has no name");
  for (const { routers, links } of topologies.map(({ topology }) => topology)) {
    if (links.some(({ from, to }) => Math.max(from, to) >= routers.length)) throw damaged("a link leads to no router");
  }
  return {
    ...job,
    topologies: new Map(topologies.map(({ key, topology }) => [key, topology])),
    traces: new Map(
      traces.map(({ key, trace }) => [
        key,
        typeof trace === "string" ? decodeProfile(decode(trace)) : unpackTrace(trace),
      ]),
    ),
  };
}

function packTrace(trace: Trace, encode: (column: ArrayBufferView) => string): PackedTrace | string {
  if ("popularity" in trace) return encode(encodeProfile(trace as Profile));
  const columns = Object.fromEntries(columnsIn(trace).map(([name, values]) => [name, encode(values)]));
  const names = { names: encode(trace.names.bytes), offsets: encode(trace.names.offsets) };
  return { ...(trace as Omit<Trace, ColumnName>), ...(columns as Pick<PackedTrace, "object">), ...names };
}

function unpackTrace({ names, offsets, ...packed }: PackedTrace): Trace {
  const { requests, objects, clients, sites = [] } = packed;
  const bounds: Partial<Record<ColumnName, number>> = { object: objects, client: clients, site: sites.length };
  const columns = columnNames.flatMap((name) => {
    const text = packed[name];
    if (text === undefined) return [];
    const { Type, blank } = requestColumns[name];
    const fits = (value: number): boolean =>
      (value >= 0 && value < (bounds[name] ?? Infinity)) || (blank !== 0 && Object.is(value, blank));
    return [[name, decodeColumn<RequestColumn>(Type, text, requests, fits)]];
  });
  const ends = decodeColumn(Float64Array, offsets, objects + 1, isAmount);
  return { ...packed, ...Object.fromEntries(columns), names: { bytes: decode(names), offsets: ends } };
}

/** At least `length` numbers, each of which `fits`. */
function decodeColumn<Values extends RequestColumn>(
  Type: { new (buffer: ArrayBuffer): Values; readonly BYTES_PER_ELEMENT: number },
  text: string,
  length: number,
  fits: (value: number) => boolean,
): Values {
  const { buffer } = decode(text);
  const column = buffer.byteLength % Type.BYTES_PER_ELEMENT === 0 ? new Type(buffer) : undefined;
  if (column && column.length >= length && column.every(fits)) return column;
  throw damaged("a column of its trace does not fit the rest");
}

/** A copy, since a small Buffer lies unaligned in a shared pool. */
function decode(text: string): Uint8Array<ArrayBuffer> {
  return new Uint8Array(Buffer.from(text, "base64"));
}

export function damaged(reason: string): Error {
  return new Error(`the worker refused the job: ${reason}.`);
}
