// Values between delimiters, quoted as in RFC 4180. With a space for delimiter, a run counts as one.
import { Field, MOST_CELLS, Setting, Verdict } from "../../src/kernel/scan-terms";
import { cell, field, label, setting, UNWANTED_CELL } from "./layout";
import { line } from "./lines";
import {
  byteAt,
  CARRIAGE_RETURN,
  Escapes,
  find,
  findEither,
  HASH,
  isDigit,
  LINE_FEED,
  LOWER_CASE,
  QUOTE,
  SLASH,
  SPACE,
  Span,
  skipSpaces,
  TAB,
} from "./span";

/** In place of where a cell ends. */
const UNFINISHED: usize = 0;
const MALFORMED: usize = 1;

/** Of the row at hand. */
export let cellCount = 0;
/** The cells up to the last that is not empty. */
let filledCells = 0;

export function splitCells(delimiter: i32): Verdict {
  const end = line.end;
  let count = 0;
  let filled = 0;
  for (let at = line.start; at <= end; at++) {
    const value = cell(count < MOST_CELLS ? count : UNWANTED_CELL);
    count++;
    const start = skipSpaces(at, end);
    if (byteAt(start) === QUOTE && start < end) {
      at = readQuoted(start + 1, delimiter, value);
      if (at <= MALFORMED) return at === UNFINISHED ? Verdict.unfinished : Verdict.notInFormat;
    } else {
      at = find(delimiter, start, end);
      value.setTrimmed(start, at);
    }
    if (!value.isEmpty) filled = count;
  }
  cellCount = count;
  filledCells = filled;
  return Verdict.request;
}

function readQuoted(start: usize, delimiter: i32, value: Span): usize {
  const end = line.end;
  let escapes = Escapes.none;
  let searched = start;
  for (let at = find(QUOTE, start, end); at < end; at = find(QUOTE, at + 1, end)) {
    if (byteAt(at + 1) === QUOTE && at + 1 < end) {
      escapes = Escapes.doubledQuotes;
      at++;
      continue;
    }
    const next = delimiter === SPACE ? at + 1 : skipSpaces(at + 1, end);
    if (next === end || byteAt(next) === delimiter) {
      value.setTrimmed(start, at, escapes);
      return next;
    }
    // A stray quote is text. But on a later line it shows that the opening quote was the stray one.
    if (findEither(LINE_FEED, CARRIAGE_RETURN, searched, at) < at) return MALFORMED;
    searched = at;
  }
  return UNFINISHED;
}

export function splitRow(): Verdict {
  if (byteAt(line.start) === HASH && isComment()) return Verdict.ignored;
  const verdict = splitCells(setting(Setting.delimiter));
  if (verdict !== Verdict.request) return verdict;
  if (filledCells === 0) return Verdict.ignored;
  // Cells beyond the last column mean a delimiter in a value, which has shifted those after it.
  const fits = cellCount >= setting(Setting.width) && filledCells <= setting(Setting.columns);
  return fits ? Verdict.request : Verdict.wrongFieldCount;
}

/** A name may begin with # too, and so does a spreadsheet's error, such as `#REF!`, `#NAME?` or `#N/A`. */
function isComment(): bool {
  if (byteAt(line.start + 1) === SPACE) return true;
  if (field(Field.name) === cell(0)) return false;
  const end = find(setting(Setting.delimiter), line.start, line.end);
  const last = byteAt(end - 1);
  const isError = end - line.start <= 7 && (last === 0x21 || last === 0x3f || byteAt(end - 2) === SLASH);
  return !isError;
}

/** Whether a row that has been split holds no number and no path, as a header does not. */
export function mayBeHeader(): bool {
  for (let i = min(cellCount, MOST_CELLS) - 1; i >= 0; i--) {
    const first = byteAt(cell(i).start);
    if (!cell(i).isEmpty && (isDigit(first) || first === SLASH)) return false;
  }
  return true;
}

/** CloudFront separates its values with tabs, although its #Fields line has spaces. */
export function splitW3cRow(): Verdict {
  const hasTab = find(TAB, line.start, line.end) < line.end;
  if (splitCells(hasTab ? TAB : SPACE) !== Verdict.request) return Verdict.notInFormat;
  const fits = cellCount >= setting(Setting.width) && (hasTab || cellCount <= setting(Setting.columns));
  return fits ? Verdict.request : Verdict.wrongFieldCount;
}

/** Whether a line that begins with # may be a #Fields line other than the present one. */
export function mayBeNewDirective(): bool {
  return (byteAt(skipSpaces(line.start + 1, line.end)) | LOWER_CASE) === 0x66 && !line.equals(label);
}

/** The line as one cell, which may be quoted. */
export function takeWhole(): Verdict {
  if (line.equals(label)) return Verdict.ignored;
  const first = byteAt(line.start);
  if (first === HASH && (line.length === 1 || byteAt(line.start + 1) === SPACE)) return Verdict.ignored;
  // No line holds a line feed, so a row with that delimiter has one cell.
  if (first !== QUOTE || splitCells(LINE_FEED) !== Verdict.request) cell(0).setTrimmed(line.start, line.end);
  return cell(0).isEmpty ? Verdict.ignored : Verdict.request;
}
