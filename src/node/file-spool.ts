import { randomUUID } from "node:crypto";
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { messageOf } from "../errors/input-error.js";
import { MemorySpool, type Spool } from "../structures/spool.js";

/** Bytes. Up to this, a spool needs no disk. */
const KEPT_IN_MEMORY = 32e6;

/** A spool that spills into a temporary file. A handle is an offset in the file, or else negative. */
export class FileSpool implements Spool {
  private readonly memory = new MemorySpool();
  private file: number | undefined;
  private fileSize = 0;

  constructor(private room = KEPT_IN_MEMORY) {}

  write(block: Uint8Array): number {
    if (block.length <= this.room) {
      this.room -= block.length;
      return -1 - this.memory.write(block);
    }
    try {
      this.file ??= openNameless();
      writeFileSync(this.file, block);
    } catch (cause) {
      throw new Error(
        `The whole trace is needed first, but cannot be kept in ${tmpdir()}: ${messageOf(cause)}. ` +
          "Set TMPDIR (TEMP on Windows) to a folder with room.",
        { cause },
      );
    }
    this.fileSize += block.length;
    return this.fileSize - block.length;
  }

  read(handle: number, block: Uint8Array): void {
    if (handle < 0) this.memory.read(-1 - handle, block);
    else if (this.file === undefined || readSync(this.file, block, 0, block.length, handle) < block.length) {
      throw new Error("The temporary copy of the trace could not be read back.");
    }
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }
}

/** The file loses its name at once, so the system frees it however the process ends. */
function openNameless(): number {
  const path = join(tmpdir(), `cachenet-${randomUUID()}.spool`);
  const file = openSync(path, "wx+", 0o600);
  unlinkSync(path);
  return file;
}
