import { InputError } from "../../errors/input-error.js";
import { code, type Exports } from "../../kernel/built/scanner.js";
import { Instance } from "../../kernel/instance.js";
import {
  CONSTANT_BYTES,
  COUNTS,
  Count,
  Field,
  KEY_BYTES,
  Output,
  type Question,
  Setting,
  TEXT_BYTES,
  VERDICTS,
} from "../../kernel/scan-terms.js";
import type { CacheKey } from "./cache-key.js";
import { decodeField } from "./encoding.js";
import type { FieldName, Layout, Pattern, RecordLayout } from "./layout.js";
import type { RowColumns, Rows, Scan, ScanPosition } from "./rows.js";

/** Enough of a line for a message. */
const SHOWN_BYTES = 400;
const encoder = new TextEncoder();

/** What the user asks of every log of a trace. */
export interface Rules {
  readonly all: boolean;
  readonly times: boolean;
  readonly clients: boolean;
  readonly names: boolean;
  readonly key: CacheKey;
  /** Bytes; 0 for whole objects. */
  readonly slice: number;
}

/** All that decides what a scan of text gives. Plain data. */
export interface Setup {
  readonly layout: Layout;
  readonly rules?: Rules;
}

/** What the text around a time of day says. */
export interface Day {
  /** Seconds since 1970; NaN if the text cannot be read. */
  readonly start: number;
  /** `DayMark`s. */
  readonly marks: number;
}

/** Reads the values that the kernel does not. */
export interface Interpreter {
  answer(question: Question, text: string, layout: Layout): number;
  /** `line` counts from the start of the scan. */
  dayOf(before: string, after: string, line: number): Day;
  /** What its answers about sites stand for. */
  readonly sites: readonly string[];
}

/** The kernel's scanner, which turns blocks of a log into rows. */
export class Scanner {
  /** Where a block goes. */
  readonly text: Uint8Array;
  readonly kernel: Exports;
  /** It has all its memory from the start, so views stay valid. */
  private readonly instance: Instance<Exports>;
  private readonly constants: Uint8Array;
  private constantsUsed = 0;
  private layout?: Layout;
  private interpreter?: Interpreter;
  private has = new Set<string>();

  constructor() {
    let marks = 0;
    const host = {
      answer: (question: Question, start: number, end: number) =>
        this.interpreter?.answer(question, this.textAt(start, end), this.layout as Layout),
      startOfDay: (before: number, beforeEnd: number, after: number, afterEnd: number, line: number) => {
        const day = this.interpreter?.dayOf(this.textAt(before, beforeEnd), this.textAt(after, afterEnd), line);
        marks = day?.marks ?? 0;
        return day?.start;
      },
      marksOfDay: () => marks,
    };
    this.instance = new Instance(code, { host }, () => new Error("There is no memory left to read the log in."));
    this.kernel = this.instance.exports;
    this.text = this.instance.view(Uint8Array, this.kernel.textAddress(), TEXT_BYTES);
    this.constants = this.instance.view(Uint8Array, this.kernel.constantsAddress(), CONSTANT_BYTES);
  }

  /** Call it for each text log, before `load`. */
  beginLog(interpreter: Interpreter): void {
    this.interpreter = interpreter;
    this.kernel.resetClock();
  }

  /** The text is left as it was. */
  load({ layout, rules }: Setup): void {
    const { kernel } = this;
    this.layout = layout;
    this.constantsUsed = 0;
    kernel.beginLayout();
    const { syntax, width, columns, padded, needsRequestLine, pathLacksSlash, countsBlocks, epoch } = layout;
    this.configure({ syntax, width, columns, padded, needsRequestLine, pathLacksSlash, countsBlocks, epoch });
    const { bytesPerUnit = 1, ticksPerSecond, mostKeys } = layout;
    this.configure({ bytesPerUnit, ticksPerSecond, mostKeys, delimiter: layout.delimiter?.charCodeAt(0) });
    kernel.setLabel(...this.constant(layout.label ?? ""));
    if (layout.examples !== undefined) this.learnKeys(layout.examples);
    for (const [layer, patterns] of (layout.wrappers ?? []).entries()) this.addPatterns(patterns, layer + 1);
    this.addPatterns(layout.patterns ?? [], 0);

    const fields = Object.entries(layout.fields).filter(([name]) => name !== "client" || rules?.clients);
    for (const [name, { cell }] of fields) kernel.bind(Field[name as FieldName], cell);
    this.has = new Set([...fields.map(([name]) => name), ...(rules?.names ? ["names"] : [])]);
    if (rules === undefined) return;
    const { parameters, ...key } = rules.key;
    this.configure({
      keepsAll: rules.all,
      readsTimes: rules.times,
      keepsNames: rules.names,
      sliceBytes: rules.slice,
      ...key,
    });
    kernel.setParameters(...this.constant(parameters.join("&")));
  }

  loadRecords({ recordBytes, id, time, size, op, ticksPerSecond = 1, skipsZeroSizes }: RecordLayout): void {
    this.kernel.beginLayout();
    this.has = new Set();
    this.configure({ recordBytes, ticksPerSecond, skipsZeroSizes, idAt: id[0], idBytes: id[1] });
    this.configure({ timeAt: time?.[0], timeBytes: time?.[1], sizeAt: size?.[0], sizeBytes: size?.[1] });
    this.configure({ opAt: op?.[0], opBytes: op?.[1] });
  }

  /** Goes on through the first `length` bytes of the text. If the first line `isSettled`, it is not asked about. */
  scan(from: ScanPosition, length: number, isLast: boolean, isSettled = false): Scan {
    const { kernel } = this;
    const stop = kernel.scan(from.position, length, from.done, isSettled, isLast);
    const progress = { position: kernel.position(), done: kernel.requestsEntered(), lines: kernel.linesPassed() };
    return { ...this.rows(), ...progress, stop, fault: this.textOf(kernel.faultSpan(), SHOWN_BYTES) };
  }

  scanRecords(count: number): Rows {
    this.kernel.scanRecords(count);
    return this.rows();
  }

  /** Makes `text` the line at hand, without its wrappers. False if nothing is left of it. */
  takeLine(text: string): boolean {
    return this.kernel.unwrapText(encoder.encodeInto(text, this.text).written) === 1;
  }

  /** Of a span in the kernel. */
  textOf(span: number, mostBytes = Infinity): string {
    const [start, end] = this.instance.view(Uint32Array, span, 2);
    return this.textAt(start, Math.min(end, start + mostBytes));
  }

  private textAt(start: number, end: number): string {
    return start === end ? "" : decodeField(this.instance.view(Uint8Array, start, end - start));
  }

  private configure(settings: Partial<Record<keyof typeof Setting, number | boolean>>): void {
    for (const [name, value] of Object.entries(settings)) {
      this.kernel.configure(Setting[name as keyof typeof Setting], Number(value ?? 0));
    }
  }

  private constant(text: string): [from: number, to: number] {
    const from = this.constantsUsed;
    const { read, written } = encoder.encodeInto(text, this.constants.subarray(from));
    if (read < text.length) throw new InputError(`the log's header is over ${CONSTANT_BYTES / 1024} KiB, the limit.`);
    this.constantsUsed += written;
    return [from, this.constantsUsed];
  }

  private addPatterns(patterns: readonly Pattern[], layer: number): void {
    for (const { opening, steps } of patterns) {
      this.kernel.addPattern(layer, ...this.constant(opening));
      for (const { cell, shape, spaces, stop, literal } of steps) {
        this.kernel.addStep(cell, shape, spaces, encoder.encode(stop)[0] ?? 0, ...this.constant(literal));
      }
    }
  }

  private learnKeys(examples: readonly string[]): void {
    for (const example of examples) {
      // Taking a line also writes four bytes after it.
      const overwritten = this.text.slice(0, 3 * example.length + 4);
      if (this.takeLine(example)) this.kernel.splitLine();
      this.text.set(overwritten);
    }
  }

  private rows(): Rows {
    const { kernel, instance, has } = this;
    const length = kernel.rows();
    const tally = instance.view(Float64Array, kernel.tallyAddress(), COUNTS + 2 * VERDICTS).slice();
    const bytes = (output: Output, count: number) => instance.view(Uint8Array, kernel.outputAddress(output), count);
    const reals = (output: Output) => instance.view(Float64Array, kernel.outputAddress(output), length);
    const wholes = (output: Output) => instance.view(Int32Array, kernel.outputAddress(output), length);
    const columns: RowColumns = {
      key: bytes(Output.key, KEY_BYTES * length),
      size: reals(Output.size),
      time: reals(Output.time),
      line: wholes(Output.line),
      ...(tally[Count.unsized] > 0 && { leastSize: reals(Output.leastSize) }),
      ...(tally[Count.withSent] > 0 && { sent: reals(Output.sent) }),
      ...(has.has("client") && { clientKey: bytes(Output.clientKey, KEY_BYTES * length) }),
      ...(has.has("ttl") && { ttl: reals(Output.ttl) }),
      ...(has.has("site") && { site: wholes(Output.site) }),
      ...(has.has("cache") && { cache: bytes(Output.cache, length) }),
      ...(has.has("names") && { nameStart: wholes(Output.nameStart), nameEnd: wholes(Output.nameEnd) }),
      ...(has.has("names") && { names: bytes(Output.names, kernel.nameBytes()) }),
    };
    return { length, columns, tally, sites: has.has("site") ? this.interpreter?.sites : undefined };
  }
}
