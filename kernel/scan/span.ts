export const TAB = 0x09;
export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const HASH = 0x23;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const DOT = 0x2e;
export const SLASH = 0x2f;
export const ZERO = 0x30;
export const COLON = 0x3a;
export const QUESTION_MARK = 0x3f;
export const OPEN_BRACKET = 0x5b;
export const BACKSLASH = 0x5c;
/** Set in a lower-case letter, and clear in its capital. */
export const LOWER_CASE = 0x20;
const ESCAPE = 0x1b;

/** Text is read and copied in vectors, so every buffer has this many bytes to spare at its end. */
export const SPARE_BYTES = 64;

const EACH_BYTE: u64 = 0x01010101_01010101;

// @inline
export function byteAt(at: usize): i32 {
  return load<u8>(at);
}

// @inline
export function isDigit(byte: i32): bool {
  return u32(byte - ZERO) < 10;
}

// @inline
export function isCapital(byte: i32): bool {
  return u32(byte - 0x41) < 26;
}

/** Spaces and control characters, other than the one that begins a terminal's escape sequence. */
// @inline
export function isPadding(byte: i32): bool {
  return byte <= SPACE && byte !== ESCAPE;
}

/** The first `byte` from `from` on, or `end`. */
// @inline
export function find(byte: i32, from: usize, end: usize): usize {
  const wanted = i8x16.splat(i8(byte));
  for (let at = from; at < end; at += 16) {
    const marks = i8x16.bitmask(i8x16.eq(v128.load(at), wanted));
    if (marks !== 0) return min(at + ctz(marks), end);
  }
  return end;
}

// @inline
export function findEither(byte: i32, other: i32, from: usize, end: usize): usize {
  const wanted = i8x16.splat(i8(byte));
  const alsoWanted = i8x16.splat(i8(other));
  for (let at = from; at < end; at += 16) {
    const bytes = v128.load(at);
    const marks = i8x16.bitmask(v128.or(i8x16.eq(bytes, wanted), i8x16.eq(bytes, alsoWanted)));
    if (marks !== 0) return min(at + ctz(marks), end);
  }
  return end;
}

/** The first quote that no backslash escapes, or `end`. */
export function findQuote(from: usize, end: usize): usize {
  let at = findEither(QUOTE, BACKSLASH, from, end);
  while (at < end && byteAt(at) === BACKSLASH) at = findEither(QUOTE, BACKSLASH, at + 2, end);
  return at;
}

// @inline
export function skipSpaces(from: usize, end: usize): usize {
  let at = from;
  while (byteAt(at) === SPACE && at < end) at++;
  return at;
}

// @inline
export function skipDigits(from: usize, end: usize): usize {
  let at = from;
  while (at < end && isDigit(byteAt(at))) at++;
  return at;
}

// @inline
export function sameBytes(a: usize, b: usize, length: usize): bool {
  for (let at: usize = 0; at < length; at += 16) {
    const differences = i8x16.bitmask(i8x16.ne(v128.load(a + at), v128.load(b + at)));
    if (differences !== 0) return at + ctz(differences) >= length;
  }
  return true;
}

/** The value of the first `count` bytes at `at`, from 1 to 8, all at once. −1 unless they are digits. */
// @inline
function valueOfDigits(at: usize, count: usize): i64 {
  let digits = (load<u64>(at) ^ (EACH_BYTE * ZERO)) << (64 - 8 * u64(count));
  if ((((digits + EACH_BYTE * 0x76) | digits) & (EACH_BYTE * 0x80)) !== 0) return -1;
  digits = (digits * 10 + (digits >> 8)) & 0x00ff00ff_00ff00ff;
  digits = (digits * 100 + (digits >> 16)) & 0x0000ffff_0000ffff;
  return (digits * 10000 + (digits >> 32)) & 0xffffffff;
}

/** The value of 1 to 18 digits, or of 19 below 2^63. Negative for anything else. */
// @inline
export function wholeNumber(start: usize, end: usize): i64 {
  if (end - start - 1 >= 19) return -1;
  const first = ((end - start - 1) & 7) + 1;
  let value = valueOfDigits(start, first);
  for (let at = start + first; at < end; at += 8) {
    const next = valueOfDigits(at, 8);
    if ((value | next) < 0) return -1;
    value = value * 100_000_000 + next;
  }
  return value;
}

/** How a cell spells what would otherwise end it. */
export enum Escapes {
  none,
  json,
  doubledQuotes,
}

/** A stretch of text, where it lies. */
@unmanaged
export class Span {
  start: usize;
  end: usize;
  escapes: Escapes;

  @inline get length(): usize {
    return this.end - this.start;
  }

  @inline get isEmpty(): bool {
    return this.start === this.end;
  }

  /** Empty, or `-`. */
  @inline get isBlank(): bool {
    return this.isEmpty || (this.length === 1 && byteAt(this.start) === MINUS);
  }

  @inline set(start: usize, end: usize, escapes: Escapes = Escapes.none): void {
    this.start = start;
    this.end = end;
    this.escapes = escapes;
  }

  @inline setTrimmed(from: usize, to: usize, escapes: Escapes = Escapes.none): void {
    let start = from;
    let end = to;
    while (isPadding(byteAt(start)) && start < end) start++;
    while (isPadding(byteAt(end - 1)) && start < end) end--;
    this.set(start, end, escapes);
  }

  @inline clear(): void {
    this.set(0, 0);
  }

  @inline equals(other: Span): bool {
    return this.length === other.length && sameBytes(this.start, other.start, this.length);
  }

  hasDigit(): bool {
    for (let at = this.start; at < this.end; at++) if (isDigit(byteAt(at))) return true;
    return false;
  }
}

export const SPAN_BYTES = 16;
