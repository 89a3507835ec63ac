import { InputError } from "../../errors/input-error.js";
import { option } from "../../errors/option.js";
import { quote } from "../../errors/quote.js";
import { Verdict } from "../../kernel/scan-terms.js";
import type { SkippedLines } from "../../workload/trace.js";
import { firstLineWith, linesWith, type Rows } from "./rows.js";

/** A log that is mostly unreadable is refused at its end, or as soon as it has this many such lines. */
const ENOUGH_FAULTS = 10_000;

/** Why a line that should be a request cannot be read. */
const FAULTS = new Map([
  [Verdict.notInFormat, "not in the log's format"],
  [Verdict.wrongFieldCount, "wrong number of fields"],
  [Verdict.noName, "no name"],
  [Verdict.unreadableSize, "unreadable size"],
  [Verdict.unreadableTime, "unreadable time"],
  [Verdict.unreadableCount, "unreadable count, or over a million requests in one line"],
]);

/** Why a request that can be read is left out, unless all are wanted. */
const EXCLUSIONS = new Map([
  [Verdict.notGet, "method is not GET"],
  [Verdict.badStatus, "status is not 2xx or 304"],
  [Verdict.write, "a write"],
  [Verdict.deletion, "a delete"],
  [Verdict.otherOperation, "operation is not a read"],
  [Verdict.zeroSize, "size is 0"],
]);

const MESSAGE = "a message of the server";
const REASONS = new Map([...FAULTS, ...EXCLUSIONS, [Verdict.message, MESSAGE]]);

export const KEPT_BY_ALL: readonly string[] = [...EXCLUSIONS.values()];

/** Counts the lines of one log that are not requests, and refuses the log if most cannot be read. */
export class SkipCount {
  private readonly reasons = new Map<string, { count: number; firstLine: number }>();
  private lines = 0;
  private faults = 0;
  private firstFault?: { readonly reason: string; readonly line: number; readonly text: string };

  constructor(
    private readonly file: string,
    private readonly format: string,
    /** Lines of another kind are the server's messages, and no fault. */
    private readonly hasMessages = false,
  ) {}

  add(reason: string, count: number, line: number): void {
    const known = this.reasons.get(reason) ?? { count: 0, firstLine: line };
    this.reasons.set(reason, { count: known.count + count, firstLine: Math.min(known.firstLine, line) });
    this.lines += count;
  }

  /** The rows' lines count from `linesBefore`. */
  addScan(rows: Rows, linesBefore: number): void {
    this.lines += linesWith(rows, Verdict.request);
    for (const [verdict, reason] of REASONS) {
      const count = linesWith(rows, verdict);
      if (count === 0) continue;
      const line = linesBefore + firstLineWith(rows, verdict);
      const isMessage = this.hasMessages && (verdict === Verdict.notInFormat || verdict === Verdict.noName);
      this.add(isMessage ? MESSAGE : reason, count, line);
      if (isMessage || !FAULTS.has(verdict)) continue;
      this.faults += count;
      if (line < (this.firstFault?.line ?? Infinity)) this.firstFault = { reason, line, text: rows.fault ?? "" };
    }
    if (this.faults >= ENOUGH_FAULTS) this.refuseIfMostlyFaults();
  }

  /** The counts, once the log has ended. */
  finish(): SkippedLines[] {
    this.refuseIfMostlyFaults();
    const skipped = [...this.reasons].map(([reason, counts]) => ({ reason, ...counts, file: this.file }));
    return skipped.sort((a, b) => a.firstLine - b.firstLine);
  }

  private refuseIfMostlyFaults(): void {
    if (this.firstFault === undefined || 2 * this.faults <= this.lines) return;
    const { reason, line, text } = this.firstFault;
    const advice = `Name the right format with ${option("format")} or ${option("logFormat")}, or the columns with ${option("columns")}.`;
    throw new InputError(
      `most lines (${this.faults} of ${this.lines}) cannot be read as ${this.format}. This is the first (${reason})` +
        `${text === "" ? "" : `: ${quote(text)}`}. ${advice}`,
      { file: this.file, line },
    );
  }
}
