import {
  byteAt,
  COLON,
  COMMA,
  DOT,
  find,
  isCapital,
  isDigit,
  LOWER_CASE,
  MINUS,
  OPEN_BRACKET,
  SLASH,
  SPACE,
  Span,
  skipDigits,
  wholeNumber,
  ZERO,
} from "./span";

const GET = 0x746567;
/** " HTTP/" */
const PROTOCOL: u64 = 0x2f50_54544820;
/** "://" */
const AFTER_SCHEME = 0x2f2f3a;

// @inline
function threeBytes(at: usize): i32 {
  return load<i32>(at) & 0xffffff;
}

// @inline
export function isGet(method: Span): bool {
  return method.length === 3 && (threeBytes(method.start) | (LOWER_CASE * 0x010101)) === GET;
}

/** The code in `200`, `200 OK`, `200.0` or `TCP_MISS/200`; else 0. */
// @inline
export function readStatus(status: Span): i32 {
  const end = status.end;
  const code = isDigit(byteAt(status.start)) ? status.start : find(SLASH, status.start, end) + 1;
  if (code + 3 > end || skipDigits(code, end) !== code + 3) return 0;
  return 100 * byteAt(code) + 10 * byteAt(code + 1) + byteAt(code + 2) - 111 * ZERO;
}

/** If the name is a request line, `GET /a HTTP/1.1` or `GET /a`, leaves its target as the name and sets the method. */
export function splitRequestLine(name: Span, method: Span): bool {
  const end = name.end;
  let space = name.start;
  while (space < end && isCapital(byteAt(space))) space++;
  if (space - name.start < 3 || space + 1 >= end || byteAt(space) !== SPACE) return false;

  let last = end - 1;
  // The usual ending, " HTTP/1.1", has 9 bytes.
  if (end - space > 9 && (load<u64>(end - 9) & 0xffff_ffffffff) === PROTOCOL) last = end - 9;
  while (byteAt(last) !== SPACE) last--;
  const hasProtocol = last > space && last + 6 <= end && (load<u64>(last) & 0xffff_ffffffff) === PROTOCOL;
  if (!hasProtocol && byteAt(space + 1) !== SLASH && endOfScheme(space + 1, end) === 0) return false;
  method.set(name.start, space);
  name.set(space + 1, hasProtocol ? last : end);
  return true;
}

/** Where the host begins, in a URL that starts like `https://`; else 0. */
export function endOfScheme(start: usize, end: usize): usize {
  const colon = find(COLON, start, end);
  return colon + 3 <= end && threeBytes(colon) === AFTER_SCHEME && find(SLASH, start, colon) === colon ? colon + 3 : 0;
}

/** Where a client's address ends: before the port in `192.0.2.1:443` and `[2001:db8::1]:443`. */
export function endOfAddress(address: Span): usize {
  const start = address.start;
  const end = address.end;
  let colon = end - 1;
  while (colon > start && isDigit(byteAt(colon))) colon--;
  if (byteAt(colon) !== COLON) return end;
  const isIpv4 = find(COLON, start, end) === colon && find(DOT, start, colon) < colon;
  return isIpv4 || byteAt(start) === OPEN_BRACKET ? colon : end;
}

/** The bytes of an object that a request asks for. What the log does not tell is negative. */
@unmanaged
export class Range {
  /** Whether there is a range at all, even one whose place is not known. */
  isGiven: bool;
  first: f64;
  last: f64;
  /** It runs to the object's end, as `bytes=100-` does. */
  isOpen: bool;
  /** The object's size. */
  total: f64;

  /** From `bytes=0-99`, `bytes=100-`, `bytes=-100` or `bytes 0-99/1000`, or from two columns of numbers. */
  read(text: Span, lastByte: Span, knownTotal: f64): void {
    this.isGiven = false;
    this.isOpen = false;
    this.first = -1;
    this.last = -1;
    this.total = knownTotal;
    const end = text.end;
    let start = text.start;
    while (start < end && !isDigit(byteAt(start)) && byteAt(start) !== MINUS) start++;
    const dash = skipDigits(start, end);
    // A bare negative number means that there is no range.
    if (start === end || (dash === text.start && byteAt(dash) === MINUS)) return;
    this.isGiven = true;
    // Several ranges in one request have no one place.
    if (find(COMMA, start, end) < end) return;

    this.first = f64(wholeNumber(start, dash));
    if (dash === end) {
      this.last = f64(wholeNumber(lastByte.start, lastByte.end));
    } else {
      const slash = skipDigits(dash + 1, end);
      this.last = f64(wholeNumber(dash + 1, slash));
      if (slash < end && byteAt(slash) === SLASH) this.total = max(this.total, f64(wholeNumber(slash + 1, end)));
    }
    if (dash === start) {
      // The number counts from the object's end.
      this.first = this.total > 0 && this.last >= 0 ? max(0, this.total - this.last) : -1;
      this.last = -1;
    }
    this.isOpen = this.last < 0 && (dash < end || this.total > 0);
    if (this.total > 0 && (this.isOpen || this.last >= this.total)) this.last = this.total - 1;
    if (this.first > f64.MAX_SAFE_INTEGER || (this.last >= 0 && this.last < this.first)) this.first = -1;
    if (this.total > f64.MAX_SAFE_INTEGER) this.total = 0;
    if (this.first < 0 || this.last > f64.MAX_SAFE_INTEGER) this.last = -1;
  }
}
