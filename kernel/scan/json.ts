// Finds the values in a line of JSON without building them, which keeps every digit of a long id. Each key that is
// met gets a cell. The lines of a log have their keys in the same order, so a key is first compared with the one
// that stood there last time.
import { MOST_CELLS, Setting, Verdict } from "../../src/kernel/scan-terms";
import { allocate } from "../support/memory";
import { cell, clearBoundCells, setting, UNWANTED_CELL } from "./layout";
import { line } from "./lines";
import {
  BACKSLASH,
  byteAt,
  COLON,
  COMMA,
  Escapes,
  findEither,
  findQuote,
  HASH,
  OPEN_BRACKET,
  QUOTE,
  SPACE,
  SPARE_BYTES,
  Span,
  sameBytes,
} from "./span";

/** Deeper objects are passed over, like arrays. */
const MAX_DEPTH = 8;
const MAX_KEY_BYTES = 200;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;
const CLOSE_BRACKET = 0x5d;
const NULL = 0x6c6c756e;
/** In place of a position. */
const FAILED: usize = 0;

/** A key at one place in the objects of a log. */
@unmanaged
export class Key {
  /** With the closing quote. */
  text: usize;
  length: usize;
  value: Span;
  /** The index of the key whose object this one is in; −1 at the top. */
  parent: i32;
  /** A list of the keys that have been met inside this one's object, which ends in the unknown key. */
  latestMember: Key;
  earlierSibling: Key;
  /** What came next last time: the first key inside this one's object, and the key after this one. */
  first: Key;
  following: Key;
}

const keys = allocate((MOST_CELLS + 2) * offsetof<Key>());
const keyTexts = allocate(MOST_CELLS * MAX_KEY_BYTES + SPARE_BYTES);
const root = keyAt(-1);
/** Stands for the keys that are not told apart, and matches none. */
const unknown = keyAt(MOST_CELLS);
export let keyCount = 0;

export function keyAt(index: i32): Key {
  return changetype<Key>(keys + usize(index + 1) * offsetof<Key>());
}

export function forgetKeys(): void {
  keyCount = 0;
  define(root, 0, 0, -1);
  define(unknown, 0, usize(i32.MAX_VALUE), -1);
  unknown.value = cell(UNWANTED_CELL);
}

function define(key: Key, text: usize, length: usize, parent: i32): void {
  key.text = text;
  key.length = length;
  key.parent = parent;
  key.latestMember = unknown;
  key.first = unknown;
  key.following = unknown;
}

export function splitJson(): Verdict {
  const start = skipBlanks(line.start);
  if (byteAt(start) !== OPEN_BRACE) return byteAt(start) === HASH ? Verdict.ignored : Verdict.notInFormat;
  clearBoundCells();
  const end = passObject(start, root, 1);
  if (end === FAILED) return Verdict.notInFormat;
  // A part of an array that has one object a line ends in a comma.
  const rest = skipBlanks(end);
  return rest === line.end || (rest + 1 === line.end && byteAt(rest) === COMMA) ? Verdict.request : Verdict.notInFormat;
}

// @inline
function skipBlanks(from: usize): usize {
  let at = from;
  while (byteAt(at) <= SPACE && at < line.end) at++;
  return at;
}

function passObject(open: usize, parent: Key, depth: i32): usize {
  const end = line.end;
  let at = skipBlanks(open + 1);
  /** Where the expected key is noted. */
  let expected = changetype<usize>(parent) + offsetof<Key>("first");
  for (; at < end && byteAt(at) === QUOTE; at = skipBlanks(at + 1)) {
    at++;
    let key = load<Key>(expected);
    if (key.length <= end - at && sameBytes(at, key.text, key.length)) at += key.length;
    else {
      const keyEnd = findQuote(at, end) + 1;
      if (keyEnd > end) return FAILED;
      key = lookUp(at, keyEnd - at, parent);
      if (expected !== changetype<usize>(unknown) + offsetof<Key>("following")) store<Key>(expected, key);
      at = keyEnd;
    }
    expected = changetype<usize>(key) + offsetof<Key>("following");
    at = skipBlanks(at);
    if (at >= end || byteAt(at) !== COLON) return FAILED;
    at = skipBlanks(at + 1);

    const first = byteAt(at);
    if (first === QUOTE) at = passString(at + 1, key.value);
    else if (first === OPEN_BRACE && depth < MAX_DEPTH && key !== unknown) at = passObject(at, key, depth + 1);
    else at = first === OPEN_BRACE || first === OPEN_BRACKET ? passNested(at) : passBareValue(at, key.value);
    if (at === FAILED) return FAILED;
    at = skipBlanks(at);
    if (at >= end || byteAt(at) !== COMMA) break;
  }
  return at < end && byteAt(at) === CLOSE_BRACE ? at + 1 : FAILED;
}

// @inline
function passString(start: usize, value: Span): usize {
  const end = line.end;
  let close = findEither(QUOTE, BACKSLASH, start, end);
  const isEscaped = byteAt(close) === BACKSLASH;
  if (isEscaped) close = findQuote(close, end);
  value.set(start, close, isEscaped ? Escapes.json : Escapes.none);
  return close < end ? close + 1 : FAILED;
}

/** A number, `true`, `false` or `null`. */
function passBareValue(start: usize, value: Span): usize {
  let end = findEither(COMMA, CLOSE_BRACE, start, line.end);
  while (end > start && byteAt(end - 1) <= SPACE) end--;
  if (load<i32>(start) !== NULL) value.set(start, end);
  return end > start ? end : FAILED;
}

function passNested(start: usize): usize {
  const end = line.end;
  let depth = 0;
  for (let at = start; at < end; at++) {
    const byte = byteAt(at);
    if (byte === QUOTE) at = findQuote(at + 1, end);
    else if (byte === OPEN_BRACE || byte === OPEN_BRACKET) depth++;
    else if ((byte === CLOSE_BRACE || byte === CLOSE_BRACKET) && --depth === 0) return at + 1;
  }
  return FAILED;
}

function lookUp(text: usize, length: usize, parent: Key): Key {
  for (let member = parent.latestMember; member !== unknown; member = member.earlierSibling) {
    if (member.length === length && sameBytes(text, member.text, length)) return member;
  }
  if (keyCount >= setting(Setting.mostKeys) || length > usize(MAX_KEY_BYTES)) return unknown;
  const key = keyAt(keyCount);
  const parentIndex = i32((changetype<usize>(parent) - keys) / offsetof<Key>()) - 1;
  define(key, keyTexts + usize(keyCount) * MAX_KEY_BYTES, length, parentIndex);
  memory.copy(key.text, text, length);
  key.value = cell(keyCount++);
  key.earlierSibling = parent.latestMember;
  parent.latestMember = key;
  return key;
}
