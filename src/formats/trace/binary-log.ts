import { InputError } from "../../errors/input-error.js";
import { option } from "../../errors/option.js";
import { MOST_ROWS, TEXT_BYTES } from "../../kernel/scan-terms.js";
import type { TraceChunk } from "../../workload/trace.js";
import { ByteReader, type ByteStream } from "../byte-reader.js";
import type { BinaryFormat } from "./format.js";
import type { RecordLayout } from "./layout.js";
import type { Reading } from "./reading.js";
import { SkipCount } from "./skip-count.js";
import { TimeCheck } from "./time-check.js";

/** Few enough that they and their rows stay in the processor's cache. */
const BLOCK_RECORDS = MOST_ROWS / 4;

export async function* readBinaryLog(
  format: BinaryFormat,
  head: Uint8Array,
  bytes: ByteStream,
  file: string,
  { options, rules, census, scanner }: Reading,
): AsyncGenerator<TraceChunk> {
  const misplaced = (["columns", "logFormat", "key", "slice"] as const).find((key) => options[key] !== undefined);
  if (misplaced !== undefined) {
    throw new InputError(`${option(misplaced)} does not apply to the ${format.name} format.`, { file });
  }
  const logged = format.layOut(new DataView(head.buffer, head.byteOffset, head.length), file);
  const { recordBytes, headerBytes = 0 } = logged;
  const layout: RecordLayout = {
    ...logged,
    time: rules.times ? logged.time : undefined,
    op: rules.all ? undefined : logged.op,
  };
  const reader = new ByteReader(bytes);
  await reader.take(headerBytes);
  census.beginLog(format.name, true, file);

  const block = scanner.text.subarray(0, recordBytes * Math.min(BLOCK_RECORDS, Math.floor(TEXT_BYTES / recordBytes)));
  const skips = new SkipCount(file, format.name);
  const times = new TimeCheck(file);
  let records = 0;
  for (let length = await reader.fill(block); length > 0; length = await reader.fill(block)) {
    const count = Math.floor(length / recordBytes);
    if (length % recordBytes !== 0) {
      const where = `record ${records + count + 1} has ${length % recordBytes} of its ${recordBytes} bytes`;
      throw new InputError(`the trace is cut short (truncated): ${where}. Copy the file again.`, { file });
    }
    if (records === 0) {
      // A trace that has no sizes at all writes 0 for each. Its first block shows that.
      scanner.loadRecords({ ...layout, skipsZeroSizes: true, op: undefined });
      const hasSizes = scanner.scanRecords(count).length > 0;
      scanner.loadRecords({ ...layout, skipsZeroSizes: layout.skipsZeroSizes && hasSizes && !rules.all });
    }
    const rows = scanner.scanRecords(count);
    skips.addScan(rows, records);
    if (rows.length > 0 && layout.time !== undefined) census.timed += times.pass(rows, records);
    records += count;
    if (rows.length > 0) yield census.enter(rows, file);
  }

  census.skipped.push(...skips.finish());
  for (const warning of times.warnings()) census.warn(warning);
  if (records < (layout.records ?? 0)) {
    census.warn(`${file}: the header promises ${layout.records} records, but the file ends after ${records}.`);
  }
}
