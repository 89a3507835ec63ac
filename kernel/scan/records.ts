// Binary traces: records of one length, with little-endian numbers at fixed places.
import { KEY_BYTES, Output, Setting, Verdict } from "../../src/kernel/scan-terms";
import { amount, setting } from "./layout";
import { text } from "./lines";
import { countLine, endRow, forgetRows, placeOf, sumUp, write } from "./rows";

/** libCacheSim's numbers for the operations of a key-value store: set to prepend, delete, then incr and decr. */
const FIRST_WRITE: u64 = 3;
const DELETE: u64 = 9;
const LAST_WRITE: u64 = 11;

/** Keeps the bytes of a number that is read as eight. */
function maskOf(bytes: Setting): u64 {
  return setting(bytes) === 0 ? 0 : u64.MAX_VALUE >> (64 - 8 * u64(setting(bytes)));
}

/** Enters the first `records` of the block, which may be no more than there are rows. */
export function scanRecords(records: i32): void {
  forgetRows();
  const recordBytes = setting(Setting.recordBytes);
  const idAt = setting(Setting.idAt);
  const idMask = maskOf(Setting.idBytes);
  const timeAt = setting(Setting.timeAt);
  const timeMask = maskOf(Setting.timeBytes);
  const sizeAt = setting(Setting.sizeAt);
  const sizeMask = maskOf(Setting.sizeBytes);
  const opAt = setting(Setting.opAt);
  const opMask = maskOf(Setting.opBytes);
  const leastSize = u64(setting(Setting.skipsZeroSizes));
  const ticksPerSecond = amount(Setting.ticksPerSecond);

  for (let number = 1, at = text; number <= records; number++, at += recordBytes) {
    const size = load<u64>(at + sizeAt) & sizeMask;
    const op = load<u64>(at + opAt) & opMask;
    if (op - FIRST_WRITE <= LAST_WRITE - FIRST_WRITE)
      countLine(op === DELETE ? Verdict.deletion : Verdict.write, number);
    else if (size < leastSize) countLine(Verdict.zeroSize, number);
    else if (size > u64(f64.MAX_SAFE_INTEGER)) countLine(Verdict.unreadableSize, number);
    else {
      store<u64>(placeOf(Output.key, KEY_BYTES), load<u64>(at + idAt) & idMask);
      write<f64>(Output.size, f64(i64(size)));
      write<f64>(Output.time, f64(i64(load<u64>(at + timeAt) & timeMask)) / ticksPerSecond);
      write<i32>(Output.line, number);
      endRow();
    }
  }
  sumUp();
}
