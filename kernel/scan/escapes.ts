import { MAX_LINE_BYTES } from "../../src/kernel/scan-terms";
import { allocate } from "../support/memory";
import { BACKSLASH, byteAt, Escapes, isDigit, LOWER_CASE, QUOTE, SLASH, SPARE_BYTES, Span, ZERO } from "./span";

/** Up to three wrappers and the cells inside them may each rewrite a whole line. No rewriting makes text longer. */
const scratch = allocate(4 * MAX_LINE_BYTES + SPARE_BYTES);
let scratchEnd = scratch;

/** Call it for each line. */
// @inline
export function forgetUnescaped(): void {
  scratchEnd = scratch;
}

/** Points the cell to a copy without escapes, if it has any. The log's own bytes stay, to be scanned again. */
// @inline
export function plain(cell: Span): Span {
  if (cell.escapes !== Escapes.none) rewrite(cell);
  return cell;
}

function rewrite(cell: Span): void {
  const start = scratchEnd;
  const end = cell.end;
  for (let at = cell.start; at < end; ) {
    const byte = byteAt(at);
    if (cell.escapes === Escapes.json && byte === BACKSLASH && at + 1 < end) at = putEscape(at, end);
    else {
      put(byte);
      at += cell.escapes === Escapes.doubledQuotes && byte === QUOTE && byteAt(at + 1) === QUOTE ? 2 : 1;
    }
  }
  cell.set(start, scratchEnd);
}

function put(byte: i32): void {
  store<u8>(scratchEnd++, byte);
}

/** Returns the escape's end. What JSON does not have, such as nginx's `\x22`, is kept as it is. */
function putEscape(at: usize, end: usize): usize {
  const letter = letterOfEscape(byteAt(at + 1));
  if (letter >= 0) {
    put(letter);
    return at + 2;
  }
  const unit = codeUnit(at, end);
  if (unit >= 0 && unit >> 11 !== 0xd800 >> 11) {
    scratchEnd = putUtf8(scratchEnd, unit);
    return at + 6;
  }
  const low = codeUnit(at + 6, end);
  if (unit >> 10 === 0xd800 >> 10 && low >> 10 === 0xdc00 >> 10) {
    scratchEnd = putUtf8(scratchEnd, 0x10000 + ((unit & 0x3ff) << 10) + (low & 0x3ff));
    return at + 12;
  }
  // Half a pair has no UTF-8 form, and stays as it was written too.
  put(BACKSLASH);
  return at + 1;
}

/** What `\b`, `\f`, `\n`, `\r`, `\t`, `\"`, `\\` and `\/` stand for; else −1. */
function letterOfEscape(kind: i32): i32 {
  if (kind === QUOTE || kind === BACKSLASH || kind === SLASH) return kind;
  return kind === 0x62 ? 8 : kind === 0x66 ? 12 : kind === 0x6e ? 10 : kind === 0x72 ? 13 : kind === 0x74 ? 9 : -1;
}

/** The value of `\u00e9`, or −1. */
function codeUnit(start: usize, end: usize): i32 {
  if (start + 6 > end || byteAt(start) !== BACKSLASH || byteAt(start + 1) !== 0x75) return -1;
  let unit = 0;
  for (let at = start + 2; at < start + 6; at++) {
    const letter = (byteAt(at) | LOWER_CASE) - 0x61;
    if (!isDigit(byteAt(at)) && u32(letter) >= 6) return -1;
    unit = 16 * unit + (isDigit(byteAt(at)) ? byteAt(at) - ZERO : letter + 10);
  }
  return unit;
}

/** Writes a character at `to`, and returns its end. */
export function putUtf8(to: usize, code: i32): usize {
  const following = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  store<u8>(to, following === 0 ? code : (0xff80 >> following) | (code >> (6 * following)));
  for (let i = 1; i <= following; i++) store<u8>(to + i, 0x80 | ((code >> (6 * (following - i))) & 0x3f));
  return to + 1 + following;
}
