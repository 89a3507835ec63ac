/** Somewhere to put blocks of bytes aside until the whole trace has been read. */
export interface Spool {
  /** Keeps a copy of `block`, and returns the handle by which to read it. */
  write(block: Uint8Array): number;
  /** Fills `block`, which is as long as the one written. */
  read(handle: number, block: Uint8Array): void;
}

export class MemorySpool implements Spool {
  private readonly blocks: Uint8Array[] = [];

  write(block: Uint8Array): number {
    return this.blocks.push(block.slice()) - 1;
  }

  read(handle: number, block: Uint8Array): void {
    block.set(this.blocks[handle]);
  }
}
