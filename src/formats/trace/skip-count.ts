import { InputError } from "../../errors/input-error.js";
import { option } from "../../errors/option.js";
import { quote } from "../../errors/quote.js";
import type { SkippedLines } from "../../workload/trace.js";
import type { Exclusion, Fault } from "./format.js";
import type { Line } from "./text/line.js";

/** A log that is mostly unreadable is refused at its end, or as soon as it has this many such lines. */
const ENOUGH_FAULTS = 10_000;

export const KEPT_BY_ALL: readonly string[] = ["method is not GET", "status is not 2xx or 304"] satisfies Exclusion[];
const EXCLUSIONS = KEPT_BY_ALL.concat(["above the header", "a message of the server"] satisfies Exclusion[]);

/** Counts the lines of one log that are not requests, and refuses the log if most cannot be read. */
export class SkipCount {
  requests = 0;
  private readonly reasons = new Map<string, { count: number; firstLine: number }>();
  private excluded = 0;
  private faults = 0;
  private firstFault?: { readonly reason: string; readonly line: number; readonly text: string };

  constructor(
    private readonly file: string,
    private readonly format: string,
  ) {}

  add(reason: Fault | Exclusion, line: Line): void {
    const known = this.reasons.get(reason);
    if (known === undefined) this.reasons.set(reason, { count: 1, firstLine: line.number });
    else known.count++;

    if (EXCLUSIONS.includes(reason)) {
      this.excluded++;
      return;
    }
    this.firstFault ??= { reason, line: line.number, text: line.text() };
    if (++this.faults >= ENOUGH_FAULTS) this.refuseIfMostlyFaults();
  }

  /** The counts, once the log has ended. */
  finish(): SkippedLines[] {
    this.refuseIfMostlyFaults();
    return [...this.reasons].map(([reason, counts]) => ({ reason, ...counts, file: this.file }));
  }

  private refuseIfMostlyFaults(): void {
    const lines = this.requests + this.excluded + this.faults;
    if (this.firstFault === undefined || 2 * this.faults <= lines) return;
    const { reason, line, text } = this.firstFault;
    throw new InputError(
      `most lines (${this.faults} of ${lines}) cannot be read as ${this.format}. This is the first (${reason}): ` +
        `${quote(text)}. Name the right format with ${option("format")}, or the columns with ${option("columns")}.`,
      { file: this.file, line },
    );
  }
}
