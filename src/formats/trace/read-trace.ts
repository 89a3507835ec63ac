import { InputError } from "../../errors/input-error.js";
import { option } from "../../errors/option.js";
import type { TraceChunk, TraceStream } from "../../workload/trace.js";
import { withHead } from "../byte-reader.js";
import { type DecompressOptions, decompress } from "../decompress.js";
import { unlessTopology } from "../unless-topology.js";
import { Calendar } from "./fields/calendar.js";
import { Ledger } from "./ledger.js";
import type { TraceOptions, TraceSource } from "./options.js";
import { findBinaryFormat, traceFormatNamed } from "./registry.js";
import { KEPT_BY_ALL } from "./skip-count.js";
import { asBytewiseText } from "./text/encoding.js";
import { type Reading, readTextLog } from "./text-log.js";

/** Enough to tell text from binary records, and one encoding from another. */
const HEAD_BYTES = 4096;

export interface ReadTraceOptions extends TraceOptions, Pick<DecompressOptions, "gunzip"> {}

/** Reads logs, one after another, as one trace. Nothing is read until the stream is iterated, which it can be once. */
export function readTrace(sources: readonly TraceSource[], options: ReadTraceOptions = {}): TraceStream {
  const format = options.format === undefined ? undefined : traceFormatNamed(options.format);
  const columns = Object.keys(options.columns ?? {}).length > 0 ? options.columns : undefined;
  const ledger = new Ledger();
  const reading = { options: { ...options, format, columns }, ledger, calendar: new Calendar(options.dateOrder) };
  let started = false;

  async function* chunks(): AsyncGenerator<TraceChunk> {
    if (started) throw new Error("A trace stream can be read only once.");
    started = true;
    for (const { name, bytes } of sources) {
      const content = decompress(bytes, { file: name, gunzip: options.gunzip });
      yield* readLog({ name, bytes: unlessTopology(content, name, options, (doubt) => ledger.warn(doubt)) }, reading);
    }
    if (ledger.requests === 0) throw noRequests(sources, ledger);
    const doubt = reading.calendar.warning();
    if (doubt !== undefined) ledger.warn(doubt);
  }
  return { facts: ledger, [Symbol.asyncIterator]: chunks };
}

function readLog({ name: file, bytes }: TraceSource, reading: Reading): AsyncIterable<TraceChunk> {
  return withHead(bytes, HEAD_BYTES, (head, whole) => {
    const binary = findBinaryFormat(head, reading.options);
    if (binary === undefined) return readTextLog(asBytewiseText(head, whole, file), file, reading);
    if (reading.options.columns !== undefined) {
      throw new InputError(`${option("columns")} does not apply to the ${binary.name} format.`, { file });
    }
    reading.ledger.noteFormat(binary.name);
    return binary.read(whole, file, reading.ledger, reading.options);
  });
}

function noRequests(sources: readonly TraceSource[], { skipped }: Ledger): InputError {
  const file = sources.map(({ name }) => name).join(", ") || undefined;
  if (skipped.length === 0) return new InputError("the log is empty: it holds no requests.", { file });
  const reasons = skipped.map(({ reason, count }) => `${count} as ${reason}`).join(", ");
  const advice = skipped.some(({ reason }) => KEPT_BY_ALL.includes(reason))
    ? ` ${option("all")} keeps every method and status.`
    : "";
  return new InputError(`no requests are left: lines were skipped, ${reasons}.${advice}`, { file });
}
