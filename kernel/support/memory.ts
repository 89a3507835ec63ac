/** Throws in the host: the instance has no room for what is asked. */
declare function outOfMemory(): void;

/** An instance addresses 4 GiB. The rest is left for the small objects that `new` makes. */
const MOST_BYTES: u64 = (u64(4096) - 96) << 20;
/** The most that the runtime hands out at once. It takes from one end of memory, so pieces are adjacent. */
const PIECE: u64 = 1 << 29;
export const CACHE_LINE: usize = 64;

/** For each power of two, the first block of that size that was given back. A block's first word names the next. */
const spareBlocks = memory.data(32 * sizeof<usize>());

/** The bytes that this instance has handed out. */
export function bytesUsed(): f64 {
  return f64(heap.alloc(0));
}

/**
 * Zeroed memory that is never given back. The machine commits a page only when it is first touched. It is zero only
 * because nobody has used it, so the kernel must not call what frees memory, such as the standard library's `sort`.
 */
export function allocate(bytes: u64): usize {
  const alignment: usize = bytes < CACHE_LINE ? 8 : CACHE_LINE;
  const start = heap.alloc(0);
  if (u64(start) + bytes > MOST_BYTES) outOfMemory();
  for (let left = i64(bytes + alignment); left > 0; left -= PIECE) {
    // The runtime notes each piece's length in the word before it, and never reads that again.
    store<usize>(heap.alloc(usize(min<u64>(left, PIECE))) - sizeof<usize>(), 0);
  }
  return (start + alignment - 1) & ~(alignment - 1);
}

/** A zeroed record of an unmanaged class. */
export function create<T>(): T {
  return changetype<T>(allocate(offsetof<T>()));
}

/** Zeroed memory for a table that may be outgrown. `bytes` is a power of two. */
export function takeBlock(bytes: u64): usize {
  if (bytes > MOST_BYTES) outOfMemory();
  const list = spareBlocks + usize(ctz(bytes)) * sizeof<usize>();
  const block = load<usize>(list);
  if (block === 0) return allocate(bytes);
  store<usize>(list, load<usize>(block));
  memory.fill(block, 0, usize(bytes));
  return block;
}

export function returnBlock(block: usize, bytes: u64): void {
  const list = spareBlocks + usize(ctz(bytes)) * sizeof<usize>();
  store<usize>(block, load<usize>(list));
  store<usize>(list, block);
}

/** The least power of two that is not below `value`. */
export function powerOfTwo(value: u64): u64 {
  return value <= 1 ? 1 : u64(1) << (64 - clz(value - 1));
}
