import { allocate, create } from "./memory";

const FIRST_RECORDS: usize = 8;
const LARGEST_CHUNK: usize = 1 << 18;

/** A record that is not in use. Its first word keeps what it held. */
@unmanaged
class Spare {
  kept: u32;
  next: Spare | null;
}

/** A stretch of records, of which those before `unused` have been handed out. */
@unmanaged
class Chunk {
  earlier: Chunk | null;
  start: usize;
  unused: usize;
  end: usize;
}

/** Hands out records of one size and takes them back. A record never moves, so records can point at each other. */
@unmanaged
export class Pool {
  private spare: Spare | null;
  private chunk: Chunk | null;
  recordBytes: usize;

  /** A record with whatever it last held. */
  @inline
  take(): usize {
    const spare = this.spare;
    if (spare === null) return this.takeNew();
    this.spare = spare.next;
    return changetype<usize>(spare);
  }

  @inline
  giveBack(record: usize): void {
    changetype<Spare>(record).next = this.spare;
    this.spare = changetype<Spare>(record);
  }

  /** Visits every record that was ever handed out, whether or not it has been given back. */
  forEach<Context>(context: Context, visit: (context: Context, record: usize) => void): void {
    for (let chunk = this.chunk; chunk !== null; chunk = (chunk as Chunk).earlier) {
      for (let record = chunk.start; record < chunk.unused; record += this.recordBytes) visit(context, record);
    }
  }

  private takeNew(): usize {
    const last = this.chunk;
    const chunk = last === null || last.unused === last.end ? this.addChunk(last) : last;
    chunk.unused += this.recordBytes;
    return chunk.unused - this.recordBytes;
  }

  private addChunk(earlier: Chunk | null): Chunk {
    let bytes = FIRST_RECORDS * this.recordBytes;
    if (earlier !== null) bytes = earlier.end - earlier.start;
    if (earlier !== null && bytes < LARGEST_CHUNK) bytes *= 2;
    const chunk = create<Chunk>();
    chunk.earlier = earlier;
    chunk.start = allocate(bytes);
    chunk.unused = chunk.start;
    chunk.end = chunk.start + bytes;
    this.chunk = chunk;
    return chunk;
  }
}

export function newPool(recordBytes: usize): Pool {
  const pool = create<Pool>();
  pool.recordBytes = (recordBytes + 7) & ~7;
  return pool;
}
