// Goes through a block of text, line by line, until it ends or the host is needed.
import { Count, Field, MAX_LINE_BYTES, Setting, Stop, Syntax, Verdict } from "../../src/kernel/scan-terms";
import { mayBeHeader, mayBeNewDirective, splitRow, splitW3cRow, takeWhole } from "./delimited";
import { forgetUnescaped } from "./escapes";
import { keyCount, splitJson } from "./json";
import { field, label, setting } from "./layout";
import { cursor, line, takeLine, text } from "./lines";
import { forgetNames } from "./name";
import { splitByPatterns, unwrap } from "./patterns";
import { enterRequests, hasRoom, needsUnit, readEntry } from "./request";
import { count, countLine, countOf, forgetRows, sumUp } from "./rows";
import { byteAt, find, HASH, QUOTE, SPAN_BYTES, Span } from "./span";

/** Line breaks inside the quotes of one row. */
const MAX_JOINED_LINES = 100;

/** The first line of the scan that could not be read, as it was logged. */
export const firstFault = changetype<Span>(memory.data(SPAN_BYTES, 4));
/** After a scan that ran out of room within a line: the requests of it that were entered. */
export let requestsDone = 0;
/** Lines in the row at hand that look like rows themselves. */
let swallowed = 0;

/**
 * Scans the text from `from` up to `length`. The first line has had `done` of its requests entered, and if it
 * `isSettled` the host is not asked about its layout again. `isLast` says that no block follows.
 */
export function scan(from: usize, length: usize, done: i32, isSettled: bool, isLast: bool): Stop {
  cursor.open(from, length);
  forgetRows();
  forgetNames();
  firstFault.clear();
  requestsDone = done;
  let stop = Stop.end;
  while (stop === Stop.end && cursor.at < cursor.end) {
    const start = cursor.at;
    const linesPassed = cursor.linesPassed;
    stop = hasRoom() ? scanLine(isSettled && start === text + from, isLast) : Stop.full;
    if (stop === Stop.end) continue;
    cursor.at = start;
    cursor.linesPassed = linesPassed;
  }
  sumUp();
  return stop;
}

/** `Stop.end` if the line is done with. */
function scanLine(isSettled: bool, isLast: bool): Stop {
  const start = cursor.at;
  const end = cursor.pass();
  const number = cursor.linesPassed;
  if (end - start > usize(MAX_LINE_BYTES)) return Stop.tooLong;
  forgetUnescaped();
  if (!takeLine(start, end) || !unwrap()) return Stop.end;

  const syntax = setting(Setting.syntax);
  const knownKeys = keyCount;
  let verdict = split();
  swallowed = 0;
  if (verdict === Verdict.unfinished) {
    verdict = joinLines(end, isLast);
    if (verdict === Verdict.unfinished) return Stop.unfinished;
  }
  if (keyCount > knownKeys) return Stop.revision;
  if (!isSettled && syntax === Syntax.w3c && verdict === Verdict.ignored && mayBeNewDirective()) return Stop.revision;
  const mayRevise = !isSettled && syntax === Syntax.delimited;
  if (verdict === Verdict.request) {
    if (mayRevise && !label.isEmpty && field(Field.name).equals(label) && mayBeHeader()) return Stop.revision;
    verdict = readEntry();
  }
  if (verdict === Verdict.request) {
    if (needsUnit()) return Stop.unit;
    requestsDone = enterRequests(requestsDone, number);
    if (requestsDone > 0) return Stop.full;
  } else if (verdict !== Verdict.ignored) {
    const isFault = verdict < Verdict.notGet;
    if (mayRevise && isFault && verdict !== Verdict.notInFormat && mayBeHeader()) return Stop.revision;
    if (isFault && firstFault.isEmpty) firstFault.set(start, end);
  }
  countLine(verdict, number);
  if (swallowed > 0) countSwallowed(number);
  return Stop.end;
}

/** Cuts the line at hand into cells. */
export function split(): Verdict {
  switch (setting(Setting.syntax)) {
    case Syntax.delimited:
      return splitRow();
    case Syntax.patterns:
      return splitByPatterns();
    case Syntax.json:
      return splitJson();
    case Syntax.w3c:
      return byteAt(line.start) === HASH ? Verdict.ignored : splitW3cRow();
    default:
      return takeWhole();
  }
}

/**
 * Adds lines to a row that ends inside quotes, until it is whole. If it never is, they are left for what they are.
 * `Verdict.unfinished` means that the block ended first.
 */
function joinLines(firstEnd: usize, isLast: bool): Verdict {
  const next = cursor.at;
  const linesPassed = cursor.linesPassed;
  // A line that has come out of a wrapper has no lines after it.
  const isInPlace = line.start >= text && line.start <= firstEnd;
  while (isInPlace && cursor.linesPassed < linesPassed + MAX_JOINED_LINES) {
    if (cursor.at === cursor.end) {
      if (!isLast) return Verdict.unfinished;
      break;
    }
    const start = cursor.at;
    line.end = cursor.pass();
    if (line.length > usize(MAX_LINE_BYTES)) break;
    if (hasRowsDelimiters(start, line.end)) swallowed++;
    if (find(QUOTE, start, line.end) === line.end) continue;
    const verdict = splitRow();
    if (verdict === Verdict.notInFormat) break;
    if (verdict !== Verdict.unfinished) return verdict;
  }
  cursor.at = next;
  cursor.linesPassed = linesPassed;
  swallowed = 0;
  return Verdict.notInFormat;
}

function hasRowsDelimiters(start: usize, end: usize): bool {
  const delimiter = setting(Setting.delimiter);
  let cells = 1;
  for (let at = find(delimiter, start, end); at < end; at = find(delimiter, at + 1, end)) cells++;
  return cells === setting(Setting.columns);
}

function countSwallowed(line: i32): void {
  if (countOf(Count.swallowed) === 0) count(Count.firstSwallowing, line);
  count(Count.swallowed, swallowed);
}
