import { InputError } from "../../errors/input-error.js";
import { option } from "../../errors/option.js";
import type { Profile, TraceChunk, TraceStream } from "../../workload/trace.js";
import { ByteReader, type ByteStream, withHead } from "../byte-reader.js";
import { type DecompressOptions, decompress } from "../decompress.js";
import { unlessTopology } from "../unless-topology.js";
import { readBinaryLog } from "./binary-log.js";
import { parseCacheKey } from "./cache-key.js";
import { Census } from "./census.js";
import { parseSlice, type TraceOptions, type TraceSource } from "./options.js";
import { readProfile, readWithOf, refuseProfile } from "./profile-as-log.js";
import type { Reading, ScanHelpers } from "./reading.js";
import { findBinaryFormat, traceFormatNamed } from "./registry.js";
import { type Rules, Scanner } from "./scanner.js";
import { KEPT_BY_ALL } from "./skip-count.js";
import { Calendar } from "./values/calendar.js";

/** Enough to tell text from binary records, and one encoding from another, and for the longest binary header. */
const HEAD_BYTES = 8192;

export interface ReadTraceOptions extends TraceOptions, Pick<DecompressOptions, "gunzip"> {}

/** Reads logs, one after another, as one trace. Nothing is read until the stream is iterated, which it can be once. */
export function readTrace(sources: readonly TraceSource[], options: ReadTraceOptions = {}): TraceStream {
  return readTraceWith(undefined, sources, options);
}

export function readTraceWith(
  helpers: ScanHelpers | undefined,
  sources: readonly TraceSource[],
  given: ReadTraceOptions,
): TraceStream {
  const format = given.format === undefined ? undefined : traceFormatNamed(given.format);
  const columns = Object.keys(given.columns ?? {}).length > 0 ? given.columns : undefined;
  if (format !== undefined && given.logFormat !== undefined) {
    throw new InputError(`${option("format")} and ${option("logFormat")} both say what the lines look like. Give one.`);
  }
  if (given.sites !== undefined && given.sites.length !== sources.length) {
    throw new InputError(`${option("sites")} must name one site for each of the ${sources.length} logs.`);
  }
  const options = { ...given, format, columns };
  const rules = rulesOf(options);
  const census = new Census(rules);
  census.files = sources.map(({ name }) => name.replace(/^.*[/\\]/, ""));
  census.readWith = readWithOf(options);
  const open = ({ name, bytes }: TraceSource): ByteReader =>
    new ByteReader(decompress(bytes, { file: name, gunzip: options.gunzip }));
  let started = false;
  let peeked: { readonly reader: ByteReader; readonly profile: Promise<Profile | undefined> } | undefined;

  async function profile(): Promise<Profile | undefined> {
    if (peeked === undefined && sources.length === 1 && !started) {
      const reader = open(sources[0]);
      peeked = { reader, profile: readProfile(reader, sources[0].name, options) };
    }
    return peeked?.profile;
  }

  async function* chunks(): AsyncGenerator<TraceChunk> {
    if (started) throw new Error("A trace stream can be read only once.");
    started = true;
    const calendar = new Calendar(options.dateOrder);
    const lastChecks = [() => calendar.warning(), () => census.rangeWarning()];
    const reading = { options, rules, census, calendar, helpers, lastChecks, scanner: new Scanner() };
    try {
      for (const [index, source] of sources.entries()) {
        const { name } = source;
        census.siteOfLog = options.sites?.[index];
        const reader = peeked?.reader ?? open(source);
        await refuseProfile(reader, name, sources.length);
        yield* readLog(
          unlessTopology(reader.rest(), name, options, (doubt) => census.warn(doubt)),
          name,
          reading,
        );
      }
    } finally {
      helpers?.close();
    }
    if (census.requests === 0) throw noRequests(sources, census);
    for (const warning of lastChecks.map((check) => check())) if (warning !== undefined) census.warn(warning);
  }
  return { facts: census, profile, [Symbol.asyncIterator]: chunks };
}

function rulesOf({ all, times, clients, names, key, slice }: TraceOptions): Rules {
  const wanted = { times: times !== false, clients: clients !== false, names: names !== false };
  return { all: all === true, ...wanted, key: parseCacheKey(key), slice: slice === undefined ? 0 : parseSlice(slice) };
}

function readLog(bytes: ByteStream, file: string, reading: Reading): AsyncIterable<TraceChunk> {
  return withHead(bytes, HEAD_BYTES, async function* (head, whole) {
    const binary = findBinaryFormat(head, reading.options.format);
    if (binary !== undefined) return yield* readBinaryLog(binary, head, whole, file, reading);
    // Telling the layouts of text apart takes most of the reader's code, which a binary trace need not load.
    const { readTextLog } = await import("./text-log.js");
    yield* readTextLog(head, whole, file, reading);
  });
}

function noRequests(sources: readonly TraceSource[], { skipped }: Census): InputError {
  const file = sources.map(({ name }) => name).join(", ") || undefined;
  if (skipped.length === 0) return new InputError("the log is empty: it holds no requests.", { file });
  const reasons = skipped.map(({ reason, count }) => `${count} as ${reason}`).join(", ");
  const advice = skipped.some(({ reason }) => KEPT_BY_ALL.includes(reason))
    ? ` ${option("all")} keeps every method, status and operation.`
    : "";
  return new InputError(`no requests are left: lines were skipped, ${reasons}.${advice}`, { file });
}
