import { MAX_VALUE_LENGTH } from "./numbers.js";

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const WEEKDAY = /\b(mon|tue|wed|thu|fri|sat|sun)[a-z]*/;
/** Hours east of Greenwich: the zones of RFC 5322 and of Europe. */
const ZONES = new Map(
  Object.entries({
    ...{ z: 0, ut: 0, utc: 0, gmt: 0, wet: 0, west: 1, bst: 1, cet: 1, cest: 2, eet: 2, eest: 3 },
    ...{ est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7 },
  }),
);
const OFFSET = /(?:gmt|utc)?([+-])(\d\d?):?(\d\d)?(?!\d)/;
const COMPACT = /^((?:19|20)\d\d)(0\d|1[0-2])([0-3]\d)(?:t?([0-2]\d)([0-5]\d)([0-5]\d(?:\.\d+)?)z?|t)?$/i;

export const SECONDS_PER_DAY = 86_400;

/** A date as it is written. */
export interface WrittenDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  /** Written like 01/02/2024, where `day` is only the first number and `month` the second. */
  readonly eitherOrder: boolean;
}

/** What the text around a time of day says. */
export interface Surroundings {
  readonly date?: WrittenDate;
  /** Seconds to add to the time of day: the zone's, and any time that is written into the date. */
  readonly shift: number;
  readonly half?: "am" | "pm";
}

/** Reads what comes `before` and `after` the digits of `22:13:20`. Nothing if that is not a date, a zone and so on. */
export function readSurroundings(before: string, after: string): Surroundings | undefined {
  if (before.length + after.length > MAX_VALUE_LENGTH) return undefined;
  let rest = after.toLowerCase().replace(/\(.*\)/, "");
  const take = (pattern: RegExp): RegExpExecArray | null => {
    const match = pattern.exec(rest);
    rest = rest.replace(pattern, " ");
    return match;
  };
  const half = take(/\b([ap])\.?m\b\.?/);
  const offset = take(OFFSET);
  const zone = take(/\b[a-z]{1,5}\b/)?.[0] ?? "utc";
  const hours = offset === null ? ZONES.get(zone) : Number(`${offset[1]}1`) * (+offset[2] + +(offset[3] ?? 0) / 60);
  if (hours === undefined) return undefined;

  const text = `${before.toLowerCase()} ${rest}`.trim();
  const around = { shift: -3600 * hours, half: half === null ? undefined : half[1] === "a" ? "am" : "pm" } as const;
  if (!/[\p{L}\d]/u.test(text)) return around;
  const compact = COMPACT.exec(text);
  if (compact === null) {
    const date = readDate(text);
    return date && { ...around, date };
  }
  const [year, month, day, hour, minute, second] = compact.slice(1).map((digits) => Number(digits ?? 0));
  const shift = around.shift + 3600 * hour + 60 * minute + second;
  return { ...around, shift, date: { year, month, day, eitherOrder: false } };
}

/** 20231114221320, which is a date although it looks like a number. */
export function isCompactTime(text: string): boolean {
  return COMPACT.exec(text)?.[4] !== undefined;
}

function readDate(text: string): WrittenDate | undefined {
  const parts = text.replace(WEEKDAY, "").match(/\d+|[a-z]+/g) ?? [];
  const numbers = parts.filter((part) => /\d/.test(part));
  const words = parts.filter((part) => !/^(\d+|t|at|st|nd|rd|th)$/.test(part));
  const [first, second, third] = numbers.map(Number);
  if (words.length === 1 && numbers.length === 2) {
    const month = MONTHS.indexOf(words[0].slice(0, 3)) + 1;
    const [year, day] = numbers[0].length === 4 ? [first, second] : [fullYear(second), first];
    return month === 0 ? undefined : { year, month, day, eitherOrder: false };
  }
  if (words.length > 0 || numbers.length !== 3) return undefined;
  if (numbers[0].length === 4) return { year: first, month: second, day: third, eitherOrder: false };
  // Nobody who writes dates with dots puts the month first.
  return { year: fullYear(third), month: second, day: first, eitherOrder: !/\d\. ?\d/.test(text) };
}

function fullYear(year: number): number {
  return year >= 100 ? year : year + (year < 70 ? 2000 : 1900);
}

/** Seconds since 1970, or NaN if there is no such day. */
export function midnightOf(year: number, month: number, day: number): number {
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() / 1000 : Number.NaN;
}

/** Whether `text` is a date, a time of day or both. */
export function isDateOrTime(text: string): boolean {
  if (text.length > MAX_VALUE_LENGTH || text.startsWith("/")) return false;
  const clock = /(?<!\d)\d\d?:\d\d(:\d\d([.,]\d+)?)?/.exec(text);
  if (clock === null) return /\D/.test(text) && /\d{4}|\d\/\d/.test(text) && exists(readSurroundings(text, "")?.date);
  return readSurroundings(text.slice(0, clock.index), text.slice(clock.index + clock[0].length)) !== undefined;
}

function exists(date: WrittenDate | undefined): boolean {
  if (date === undefined || date.year < 1970 || date.year > 2100) return false;
  const { year, month, day, eitherOrder } = date;
  return midnightOf(year, month, day) >= 0 || (eitherOrder && midnightOf(year, day, month) >= 0);
}
