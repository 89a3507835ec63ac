// From the cells of a line to its requests, by the rules that all text formats share.
import {
  Count,
  CUT_SHORT,
  Field,
  KEY_BYTES,
  MAX_LINE_REQUESTS,
  MOST_ROWS,
  Output,
  Question,
  Setting,
  Verdict,
} from "../../src/kernel/scan-terms";
import { ask } from "./answers";
import { NEEDS_UNIT, readTime, timeText } from "./clock";
import { plain } from "./escapes";
import { fingerprint } from "./fingerprint";
import { endOfAddress, isGet, readStatus, splitRequestLine } from "./http";
import { amount, field, has, setting } from "./layout";
import { buildName, buildNumber, fitsInName, hasRoomForName, name, names } from "./name";
import { count, endRow, placeOf, rowCount, write } from "./rows";
import { byteAt, isDigit, QUESTION_MARK, SPAN_BYTES, Span, wholeNumber } from "./span";
import { NO_STATUS, NOT_MODIFIED, Transfer } from "./transfer";

/** Moves a fingerprint to that of a slice. Any odd number of mixed bits would do. */
const SLICE_STEP: u64 = 0x9e3779b9_7f4a7c15;

const target = changetype<Span>(memory.data(SPAN_BYTES, 4));
const loggedMethod = changetype<Span>(memory.data(SPAN_BYTES, 4));
const transfer = changetype<Transfer>(memory.data(offsetof<Transfer>(), 8));

/** What a line says, once it is known to be a request. */
@unmanaged
class Entry {
  time: f64;
  /** A `CacheStatus`. */
  cache: i32;
  /** The line stands for `repeats` times `slices` requests. */
  repeats: i32;
  slices: i32;
  /** The first block, where a line stands for a run of them. */
  block: i64;
}

const entry = changetype<Entry>(memory.data(offsetof<Entry>(), 8));

/** Whether the line that was just read cannot be entered until the unit of its time is fixed. */
// @inline
export function needsUnit(): bool {
  return entry.time === NEEDS_UNIT;
}

/** Decides whether the line at hand is a request. If it is, `enterRequests` may follow. */
export function readEntry(): Verdict {
  if (has(Field.kind) && i32(ask(Question.kind, field(Field.kind))) !== Verdict.request) return Verdict.message;
  const logged = readSize(field(Field.size));
  const objectSize = has(Field.objectSize) ? readSize(field(Field.objectSize)) : 0;
  if (isNaN(logged + objectSize)) return Verdict.unreadableSize;
  if (isWord(field(Field.time))) return Verdict.unreadableTime;

  const nameField = plain(field(Field.name));
  target.set(nameField.start, nameField.end);
  const isRequestLine = splitRequestLine(target, loggedMethod);
  const status = field(Field.status).isEmpty ? NO_STATUS : readStatus(field(Field.status));
  if (setting(Setting.keepsAll) === 0) {
    const method = isRequestLine ? loggedMethod : field(Field.method);
    const isGarbage = !isRequestLine && setting(Setting.needsRequestLine) !== 0;
    if (isGarbage || !(method.isEmpty || isGet(method))) return Verdict.notGet;
    if (!(status === NO_STATUS || u32(status - 200) < 100 || status === NOT_MODIFIED)) return Verdict.badStatus;
    const operation = has(Field.op) ? i32(ask(Question.op, field(Field.op))) : Verdict.request;
    if (operation !== Verdict.request) return operation;
  }
  // A log that leaves out a path's first slash has nothing to write for the root.
  if (target.isBlank && (setting(Setting.pathLacksSlash) === 0 || field(Field.host).isBlank)) return Verdict.noName;
  if (!fitsInName(target)) return Verdict.notInFormat;

  const outcome = has(Field.cache) ? i32(ask(Question.cache, field(Field.cache))) : 0;
  const isAborted = outcome >= CUT_SHORT || (has(Field.aborted) && ask(Question.aborted, field(Field.aborted)) !== 0);
  entry.cache = outcome & ~CUT_SHORT;
  transfer.read(logged, objectSize, status, isAborted);
  entry.repeats = 1;
  entry.slices = 1;
  if ((has(Field.count) || amount(Setting.sliceBytes) > 0) && !readCounts()) return Verdict.unreadableCount;
  entry.time = setting(Setting.readsTimes) !== 0 ? readTime() : 0;
  return Verdict.request;
}

/** Bytes; 0 if none are logged; NaN if the field is not a size. */
// @inline
function readSize(text: Span): f64 {
  const units = wholeNumber(text.start, text.end);
  const bytes = units >= 0 ? f64(units) * amount(Setting.bytesPerUnit) : text.isBlank ? 0 : ask(Question.size, text);
  return bytes <= f64.MAX_SAFE_INTEGER ? bytes : NaN;
}

/** A word such as "Total" in place of the time shows that the line is no request. */
// @inline
function isWord(time: Span): bool {
  return !time.isEmpty && !isDigit(byteAt(time.start)) && !time.hasDigit() && ask(Question.missing, time) === 0;
}

function readCounts(): bool {
  const times = field(Field.count);
  const digits = wholeNumber(times.start, times.end);
  const repeats = digits >= 0 ? f64(digits) : times.isBlank ? 1 : ask(Question.number, times);
  const slices = amount(Setting.sliceBytes) > 0 ? transfer.sliceCount(amount(Setting.sliceBytes)) : 1;
  if (repeats < 0 || repeats !== floor(repeats) || max(repeats, 1) * slices > MAX_LINE_REQUESTS) return false;
  entry.repeats = i32(repeats);
  entry.slices = i32(slices);
  entry.block = wholeNumber(target.start, target.end);
  return entry.block >= 0 || setting(Setting.countsBlocks) === 0;
}

// @inline
export function hasRoom(): bool {
  return rowCount < MOST_ROWS && hasRoomForName();
}

/**
 * Enters the line's requests, after the first `done` of them. Returns 0 once all are entered, or else how many are,
 * since room has run out. There must be room for one.
 */
export function enterRequests(done: i32, line: i32): i32 {
  const countsBlocks = setting(Setting.countsBlocks) !== 0;
  if (!countsBlocks) buildName(target);
  if (done === 0) {
    if (transfer.isRange) transfer.countRange(entry.repeats);
    if (byteAt(name.end - 1) === QUESTION_MARK && !countsBlocks) count(Count.cutQueries);
  }
  const requests = entry.repeats * entry.slices;
  for (let nth = done; nth < requests; nth++) {
    if (nth > done && !hasRoom()) return nth;
    if (countsBlocks) buildNumber(entry.block + nth / entry.slices);
    enter(nth, line);
  }
  return 0;
}

function enter(nth: i32, line: i32): void {
  const key = placeOf(Output.key, KEY_BYTES);
  fingerprint(name.start, name.end, 0, key);
  if (amount(Setting.sliceBytes) > 0) {
    const slice = transfer.writeSlice(nth % entry.slices, amount(Setting.sliceBytes));
    store<u64>(key, load<u64>(key) + u64(i64(slice)) * SLICE_STEP);
  } else transfer.writeWhole();

  write<f64>(Output.time, entry.time);
  write<i32>(Output.line, line);
  if (isNaN(entry.time) && !timeText.isEmpty) count(Count.unreadTimes);
  if (setting(Setting.keepsNames) !== 0) {
    write<usize>(Output.nameStart, name.start - names);
    write<usize>(Output.nameEnd, name.end - names);
  }
  if (has(Field.cache)) write<u8>(Output.cache, u8(entry.cache));
  if (has(Field.ttl)) write<f64>(Output.ttl, ask(Question.ttl, field(Field.ttl)));
  if (has(Field.site)) write<i32>(Output.site, i32(ask(Question.site, field(Field.site))));
  if (has(Field.client)) enterClient(plain(field(Field.client)));
  endRow();
}

/** Requests without a client are taken to come from one. */
function enterClient(client: Span): void {
  if (!client.isBlank) count(Count.withClient);
  fingerprint(
    client.start,
    client.isBlank ? client.start : endOfAddress(client),
    0,
    placeOf(Output.clientKey, KEY_BYTES),
  );
}
