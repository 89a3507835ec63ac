// The scanner's output: a row for each request, and counts of what else it met.
import { COUNTS, Count, MOST_ROWS, Output, VERDICTS, Verdict } from "../../src/kernel/scan-terms";
import { allocate, CACHE_LINE } from "../support/memory";

/** Columns are staggered, or their rows would all contend for one set of the processor's cache. */
const COLUMN_BYTES: usize = usize(MOST_ROWS * 8) + 5 * CACHE_LINE;
/** The two columns of keys come first, and each takes the room of two. */
const KEY_COLUMNS: usize = 2;
const columns = allocate((usize(Output.names) + KEY_COLUMNS) * COLUMN_BYTES);

/** The counts of `Count`, then the lines with each verdict, then the first line with each. */
export const tally = memory.data((COUNTS + 2 * VERDICTS) * 8, 8);
export let rowCount = 0;

// @inline
export function columnOf(output: Output): usize {
  return columns + (usize(output) + min(usize(output), KEY_COLUMNS)) * COLUMN_BYTES;
}

/** Where the next row's value goes. */
// @inline
export function placeOf(output: Output, bytes: usize): usize {
  return columnOf(output) + usize(rowCount) * bytes;
}

// @inline
export function write<Value>(output: Output, value: Value): void {
  store<Value>(placeOf(output, sizeof<Value>()), value);
}

// @inline
export function endRow(): void {
  rowCount++;
}

// @inline
export function count(what: Count, amount: f64 = 1): void {
  const at = tally + usize(what) * 8;
  store<f64>(at, load<f64>(at) + amount);
}

export function countOf(what: Count): f64 {
  return load<f64>(tally + usize(what) * 8);
}

/** Returns the lines that have had this verdict. */
// @inline
export function countLine(verdict: Verdict, line: i32): f64 {
  const at = tally + usize(COUNTS + verdict) * 8;
  const lines = load<f64>(at) + 1;
  store<f64>(at, lines);
  if (lines === 1) store<f64>(at, line, VERDICTS * 8);
  return lines;
}

export function forgetRows(): void {
  rowCount = 0;
  memory.fill(tally, 0, (COUNTS + 2 * VERDICTS) * 8);
}

/** Once a scan has ended: counts what its columns of times and sizes hold. */
export function sumUp(): void {
  let earliest = Infinity;
  let latest = -Infinity;
  let untimed = 0;
  let bytes: f64 = 0;
  for (let at: usize = 0; at < usize(rowCount) * 8; at += 8) {
    const time = load<f64>(columnOf(Output.time) + at);
    if (time < earliest) earliest = time;
    if (time > latest) latest = time;
    untimed += i32(isNaN(time));
    bytes += load<f64>(columnOf(Output.size) + at);
  }
  count(Count.earliest, earliest);
  count(Count.latest, latest);
  count(Count.untimed, untimed);
  count(Count.bytes, bytes);
}
