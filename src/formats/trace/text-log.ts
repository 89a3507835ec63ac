import { InputError } from "../../errors/input-error.js";
import { Count, MAX_LINE_BYTES, Stop, WRAPPER_TIME_CELL } from "../../kernel/scan-terms.js";
import type { TraceChunk } from "../../workload/trace.js";
import type { ByteStream } from "../byte-reader.js";
import { BlockCutter, type LineBlock } from "./blocks.js";
import { doubtsAbout, shownColumns, unusedColumn } from "./columns/doubts.js";
import { asBytewiseText } from "./encoding.js";
import type { Recognition, SampleLine } from "./format.js";
import { asJsonLines } from "./json-document.js";
import type { Layout } from "./layout.js";
import type { Reading } from "./reading.js";
import { recognize } from "./recognize.js";
import { countIn, type Scan, type ScanPosition } from "./rows.js";
import type { Scanner, Setup } from "./scanner.js";
import { SkipCount } from "./skip-count.js";
import { TimeCheck } from "./time-check.js";
import { ticksPerSecondOf, ValueInterpreter } from "./values/interpreter.js";

const SAMPLE_LINES = 200;
const MOST_SAMPLE_BYTES = 2 ** 18;

export async function* readTextLog(
  head: Uint8Array,
  bytes: ByteStream,
  file: string,
  reading: Reading,
): AsyncGenerator<TraceChunk> {
  const { scanner, options, census, helpers } = reading;
  const text = asBytewiseText(head, bytes, file);
  const cutter = new BlockCutter(options.format === "names" ? text : asJsonLines(text, file));
  let [block, sample, linesBefore] = [await cutter.next(scanner.text), [] as SampleLine[], 0];
  for (; block !== undefined; block = await cutter.next(scanner.text)) {
    sample = firstLinesOf(scanner, block.length, linesBefore, file);
    if (sample.length > 0) break;
    linesBefore += scanner.kernel.linesPassed();
  }
  if (block === undefined) return;

  const { columns, format, logFormat } = options;
  const warn = (message: string): void => census.warn(`${file}: ${message}`);
  reading.calendar.preview(sample);
  const log = new TextLog(file, recognize({ file, sample, columns, format, warn }, logFormat), linesBefore, reading);
  yield* log.readFirst(block);
  const blocks = helpers?.share(cutter) ?? cutter;
  const next = () => blocks.next(scanner.text.subarray(log.unfinished), log.unfinished === 0 ? log.setup : undefined);
  for (block = await next(); block !== undefined; block = await next()) yield* log.read(block);
  log.finish();
}

/** The first lines of the scanner's text that are not blank. */
export function firstLinesOf(scanner: Scanner, length: number, linesBefore: number, file: string): SampleLine[] {
  const { kernel } = scanner;
  const sample: SampleLine[] = [];
  kernel.openText(0, length);
  for (let bytes = 0; kernel.position() < length && sample.length < SAMPLE_LINES && bytes < MOST_SAMPLE_BYTES; ) {
    const start = kernel.position();
    if (!kernel.nextLine()) continue;
    const line = { number: linesBefore + kernel.linesPassed(), text: scanner.textOf(kernel.lineSpan()) };
    // Three bytes may end a line.
    if (kernel.position() - start > MAX_LINE_BYTES + 3) throw tooLong(file, line.number);
    sample.push(line);
    bytes += kernel.position() - start;
  }
  return sample;
}

function tooLong(file: string, line: number): InputError {
  const reason = `the line is longer than ${MAX_LINE_BYTES / 2 ** 20} MiB, the limit. A log has one request a line.`;
  return new InputError(reason, { file, line });
}

/** One text log on its way through the scanner. */
class TextLog {
  setup: Setup;
  /** Bytes at the start of the scanner's text: a row whose quotes the last block did not close. */
  unfinished = 0;
  private readonly skips: SkipCount;
  private readonly times: TimeCheck;
  private readonly swallowed = { lines: 0, by: 0 };
  private hasCutQueries = false;

  constructor(
    private readonly file: string,
    private readonly recognition: Recognition,
    private linesBefore: number,
    private readonly reading: Reading,
  ) {
    const { format, layout, hasMessages, aboveHeader = [] } = recognition;
    const { census, scanner, calendar, lastChecks } = reading;
    census.beginLog(format, false, file);
    census.columns ??= shownColumns(recognition);
    census.unusedSiteColumn ??= unusedColumn(recognition, "site");
    census.unusedTtlColumn ??= unusedColumn(recognition, "ttl");
    if (census.requests === 0) lastChecks.push(() => doubtsAbout(recognition, census, file, reading.options));
    this.skips = new SkipCount(file, format, hasMessages);
    this.times = new TimeCheck(file);
    for (const line of aboveHeader) this.skips.add("above the header", 1, line);
    scanner.beginLog(
      new ValueInterpreter((date, line) => calendar.midnight(date, { file, line: this.linesBefore + line })),
    );
    this.setup = this.load(layout);
  }

  *readFirst(block: LineBlock): Generator<TraceChunk> {
    const titleLines = (this.recognition.firstLine ?? 0) - 1 - this.linesBefore;
    yield* this.scan(this.passLines(0, block.length, titleLines), block.length, block.isLast);
  }

  *read({ length, isLast, scans }: LineBlock): Generator<TraceChunk> {
    if (scans === undefined) yield* this.scan({ position: 0, done: 0 }, this.unfinished + length, isLast);
    else for (const scan of scans) yield* this.enter(scan);
  }

  finish(): void {
    const { file, swallowed } = this;
    const { census } = this.reading;
    census.skipped.push(...this.skips.finish());
    if (this.hasCutQueries && this.recognition.format === "squid") {
      census.warn(
        `${file}: Squid has cut the queries off its URLs (strip_query_terms), so different objects may count as one.`,
      );
    }
    for (const warning of this.times.warnings()) census.warn(warning);
    if (swallowed.lines > 0) {
      const hidden = `${swallowed.lines} lines that look like rows were read as part of a quoted value, first from this line on`;
      census.warn(`${file}:${swallowed.by}: ${hidden}. If its quote is a stray one, remove it.`);
    }
  }

  private *scan(start: ScanPosition, length: number, isLast: boolean): Generator<TraceChunk> {
    const { scanner } = this.reading;
    this.unfinished = 0;
    let settledAt = -1;
    for (let from = start; ; ) {
      const scan = scanner.scan(from, length, isLast, from.position === settledAt);
      if (scan.stop === Stop.unit) {
        // The scan is made again, so that requests without a time at its start have a neighbour in it.
        const ticksPerSecond = ticksPerSecondOf(scanner.textOf(scanner.kernel.timeSpan()));
        this.setup = this.load({ ...this.setup.layout, ticksPerSecond });
        continue;
      }
      yield* this.enter(scan);
      from = scan;
      switch (scan.stop) {
        case Stop.end:
          return;
        case Stop.tooLong:
          throw tooLong(this.file, this.linesBefore + 1);
        case Stop.unfinished:
          scanner.text.copyWithin(0, scan.position, length);
          this.unfinished = length - scan.position;
          return;
        case Stop.revision:
          if (this.revise(scanner.textOf(scanner.kernel.lineSpan()))) from = this.passLines(scan.position, length, 1);
          else settledAt = scan.position;
      }
    }
  }

  private *enter(scan: Scan): Generator<TraceChunk> {
    const { census, rules } = this.reading;
    const { linesBefore } = this;
    this.linesBefore += scan.lines;
    this.skips.addScan(scan, linesBefore);
    this.hasCutQueries ||= countIn(scan, Count.cutQueries) > 0;
    if (this.swallowed.lines === 0) this.swallowed.by = linesBefore + countIn(scan, Count.firstSwallowing);
    this.swallowed.lines += countIn(scan, Count.swallowed);
    if (scan.length === 0) return;
    if (rules.times) census.timed += this.times.pass(scan, linesBefore);
    yield census.enter(scan, this.file);
  }

  /** Whether the line is a header. */
  private revise(line: string): boolean {
    const { layout, isHeader = false } = this.recognition.revise?.(line) ?? {};
    const { wrappers, ticksPerSecond } = this.setup.layout;
    // A log's times cannot change their unit on the way.
    if (layout !== undefined)
      this.setup = this.load({ ...layout, wrappers, ticksPerSecond: ticksPerSecond || layout.ticksPerSecond });
    return isHeader;
  }

  /** A line that has no time of its own takes its wrapper's. */
  private load(layout: Layout): Setup {
    const { fields, wrappers } = layout;
    const takesWrapperTime =
      wrappers !== undefined &&
      fields.time === undefined &&
      fields.date === undefined &&
      this.reading.options.columns?.time !== 0;
    const time = takesWrapperTime && { time: { cell: WRAPPER_TIME_CELL, label: "" } };
    const setup = { layout: { ...layout, fields: { ...fields, ...time } }, rules: this.reading.rules };
    this.reading.scanner.load(setup);
    return setup;
  }

  private passLines(position: number, length: number, count: number): ScanPosition {
    const { kernel } = this.reading.scanner;
    kernel.openText(position, length);
    while (kernel.linesPassed() < count && kernel.position() < length) kernel.nextLine();
    this.linesBefore += kernel.linesPassed();
    return { position: kernel.position(), done: 0 };
  }
}
