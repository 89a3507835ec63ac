// MurmurHash3's x64 128-bit variant, by Austin Appleby. Objects are told apart by 96 of those bits: among the 250
// million names that a trace may have, two agree with a chance of 4 in 10^13.

const FIRST_FACTOR: u64 = 0x87c37b91_114253d5;
const SECOND_FACTOR: u64 = 0x4cf5ad43_2745937f;

/** From the byte at 16 − n on, a mask that keeps the first n bytes of a vector. */
const MASKS = memory.data<u64>([u64.MAX_VALUE, u64.MAX_VALUE, 0, 0]);

// @inline
function scrambleFirst(word: u64): u64 {
  return rotl<u64>(word * FIRST_FACTOR, 31) * SECOND_FACTOR;
}

// @inline
function scrambleSecond(word: u64): u64 {
  return rotl<u64>(word * SECOND_FACTOR, 33) * FIRST_FACTOR;
}

// @inline
function avalanche(word: u64): u64 {
  let mixed = (word ^ (word >> 33)) * 0xff51afd7_ed558ccd;
  mixed = (mixed ^ (mixed >> 33)) * 0xc4ceb9fe_1a85ec53;
  return mixed ^ (mixed >> 33);
}

/** Writes 16 bytes at `to`. */
export function fingerprint(start: usize, end: usize, seed: u32, to: usize): void {
  let first = u64(seed);
  let second = first;
  let at = start;
  for (; at + 16 <= end; at += 16) {
    first = (rotl<u64>(first ^ scrambleFirst(load<u64>(at)), 27) + second) * 5 + 0x52dce729;
    second = (rotl<u64>(second ^ scrambleSecond(load<u64>(at, 8)), 31) + first) * 5 + 0x38495ab5;
  }
  const mask = MASKS + 16 - (end - at);
  const length = u64(end - start);
  first ^= scrambleFirst(load<u64>(at) & load<u64>(mask)) ^ length;
  second ^= scrambleSecond(load<u64>(at, 8) & load<u64>(mask, 8)) ^ length;
  first += second;
  second = avalanche(second + first);
  first = avalanche(first) + second;
  store<u64>(to, first);
  store<u64>(to, second + first, 8);
}
