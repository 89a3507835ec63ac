import { TEXT_BYTES } from "../../src/kernel/scan-terms";
import { allocate } from "../support/memory";
import { byteAt, CARRIAGE_RETURN, isPadding, LINE_FEED, SPACE, SPAN_BYTES, SPARE_BYTES, Span, TAB } from "./span";

const BYTE_ORDER_MARK = 0xbfbbef;

/** The host writes here a block of whole lines, or of whole records. */
export const text = allocate(TEXT_BYTES + SPARE_BYTES);

/** A place in the block, from which lines with any line ends are taken. */
@unmanaged
export class Cursor {
  at: usize;
  end: usize;
  /** Since the scan began. */
  linesPassed: i32;

  open(from: usize, length: usize): void {
    this.at = text + from;
    this.end = text + length;
    this.linesPassed = 0;
    // A search for a line's end then needs no bound.
    store<u32>(this.end, LINE_FEED);
  }

  /** Passes the next line, and returns where its text ends. */
  @inline pass(): usize {
    const end = findLineEnd(this.at);
    let next = end + 1;
    if (byteAt(end) === CARRIAGE_RETURN) {
      // CR CR LF is what a Windows program writes when it adds a CR that is already there.
      if (byteAt(next) === LINE_FEED) next++;
      else if (byteAt(next) === CARRIAGE_RETURN && byteAt(next + 1) === LINE_FEED && next + 1 < this.end) next += 2;
    }
    this.at = min(next, this.end);
    this.linesPassed++;
    return end;
  }
}

export const cursor = changetype<Cursor>(memory.data(offsetof<Cursor>(), 4));
/** The line at hand, without its wrappers once those have come off. */
export const line = changetype<Span>(memory.data(SPAN_BYTES, 4));

// @inline
function findLineEnd(from: usize): usize {
  const feeds = i8x16.splat(i8(LINE_FEED));
  const returns = i8x16.splat(i8(CARRIAGE_RETURN));
  let at = from - 32;
  let marks = 0;
  while (marks === 0) {
    at += 32;
    const first = v128.load(at);
    const second = v128.load(at, 16);
    marks =
      i8x16.bitmask(v128.or(i8x16.eq(first, feeds), i8x16.eq(first, returns))) |
      (i8x16.bitmask(v128.or(i8x16.eq(second, feeds), i8x16.eq(second, returns))) << 16);
  }
  return at + ctz(marks);
}

/** Makes this stretch the line at hand. False if it is blank. */
// @inline
export function takeLine(start: usize, end: usize): bool {
  line.set(start, end);
  return (i32(load<i8>(start)) > SPACE && byteAt(end - 1) > SPACE && start < end) || trimLine();
}

/** Drops spaces, control characters and the mark that joining files leaves. Tabs stay: they may separate fields. */
function trimLine(): bool {
  let start = line.start;
  let end = line.end;
  while (start + 3 <= end && (load<i32>(start) & 0xffffff) === BYTE_ORDER_MARK) start += 3;
  while (start < end && isPadding(byteAt(start)) && byteAt(start) !== TAB) start++;
  while (start < end && isPadding(byteAt(end - 1)) && byteAt(end - 1) !== TAB) end--;
  line.set(start, end);
  while (start < end && isPadding(byteAt(start))) start++;
  return start < end;
}
