import { DayMark, Question, Verdict } from "../../../kernel/scan-terms.js";
import type { Layout } from "../layout.js";
import type { Day, Interpreter } from "../scanner.js";
import { isCompactTime, readSurroundings, type WrittenDate } from "./dates.js";
import { ACCESS_LOGGER, isAborted, lifetimeOf, operationOf, outcomeOf } from "./meanings.js";
import { decimalIn, isMissing, MAX_VALUE_LENGTH, numberIn, sizeIn } from "./numbers.js";

/** Numbers from here on are too large to be seconds since 1970: that would be the year 5138. */
const FIRST_MILLISECONDS = 1e11;
const MOST_REMEMBERED_DAYS = 10_000;

/** Answers the scanner's questions about the values of one log. */
export class ValueInterpreter implements Interpreter {
  readonly sites: string[] = [];
  private readonly siteNumbers = new Map<string, number>();
  private readonly days = new Map<string, Day>();

  constructor(
    /** Seconds since 1970 at the start of a date on a line of the scan, or NaN. A time of day may come without a date. */
    private readonly midnight: (date: WrittenDate | undefined, line: number) => number,
  ) {}

  answer(question: Question, text: string, { fields, bytesPerUnit = 1 }: Layout): number {
    switch (question) {
      case Question.size:
        return sizeIn(text, bytesPerUnit);
      case Question.number:
        return ticksIn(text);
      case Question.missing:
        return Number(isMissing(text));
      case Question.cache:
        return outcomeOf(text, fields.cache?.label ?? "");
      case Question.aborted:
        return Number(isAborted(text, fields.aborted?.label ?? ""));
      case Question.op:
        return operationOf(text);
      case Question.kind:
        return ACCESS_LOGGER.test(text) ? Verdict.request : Verdict.message;
      case Question.ttl:
        return lifetimeOf(text, fields.ttl?.label ?? "");
      case Question.site:
        return this.siteNumber(text);
    }
  }

  dayOf(before: string, after: string, line: number): Day {
    const key = `${before}\n${after}`;
    const day = this.days.get(key) ?? this.readDay(before, after, line);
    if (this.days.size < MOST_REMEMBERED_DAYS && key.length <= MAX_VALUE_LENGTH) this.days.set(key, day);
    return day;
  }

  private readDay(before: string, after: string, line: number): Day {
    const around = readSurroundings(before, after);
    if (around === undefined) return { start: Number.NaN, marks: 0 };
    const half = around.half === undefined ? 0 : around.half === "am" ? DayMark.morning : DayMark.afternoon;
    return { start: this.midnight(around.date, line) + around.shift, marks: half + (around.date ? DayMark.dated : 0) };
  }

  private siteNumber(name: string): number {
    if (name === "" || name === "-") return -1;
    if (!this.siteNumbers.has(name)) this.siteNumbers.set(name, this.sites.push(name) - 1);
    return this.siteNumbers.get(name) as number;
  }
}

function ticksIn(text: string): number {
  return Number.isNaN(decimalIn(text)) ? numberIn(text) : decimalIn(text);
}

/**
 * From a log's first time that is a number other than 0. Seconds, milliseconds, microseconds or nanoseconds: whichever
 * puts it between 1973 and 5138. −1 if it is a date, as 20231114221320 is.
 */
export function ticksPerSecondOf(text: string): number {
  if (isCompactTime(text)) return -1;
  return [1, 1e3, 1e6].find((perSecond) => ticksIn(text) / perSecond < FIRST_MILLISECONDS) ?? 1e9;
}
