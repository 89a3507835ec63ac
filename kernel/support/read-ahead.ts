import { Table } from "./table";

/** The most addresses that are noted between two reads. */
export const MOST_NOTED = 256;

/**
 * WebAssembly cannot prefetch, so the kernel reads ahead instead. It notes the addresses that it will soon need, and
 * then reads them all in a loop so short that their cache misses overlap. That changes no result.
 */
@unmanaged
class ReadAhead {
  private count: i32;
  /** What was read. Keeping it stops the compilers from dropping the reads. */
  sum: usize;

  /** Address 0 may be noted too, which spares the caller a branch. */
  @inline
  note(address: usize): void {
    noted[this.count++] = address;
  }

  read(): void {
    let sum: usize = 0;
    for (let i = this.count - 1; i >= 0; i--) sum ^= load<usize>(noted[i]);
    this.sum = sum;
    this.count = 0;
  }
}

const noted = changetype<Table<usize>>(memory.data(MOST_NOTED * sizeof<usize>()));
export const readAhead = changetype<ReadAhead>(memory.data(offsetof<ReadAhead>()));
