// What a request delivered of its object, and what that shows of the object's size.
import { Count, Field, Output } from "../../src/kernel/scan-terms";
import { Range } from "./http";
import { field, has } from "./layout";
import { count, write } from "./rows";

export const PARTIAL_CONTENT = 206;
export const NOT_MODIFIED = 304;
/** In place of the status, in a log that has none. */
export const NO_STATUS = -1;

const range = changetype<Range>(memory.data(offsetof<Range>(), 8));

@unmanaged
export class Transfer {
  /** The object's bytes; 0 if this request does not tell. */
  size: f64;
  /** What the object has at least. */
  leastSize: f64;
  /** NaN for the whole object. */
  sent: f64;
  /** The bytes delivered are those from `first` up to `end`. `first` is negative if the log does not say which. */
  first: f64;
  end: f64;
  isRange: bool;

  /** `logged` is the size field, and `objectSize` the field of that name. Each is 0 if there is none. */
  @inline read(logged: f64, objectSize: f64, status: i32, isAborted: bool): void {
    const mayBeRange = status === PARTIAL_CONTENT || (status === NO_STATUS && has(Field.range));
    if (mayBeRange || isAborted || status === NOT_MODIFIED || objectSize > 0) {
      this.readOdd(logged, objectSize, status, isAborted, mayBeRange);
    } else this.setWhole(logged);
  }

  @inline private setWhole(size: f64): void {
    this.size = size;
    this.leastSize = size;
    this.sent = NaN;
    this.first = 0;
    this.end = size;
    this.isRange = false;
  }

  private readOdd(logged: f64, objectSize: f64, status: i32, isAborted: bool, mayBeRange: bool): void {
    if (status === NOT_MODIFIED) {
      this.setWhole(0);
      this.leastSize = max(logged, objectSize);
      return;
    }
    if (mayBeRange) range.read(field(Field.range), field(Field.rangeEnd), objectSize);
    if (mayBeRange && (range.isGiven || status === PARTIAL_CONTENT)) {
      this.readRange(logged, isAborted);
      return;
    }
    this.setWhole(objectSize > 0 || isAborted ? objectSize : logged);
    if (!isAborted && (logged === 0 || logged >= this.size)) return;
    this.leastSize = max(logged, objectSize);
    this.sent = logged;
    this.end = logged;
  }

  private readRange(logged: f64, isAborted: bool): void {
    const first = range.first;
    const asked = range.last >= 0 ? range.last - first + 1 : Infinity;
    // Logged bytes may include headers, and fall short of the range if the object does or the client left.
    const sent = logged > 0 || isAborted ? logged : range.last >= 0 ? asked : 0;
    const end = max(first, 0) + min(sent, asked);
    const total = range.total > 0 ? range.total : range.isOpen && first >= 0 && !isAborted ? end : 0;
    this.setWhole(total);
    if (first === 0 && end === total) return;
    this.leastSize = max(total, end);
    this.sent = sent > 0 || isAborted ? sent : NaN;
    this.first = first;
    this.end = end;
    this.isRange = true;
  }

  /** Enters a request for the object as one piece. */
  @inline writeWhole(): void {
    writeSizes(this.size, this.leastSize, this.sent);
  }

  /** Those that the bytes delivered lie in. A request that delivered none, as a 304, is for the first. */
  sliceCount(sliceBytes: f64): f64 {
    return this.first < 0 ? 1 : max(1, ceil(this.end / sliceBytes) - floor(this.first / sliceBytes));
  }

  /** Enters a request for the `nth` of those slices, and returns its number in the object: −1 if that is not known. */
  writeSlice(nth: f64, sliceBytes: f64): f64 {
    if (this.first < 0) {
      this.writeWhole();
      return -1;
    }
    const slice = floor(this.first / sliceBytes) + nth;
    const start = slice * sliceBytes;
    const reached = min(this.end - start, sliceBytes);
    // Where the object's size is not logged, a slice is taken to be full, but for the first: the object may be small.
    const size =
      this.size > 0 ? min(this.size - start, sliceBytes) : slice > 0 || reached === sliceBytes ? sliceBytes : 0;
    const sent = reached - max(this.first - start, 0);
    const isWhole = isNaN(this.sent) || (sent === size && size > 0);
    writeSizes(max(size, 0), max(size, min(this.leastSize - start, sliceBytes)), isWhole ? NaN : sent);
    return slice;
  }

  countRange(requests: f64): void {
    count(Count.ranges, requests);
    if (this.sent > 0) count(Count.rangeBytes, requests * this.sent);
    if (this.first < 0) count(Count.unplacedRanges, requests);
  }
}

// @inline
function writeSizes(size: f64, leastSize: f64, sent: f64): void {
  write<f64>(Output.size, size);
  write<f64>(Output.leastSize, leastSize);
  write<f64>(Output.sent, sent);
  if (size !== leastSize) count(Count.unsized);
  if (!isNaN(sent)) count(Count.withSent);
}
