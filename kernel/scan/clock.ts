// Reads times. Only the digits of `22:13:20` are read on every line. The date and the zone around them come in many
// spellings but seldom change, so the host reads them and the last are remembered.
import { DayMark, Field, Question, Setting } from "../../src/kernel/scan-terms";
import { ask } from "./answers";
import { plain } from "./escapes";
import { marksOfDay, startOfDay } from "./host";
import { amount, field, has } from "./layout";
import { cursor } from "./lines";
import {
  byteAt,
  COLON,
  COMMA,
  DOT,
  find,
  isDigit,
  SPARE_BYTES,
  Span,
  sameBytes,
  skipDigits,
  wholeNumber,
  ZERO,
} from "./span";

/** Longer text is no time. */
const MAX_TIME_BYTES: usize = 80;
const SECONDS_PER_DAY: f64 = 86_400;
const POWERS_OF_TEN = memory.data<f64>([1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9]);
const MOST_DECIMALS: usize = 9;
/** In place of a time: it is a number, and the unit of those has yet to be fixed. */
export const NEEDS_UNIT: f64 = Infinity;

/** The text around the last time of day, and what it says. */
const before = memory.data(i32(MAX_TIME_BYTES) + SPARE_BYTES);
const after = memory.data(i32(MAX_TIME_BYTES) + SPARE_BYTES);
let beforeLength: usize = usize.MAX_VALUE;
let afterLength: usize = 0;
let dayStart: f64 = 0;
let dayMarks = 0;
let lastUndated: f64 = 0;

/** A busy log has the same time on many lines in a row. */
const REMEMBERED_BYTES: usize = 32;
const lastText = memory.data(i32(REMEMBERED_BYTES), 16);
let lastLength: usize = 0;
let lastTime: f64 = 0;

/** The field that the last time came from. */
export let timeText = changetype<Span>(0);

/** Call it for each log. */
export function resetClock(): void {
  beforeLength = usize.MAX_VALUE;
  lastUndated = 0;
}

/** Call it for each layout, under which the same text may mean another time. */
export function forgetLastTime(): void {
  lastLength = 0;
}

/** Seconds, NaN or `NEEDS_UNIT`. */
export function readTime(): f64 {
  const text = plain(field(field(Field.time).isEmpty ? Field.date : Field.time));
  timeText = text;
  if (text.length - 1 >= MAX_TIME_BYTES) return NaN;
  if (text.length === lastLength && sameBytes(text.start, lastText, lastLength)) return lastTime;
  const ticks = decimalNumber(text.start, text.end);
  lastTime = ticks >= 0 ? fromNumber(ticks, text) : fromText(text);
  lastLength = text.length <= REMEMBERED_BYTES && !has(Field.date) ? text.length : 0;
  v128.store(lastText, v128.load(text.start));
  v128.store(lastText, v128.load(text.start, 16), 16);
  return lastTime;
}

/** Digits with at most one decimal point, or else a negative number. */
// @inline
function decimalNumber(start: usize, end: usize): f64 {
  const point = find(DOT, start, end);
  const whole = wholeNumber(start, point);
  if (point === end || whole < 0) return f64(whole);
  return skipDigits(min(point + 1 + MOST_DECIMALS, end), end) < end ? -1 : withDecimals(f64(whole), point + 1, end);
}

/** Negative unless there are digits from `start` on. Where a double holds them all, the result is the nearest double. */
// @inline
function withDecimals(whole: f64, start: usize, end: usize): f64 {
  const count = min(end - start, MOST_DECIMALS);
  const digits = f64(wholeNumber(start, start + count));
  const scale = load<f64>(count * 8, POWERS_OF_TEN);
  if (digits < 0) return -1;
  return whole * scale < f64.MAX_SAFE_INTEGER / 2 ? (whole * scale + digits) / scale : whole + digits / scale;
}

// @inline
function fromNumber(ticks: f64, text: Span): f64 {
  const ticksPerSecond = amount(Setting.ticksPerSecond);
  if (ticksPerSecond > 0) return ticks / ticksPerSecond - amount(Setting.epoch);
  if (ticksPerSecond < 0) return fromDate(text);
  return ticks === 0 ? 0 : NEEDS_UNIT;
}

function fromText(text: Span): f64 {
  const hour = findTimeOfDay(text);
  if (hour !== 0) return fromTimeOfDay(hour, text);
  const ticks = ask(Question.number, text);
  return isFinite(ticks) ? fromNumber(ticks, text) : fromDate(text);
}

function fromDate(text: Span): f64 {
  readDay(text.start, text.end, 0, 0);
  return (dayMarks & DayMark.dated) !== 0 ? dayStart : NaN;
}

/** Where the hour of `2:13` or `22:13` begins, or 0. The colon after the year in `2023:22:13` is passed over. */
function findTimeOfDay(text: Span): usize {
  const end = text.end;
  for (let colon = find(COLON, text.start, end); colon + 3 <= end; colon = find(COLON, colon + 1, end)) {
    let hour = colon;
    while (hour > text.start && isDigit(byteAt(hour - 1))) hour--;
    if (colon - hour - 1 < 2) return hour;
  }
  return 0;
}

/** Above 99 unless they are digits. */
// @inline
function twoDigits(at: usize): i32 {
  return isDigit(byteAt(at)) && isDigit(byteAt(at + 1)) ? 10 * byteAt(at) + byteAt(at + 1) - 11 * ZERO : 100;
}

function fromTimeOfDay(start: usize, text: Span): f64 {
  const end = text.end;
  const colon = byteAt(start + 1) === COLON ? start + 1 : start + 2;
  let hour = colon === start + 1 ? byteAt(start) - ZERO : twoDigits(start);
  const minute = twoDigits(colon + 1);
  let second: f64 = 0;
  let at = colon + 3;
  if (at + 3 <= end && byteAt(at) === COLON) {
    second = twoDigits(at + 1);
    at += 3;
  }
  if (at + 1 < end && (byteAt(at) === DOT || byteAt(at) === COMMA) && isDigit(byteAt(at + 1))) {
    const decimals = at + 1;
    at = skipDigits(decimals, end);
    second = withDecimals(second, decimals, at);
  }
  if (hour > 24 || minute > 59 || second >= 61) return NaN;

  const date = plain(field(Field.date));
  if (start === text.start && text !== date) readDay(date.start, date.end, at, end);
  else readDay(text.start, start, at, end);
  if ((dayMarks & (DayMark.morning | DayMark.afternoon)) !== 0) {
    hour = (hour % 12) + ((dayMarks & DayMark.afternoon) !== 0 ? 12 : 0);
  }
  const time = dayStart + (f64(3600 * hour + 60 * minute) + second);
  return (dayMarks & DayMark.dated) !== 0 || isNaN(time) ? time : onNearestDay(time);
}

/** A log without dates passes midnight when its clock jumps back by more than half a day. */
function onNearestDay(time: f64): f64 {
  lastUndated = time + SECONDS_PER_DAY * max(0, floor((lastUndated - time) / SECONDS_PER_DAY + 0.5));
  return lastUndated;
}

// @inline
function readDay(start: usize, end: usize, afterStart: usize, afterEnd: usize): void {
  const isSame =
    end - start === beforeLength &&
    afterEnd - afterStart === afterLength &&
    sameBytes(start, before, beforeLength) &&
    sameBytes(afterStart, after, afterLength);
  if (!isSame) readNewDay(start, end, afterStart, afterEnd);
}

function readNewDay(start: usize, end: usize, afterStart: usize, afterEnd: usize): void {
  dayStart = startOfDay(start, end, afterStart, afterEnd, cursor.linesPassed);
  dayMarks = marksOfDay();
  beforeLength = min(end - start, MAX_TIME_BYTES + 1);
  afterLength = afterEnd - afterStart;
  memory.copy(before, start, beforeLength);
  memory.copy(after, afterStart, afterLength);
}
