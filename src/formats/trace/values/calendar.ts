import { InputError, type Place } from "../../../errors/input-error.js";
import { option } from "../../../errors/option.js";
import type { SampleLine } from "../format.js";
import type { DateOrder } from "../options.js";
import { midnightOf, type WrittenDate } from "./dates.js";

const DATE_IN_A_FIELD = /(?<=^|[\s,;|"[])(\d\d?)[/-](\d\d?)[/-]\d\d/;
const WORDS = { dmy: "day first", mdy: "month first" };

/** Decides, once for a whole trace, whether 01/02/2024 has the day or the month first. */
export class Calendar {
  /** The user or a date such as 13/02/2024 has shown the order. */
  private certain: boolean;
  private sample: readonly SampleLine[] = [];
  private firstDoubt?: WrittenDate;
  /** Where a second doubtful day was met. Until then, no interval depends on the order. */
  private doubt?: string;

  constructor(private order?: DateOrder) {
    this.certain = order !== undefined;
  }

  /** Offers the first lines of a log as evidence. */
  preview(sample: readonly SampleLine[]): void {
    this.sample = sample;
  }

  /** Seconds since 1970, or NaN if there is no such day. Times without a date count from 0. */
  midnight(date: WrittenDate | undefined, place: Place): number {
    if (date === undefined) return 0;
    const dayFirst = midnightOf(date.year, date.month, date.day);
    if (!date.eitherOrder) return dayFirst;
    const readings = { dmy: dayFirst, mdy: midnightOf(date.year, date.day, date.month) };
    const possible = (["dmy", "mdy"] as const).filter((order) => !Number.isNaN(readings[order]));
    if (possible.length === 0) return Number.NaN;

    this.order ??= possible.length === 1 ? possible[0] : likelyOrder(this.sample);
    if (!possible.includes(this.order)) {
      const conflict = `${show(date)} has the ${WORDS[possible[0]]}, but dates were being read ${WORDS[this.order]}`;
      throw new InputError(`${conflict}. Add ${option("dateOrder", possible[0])}.`, place);
    }
    if (possible.length === 1) this.certain = true;
    this.firstDoubt ??= date;
    if (show(date) !== show(this.firstDoubt)) this.doubt ??= `${place.file}:${place.line}: ${show(date)}`;
    return readings[this.order];
  }

  /** Once the trace has ended: what to tell the user, if its times rest on a guess. */
  warning(): string | undefined {
    if (this.certain || this.doubt === undefined || this.order === undefined) return undefined;
    return `${this.doubt} is ambiguous, and was read ${WORDS[this.order]}. Settle it with ${option("dateOrder", "dmy")} or ${option("dateOrder", "mdy")}.`;
  }
}

/** The day is the number that passes 12 or, failing that, the one that changes more often. */
function likelyOrder(sample: readonly SampleLine[]): DateOrder {
  const dates = sample.map(({ text }) => DATE_IN_A_FIELD.exec(text)).filter((match) => match !== null);
  const [firsts, seconds] = [1, 2].map((part) => new Set(dates.map((date) => Number(date[part]))));
  if (Math.max(...firsts) > 12) return "dmy";
  if (Math.max(...seconds) > 12) return "mdy";
  if (firsts.size !== seconds.size) return firsts.size > seconds.size ? "dmy" : "mdy";
  return sample.some(({ text }) => /:\d\d\s?[AP]M\b/.test(text)) ? "mdy" : "dmy";
}

function show({ day, month, year }: WrittenDate): string {
  return `${String(day).padStart(2, "0")}/${String(month).padStart(2, "0")}/${year}`;
}
