// Puts an object's name together from the fields of a line, in UTF-8, and applies the rules of the cache key.
import { Field, MAX_LINE_BYTES, QueryRule, Setting } from "../../src/kernel/scan-terms";
import { allocate } from "../support/memory";
import { plain, putUtf8 } from "./escapes";
import { endOfScheme } from "./http";
import { field, has, setting } from "./layout";
import {
  byteAt,
  COLON,
  find,
  findEither,
  isCapital,
  LOWER_CASE,
  QUESTION_MARK,
  SLASH,
  SPAN_BYTES,
  SPARE_BYTES,
  Span,
  sameBytes,
  ZERO,
} from "./span";

const AMPERSAND = 0x26;
const STAR = 0x2a;
const EQUALS = 0x3d;
/** A scan ends once its names take this much. */
const ENOUGH_NAME_BYTES: usize = 1 << 19;
/** A byte of Windows-1252 takes up to three in UTF-8, and a few signs go between a name's parts. */
const LONGEST_NAME = 3 * MAX_LINE_BYTES + 8;
/** The characters of Windows-1252 from 0x80 to 0x9f. The others are those of Unicode. */
const WINDOWS_1252 = memory.data<u16>([
  0x20ac, 0x81, 0x201a, 0x192, 0x201e, 0x2026, 0x2020, 0x2021, 0x2c6, 0x2030, 0x160, 0x2039, 0x152, 0x8d, 0x17d, 0x8f,
  0x90, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014, 0x2dc, 0x2122, 0x161, 0x203a, 0x153, 0x9d, 0x17e, 0x178,
]);

/** The names of one scan, one after another. */
export const names = allocate(u64(ENOUGH_NAME_BYTES) + LONGEST_NAME + SPARE_BYTES);
/** The latest. */
export const name = changetype<Span>(memory.data(SPAN_BYTES, 4));
/** The parameters that a `QueryRule` lists, with `&` between them. */
export const parameters = changetype<Span>(memory.data(SPAN_BYTES, 4));

export function forgetNames(): void {
  name.set(names, names);
}

// @inline
export function hasRoomForName(): bool {
  return name.end - names < ENOUGH_NAME_BYTES;
}

/** The latest name's room is used again unless the host wants names. */
// @inline
function beginName(): usize {
  name.start = setting(Setting.keepsNames) !== 0 ? name.end : names;
  return name.start;
}

/** A name's parts may take more than their line only if one cell is used for several. */
// @inline
export function fitsInName(path: Span): bool {
  const scopes = field(Field.outerScope).length + field(Field.innerScope).length;
  return scopes + field(Field.host).length + path.length + field(Field.query).length <= usize(MAX_LINE_BYTES);
}

/** `path` is what the name field holds, or the target of the request line in it. */
export function buildName(path: Span): void {
  let to = beginName();
  if (has(Field.outerScope)) to = put(append(to, field(Field.outerScope)), COLON);
  if (has(Field.innerScope)) to = put(append(to, field(Field.innerScope)), COLON);
  const isPath = byteAt(path.start) === SLASH;
  const lacksSlash = setting(Setting.pathLacksSlash) !== 0 && !isPath;
  if (setting(Setting.ignoresHost) !== 0) to = dropAuthority(to, path);
  else if ((isPath || lacksSlash) && !field(Field.host).isBlank) to = append(to, field(Field.host));
  if (lacksSlash) to = put(to, SLASH);
  if (!(lacksSlash && path.isBlank)) to = append(to, path);

  const query = field(Field.query);
  if (!query.isBlank && find(QUESTION_MARK, path.start, path.end) === path.end) {
    to = append(byteAt(query.start) === QUESTION_MARK ? to : put(to, QUESTION_MARK), query);
  }
  name.end = to;
  if (setting(Setting.ignoresCase) !== 0) lowerCase();
  if (setting(Setting.queryRule) !== QueryRule.all) filterQuery();
}

/** The name of a block that a line stands for without writing its number. */
export function buildNumber(value: u64): void {
  let end = beginName() + 1;
  for (let rest = value; rest >= 10; rest /= 10) end++;
  name.end = end;
  for (let rest = value; end > name.start; rest /= 10) store<u8>(--end, ZERO + i32(rest % 10));
}

// @inline
function put(to: usize, byte: i32): usize {
  store<u8>(to, byte);
  return to + 1;
}

/** Whether a name is in UTF-8 or Windows-1252 is decided part by part: the first accent may come a gigabyte in. */
// @inline
function append(to: usize, part: Span): usize {
  const start = plain(part).start;
  const length = part.length;
  let all = i8x16.splat(0);
  for (let at: usize = 0; at < length; at += 16) {
    const bytes = v128.load(start + at);
    v128.store(to + at, bytes);
    all = v128.or(all, bytes);
  }
  return i8x16.bitmask(all) === 0 || isUtf8(start, part.end) ? to + length : appendWindows1252(to, part);
}

function appendWindows1252(start: usize, part: Span): usize {
  let to = start;
  for (let at = part.start; at < part.end; at++) {
    const byte = byteAt(at);
    to = putUtf8(to, byte >> 5 === 0x80 >> 5 ? i32(load<u16>(usize(byte & 31) * 2, WINDOWS_1252)) : byte);
  }
  return to;
}

/** By the table of well-formed sequences in RFC 3629. */
function isUtf8(start: usize, end: usize): bool {
  for (let at = start; at < end; ) {
    const lead = byteAt(at++);
    if (lead < 0x80) continue;
    const next = at + (lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3);
    if (lead < 0xc2 || lead > 0xf4 || next > end) return false;
    if (byteAt(at) < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return false;
    if (byteAt(at) > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return false;
    for (at++; at < next; at++) if ((byteAt(at) & 0xc0) !== 0x80) return false;
  }
  return true;
}

/** Takes `https://host` off a URL, and writes the slash of a path that lacks one. */
function dropAuthority(to: usize, url: Span): usize {
  const host = endOfScheme(url.start, url.end);
  if (host === 0) return to;
  url.start = findEither(SLASH, QUESTION_MARK, host, url.end);
  return url.isEmpty || byteAt(url.start) !== SLASH ? put(to, SLASH) : to;
}

function lowerCase(): void {
  for (let at = name.start; at < name.end; at++) if (isCapital(byteAt(at))) store<u8>(at, byteAt(at) | LOWER_CASE);
}

/** Leaves the parameters that belong to the key, in their order, and no question mark if there are none. */
function filterQuery(): void {
  const end = name.end;
  const mark = find(QUESTION_MARK, name.start, end);
  const keepsListed = setting(Setting.queryRule) === QueryRule.listed;
  let to = mark;
  for (let start = mark + 1; start < end; ) {
    const next = find(AMPERSAND, start, end);
    if (next > start && isListed(start, find(EQUALS, start, next)) === keepsListed) {
      to = put(to, to === mark ? QUESTION_MARK : AMPERSAND);
      memory.copy(to, start, next - start);
      to += next - start;
    }
    start = next + 1;
  }
  name.end = to;
}

/** `utm_*` lists every parameter that begins so. */
function isListed(start: usize, end: usize): bool {
  for (let listed = parameters.start; listed < parameters.end; ) {
    const listedEnd = find(AMPERSAND, listed, parameters.end);
    const isPrefix = byteAt(listedEnd - 1) === STAR;
    const length = listedEnd - listed - (isPrefix ? 1 : 0);
    if ((isPrefix ? end - start >= length : end - start === length) && sameBytes(start, listed, length)) return true;
    listed = listedEnd + 1;
  }
  return false;
}
