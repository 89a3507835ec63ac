// Lines that a server writes from a template: fields, each followed by some fixed text.
import { INNER_LINE_CELL, MOST_STEPS, Setting, Shape, Verdict, WRAPPER_TIME_CELL } from "../../src/kernel/scan-terms";
import { allocate } from "../support/memory";
import { plain } from "./escapes";
import { cell, clearBoundCells, constants, setting, UNWANTED_CELL } from "./layout";
import { line, takeLine } from "./lines";
import {
  BACKSLASH,
  byteAt,
  COLON,
  COMMA,
  Escapes,
  find,
  findQuote,
  HASH,
  MINUS,
  QUOTE,
  SPACE,
  Span,
  skipDigits,
  skipSpaces,
} from "./span";

/** How often one pattern may take back a field's end, so that no line can make matching slow. */
const MOST_RETRIES = 32;
const PLUS = 0x2b;
/** In place of a position. */
const NO_MATCH: usize = 0;

/** A field, and the fixed text after it. */
@unmanaged
class Step {
  value: Span;
  shape: Shape;
  /** Spaces that the field always has inside it, as a date does. */
  spaces: i32;
  /** The byte at which the field may end. */
  stop: i32;
  literal: usize;
  literalEnd: usize;
  /** Where the field lies in the line at hand. */
  start: usize;
  end: usize;

  @inline get next(): Step {
    return changetype<Step>(changetype<usize>(this) + offsetof<Step>());
  }

  @inline get previous(): Step {
    return changetype<Step>(changetype<usize>(this) - offsetof<Step>());
  }
}

@unmanaged
class Pattern {
  first: Step;
  /** The step after the last. */
  limit: Step;
  /** Text that the line begins with. */
  opening: Step;
  /** Patterns of one layer are alternatives. Wrappers' layers count from 1, outermost first, and the log's own is 0. */
  layer: i32;
}

const steps = changetype<Step>(allocate(MOST_STEPS * offsetof<Step>()));
const patterns = allocate(MOST_STEPS * offsetof<Pattern>());
let freeStep = steps;
let patternCount = 0;
/** Wrappers come first. */
let wrapperCount = 0;
/** Whether the last line ran out in the later half of a pattern. */
let isCutShort = false;

function patternAt(index: i32): Pattern {
  return changetype<Pattern>(patterns + usize(index) * offsetof<Pattern>());
}

export function forgetPatterns(): void {
  freeStep = steps;
  patternCount = 0;
  wrapperCount = 0;
}

/** Begins a pattern, whose lines open with the constant text from `from` to `to`. */
export function addPattern(layer: i32, from: usize, to: usize): void {
  const pattern = patternAt(patternCount++);
  if (layer > 0) wrapperCount++;
  pattern.layer = layer;
  pattern.opening = freeStep;
  addStep(-1, Shape.word, 0, 0, from, to);
  pattern.first = freeStep;
}

/** Adds a field for the cell `index`, or for none with −1, and the constant text after it. A `stop` of 0 is the line's end. */
export function addStep(index: i32, shape: Shape, spaces: i32, stop: i32, from: usize, to: usize): void {
  const step = freeStep;
  step.value = cell(index < 0 ? UNWANTED_CELL : index);
  step.shape = shape;
  step.spaces = spaces;
  step.stop = stop;
  step.literal = constants + from;
  step.literalEnd = constants + to;
  freeStep = step.next;
  patternAt(patternCount - 1).limit = freeStep;
}

/** Takes off the wrappers that the line has. False if nothing is left. */
// @inline
export function unwrap(): bool {
  return wrapperCount === 0 || takeOffWrappers();
}

function takeOffWrappers(): bool {
  const time = cell(WRAPPER_TIME_CELL);
  time.clear();
  let layerDone = 0;
  for (let i = 0; i < wrapperCount; i++) {
    const pattern = patternAt(i);
    if (pattern.layer === layerDone) continue;
    const timeStart = time.start;
    const timeEnd = time.end;
    if (matches(pattern, MOST_RETRIES)) {
      layerDone = pattern.layer;
      const inner = plain(cell(INNER_LINE_CELL));
      if (!takeLine(inner.start, inner.end)) return false;
    } else time.set(timeStart, timeEnd);
  }
  return true;
}

/** A pattern that fits as it stands goes before one that fits only if some text is stretched. */
export function splitByPatterns(): Verdict {
  if (byteAt(line.start) === HASH && byteAt(patternAt(wrapperCount).opening.literal) !== HASH) return Verdict.ignored;
  isCutShort = false;
  for (let retries = 0; retries <= MOST_RETRIES; retries += MOST_RETRIES) {
    for (let i = wrapperCount; i < patternCount; i++) {
      // A lone pattern sets every cell.
      if (patternCount > wrapperCount + 1) clearBoundCells();
      if (matches(patternAt(i), retries)) return Verdict.request;
    }
  }
  return isCutShort ? Verdict.wrongFieldCount : Verdict.notInFormat;
}

/** Whether the line begins as the pattern says. When a field does not fit, the latest free text before it grows. */
function matches(pattern: Pattern, mostRetries: i32): bool {
  const end = line.end;
  const limit = pattern.limit;
  let at = passLiteral(pattern.opening, line.start, end);
  if (at === NO_MATCH) return false;
  let step = pattern.first;
  let searchFrom = at;
  for (let retries = 0; step !== limit; ) {
    step.start = at;
    at = passField(step, searchFrom, end);
    if (at !== NO_MATCH) {
      searchFrom = at;
      step = step.next;
      continue;
    }
    if (retries === 0 && step.end === end) noteEnd(pattern, step);
    while (step.shape < Shape.text || step.end === end) {
      if (step === pattern.first) return false;
      step = step.previous;
    }
    if (++retries > mostRetries) return false;
    at = step.start;
    searchFrom = step.end + 1;
  }
  return true;
}

function noteEnd(pattern: Pattern, step: Step): void {
  const at = changetype<usize>(step);
  if (at - changetype<usize>(pattern.first) > changetype<usize>(pattern.limit) - at) isCutShort = true;
}

/** Finds the field's first possible end from `from` on, and returns the end of the text that follows it. */
// @inline
function passField(step: Step, from: usize, end: usize): usize {
  const start = step.start;
  const stop = step.stop;
  const shape = step.shape;
  let at = from;
  if (step.spaces > 0 && from === start) {
    for (let left = step.spaces; left > 0; left--) at = min(find(SPACE, at, end) + 1, end);
  }
  if (shape >= Shape.text) return passText(step, at, end);
  at = find(stop === 0 ? SPACE : stop, at, end);
  step.value.set(start, at);
  if (shape === Shape.list) at = passList(step.value, at, end);
  step.end = at;
  if (shape === Shape.number && !isNumber(start, at)) return NO_MATCH;
  if (shape === Shape.digits && (start === at || skipDigits(start, at) < at)) return NO_MATCH;
  return passLiteral(step, at, end);
}

function passText(step: Step, from: usize, end: usize): usize {
  const stop = step.stop;
  let at = from - 1;
  let next = NO_MATCH;
  do {
    at = stop === 0 ? end : stop === QUOTE ? findQuote(at + 1, end) : find(stop, at + 1, end);
    next = passLiteral(step, at, end);
  } while (next === NO_MATCH && at < end);
  const isEscaped = step.shape === Shape.json && find(BACKSLASH, step.start, at) < at;
  step.value.set(step.start, at, isEscaped ? Escapes.json : Escapes.none);
  step.end = at;
  return next;
}

/** HAProxy writes −1 for no status, and + before a size that is not final. */
// @inline
function isNumber(start: usize, end: usize): bool {
  const first = byteAt(start);
  const digits = start < end && (first === MINUS || first === PLUS) ? start + 1 : start;
  for (let at = digits; at < end; at += 16) {
    const others = i8x16.bitmask(i8x16.gt_u(i8x16.sub(v128.load(at), i8x16.splat(0x30)), i8x16.splat(9)));
    if (others !== 0) return at + ctz(others) >= end;
  }
  return true;
}

/** From the end of a list's first word to the end of its last. */
function passList(first: Span, firstEnd: usize, end: usize): usize {
  if (!first.isEmpty && byteAt(firstEnd - 1) === COMMA) first.end--;
  let at = firstEnd;
  while (at + 1 < end && byteAt(at) === SPACE) {
    if (byteAt(at - 1) === COMMA) at = find(SPACE, at + 1, end);
    else if (byteAt(at + 1) === COLON && byteAt(at + 2) === SPACE) at = find(SPACE, at + 3, end);
    else break;
  }
  return at;
}

// @inline
function passLiteral(step: Step, from: usize, end: usize): usize {
  let at = from;
  for (let wanted = step.literal; wanted < step.literalEnd; wanted++) {
    const byte = byteAt(wanted);
    if (at >= end || byteAt(at) !== byte) return NO_MATCH;
    at++;
    if (byteAt(at) === SPACE && byte === SPACE && setting(Setting.padded) !== 0) at = skipSpaces(at, end);
  }
  return at;
}
