// Numbers keys in order of first sight: the 96-bit fingerprints of names, or the 64-bit ids of a binary trace. A key,
// its number and its largest size share an entry, so a request costs one cache miss, and the misses of many overlap.
// The table is the last thing in this instance's memory, and grows where it lies. Its host is
// src/formats/trace/numbering.ts.
import { KEY_BYTES, MOST_ROWS } from "../../src/kernel/scan-terms";
import { CACHE_LINE } from "../support/memory";

/** Throws in the host. */
declare function outOfMemory(): void;

/** Keys looked up together: enough for their cache misses to overlap, few enough to stay in the cache till used. */
const LOOK_AHEAD = 128;
const FIRST_SLOTS: u32 = 1 << 10;
const PAGE_BITS = 16;

@unmanaged
class Entry {
  low: u64;
  /** The number plus one; 0 in an empty slot. */
  mark: i32;
  /** The largest size so far, as far as 32 bits go. */
  size: u32;
  /** An entry for an id ends before this. */
  high: u32;
}

const keys = memory.data(MOST_ROWS * KEY_BYTES, 16);
const sizes = memory.data(MOST_ROWS * 8, 16);
const numbers = memory.data(MOST_ROWS * 4, 16);
/** The rows that have a new key, or may have a larger size than any before them with their key. */
const news = memory.data(MOST_ROWS * 4, 16);
const homes = memory.data(LOOK_AHEAD * 4, 4);
/** Keeps the loads that only fetch entries from being optimised away. */
const sink = memory.data(4, 4);
const table = (__heap_base + CACHE_LINE - 1) & ~(CACHE_LINE - 1);

let entryBytes: usize = 0;
/** The bits of `high` that count: all or none. */
let highMask: u32 = 0;
let slots = FIRST_SLOTS;
let entries: u32 = 0;
let nextNumber = 0;
let newsCount = 0;
let seed: u64 = 0;

/** The random bits decide only where entries lie, so that no log can be made to crowd them. */
export function begin(firstNumber: i32, hasIds: bool, randomBits: u32): void {
  entryBytes = hasIds ? offsetof<Entry>("high") : offsetof<Entry>();
  highMask = hasIds ? 0 : u32.MAX_VALUE;
  nextNumber = firstNumber;
  seed = u64(randomBits) * 0x9e3779b9_7f4a7c15;
  reserve(slots);
}

export function keysAddress(): usize {
  return keys;
}

export function sizesAddress(): usize {
  return sizes;
}

export function numbersAddress(): usize {
  return numbers;
}

export function newsAddress(): usize {
  return news;
}

export function newsLength(): i32 {
  return newsCount;
}

function entryAt(slot: u32): Entry {
  return changetype<Entry>(table + usize(slot) * entryBytes);
}

/** Homes keep their order as the table grows. */
function homeOf(low: u64): u32 {
  let mixed = (low ^ seed) * 0xd6e8feb8_6659fd93;
  mixed = (mixed ^ (mixed >> 32)) * 0xd6e8feb8_6659fd93;
  return u32(((mixed >> 32) * slots) >> 32);
}

/**
 * Writes the number of each of the first `count` keys, and returns the next number to be given. Where other tables
 * came first, `skipsKnown` leaves the numbers that they wrote. Unless it `adds`, a new key gets −1.
 */
export function number(count: i32, skipsKnown: bool, adds: bool): i32 {
  newsCount = 0;
  for (let first = 0; first < count; first += LOOK_AHEAD) {
    const length = min(LOOK_AHEAD, count - first);
    if (adds && 4 * u64(entries + LOOK_AHEAD) > 3 * u64(slots)) grow();
    fetchHomes(first, length);
    numberSome(first, length, skipsKnown, adds);
  }
  return nextNumber;
}

/** No branch waits for these loads, so the processor fetches many entries at once, each with those after it. */
function fetchHomes(first: usize, length: usize): void {
  for (let i: usize = 0; i < length; i++) {
    store<Entry>(4 * i, entryAt(homeOf(load<u64>((first + i) * KEY_BYTES, keys))), homes);
  }
  let sum = 0;
  for (let i: usize = 0; i < length; i++) {
    const home = load<usize>(4 * i, homes);
    sum += load<i32>(home) + load<i32>(home, CACHE_LINE - 4);
  }
  store<i32>(sink, sum);
}

function numberSome(first: usize, length: usize, skipsKnown: bool, adds: bool): void {
  const step = entryBytes;
  const mask = highMask;
  const end = changetype<usize>(entryAt(slots));
  let newsEnd = usize(newsCount);
  for (let row = first; row < first + length; row++) {
    if (skipsKnown && load<i32>(4 * row, numbers) >= 0) continue;
    const low = load<u64>(row * KEY_BYTES, keys);
    const high = load<u32>(row * KEY_BYTES + 8, keys);
    const home = load<Entry>(4 * (row - first), homes);
    let entry = home;
    while ((entry.low !== low || ((entry.high ^ high) & mask) !== 0) && entry.mark !== 0) {
      const next = changetype<usize>(entry) + step;
      entry = changetype<Entry>(next === end ? table : next);
    }
    const size = load<f64>(8 * row, sizes);
    if (entry.mark === 0 ? adds : size > f64(entry.size)) {
      if (entry.mark === 0) add(entry, low, high);
      entry.size = size < f64(u32.MAX_VALUE) ? u32(size) : u32.MAX_VALUE;
      store<usize>(4 * newsEnd++, row, news);
    }
    store<i32>(4 * row, entry.mark - 1, numbers);
    // Keys that are asked for often thus stay where they are looked for first.
    if (entry !== home && entry.mark !== 0) swap(entry, home);
  }
  newsCount = i32(newsEnd);
}

// @inline
function add(entry: Entry, low: u64, high: u32): void {
  entry.low = low;
  if (highMask !== 0) entry.high = high;
  entry.mark = ++nextNumber;
  entries++;
}

/** With room for the loads that look beyond an entry. */
function reserve(wantedSlots: u32): void {
  const pages = i32((table + u64(wantedSlots + 4) * entryBytes) >> PAGE_BITS) + 1;
  if (pages > memory.size() && memory.grow(pages - memory.size()) < 0) outOfMemory();
}

/**
 * By half, from the last slot to the first. An entry's new home is nearly always beyond its old slot, where all have
 * moved already. The few for which it is not wait after the table's end.
 */
function grow(): void {
  const oldSlots = slots;
  slots += slots >> 1;
  reserve(slots);
  let waitingEnd = slots;
  for (let slot = oldSlots; slot-- > 0; ) {
    if (entryAt(slot).mark === 0) continue;
    const home = homeOf(entryAt(slot).low);
    let free = home <= slot ? slots : home;
    while (free < slots && entryAt(free).mark !== 0) free++;
    if (free === slots) {
      free = waitingEnd++;
      reserve(waitingEnd);
    }
    swap(entryAt(slot), entryAt(free));
  }
  for (let waiting = slots; waiting < waitingEnd; waiting++) {
    let free = homeOf(entryAt(waiting).low);
    while (entryAt(free).mark !== 0) free = free + 1 === slots ? 0 : free + 1;
    swap(entryAt(waiting), entryAt(free));
  }
}

// @inline
function swap(one: Entry, other: Entry): void {
  const start = v128.load(changetype<usize>(one));
  v128.store(changetype<usize>(one), v128.load(changetype<usize>(other)));
  v128.store(changetype<usize>(other), start);
  if (highMask === 0) return;
  const high = one.high;
  one.high = other.high;
  other.high = high;
}
