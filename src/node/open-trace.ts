import { readSync, statSync } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import { setImmediate as nextTurn } from "node:timers/promises";
import { InputError } from "../errors/input-error.js";
import type { ByteStream } from "../formats/byte-reader.js";
import type { TraceOptions } from "../formats/trace/options.js";
import { readTraceWith } from "../formats/trace/read-trace.js";
import { sum } from "../math/statistics.js";
import type { TraceStream } from "../workload/trace.js";
import { gunzip } from "./gunzip.js";
import { fileError, inputName } from "./read-file.js";
import { ScanThreads } from "./scan-threads.js";
import { threadCount } from "./threads.js";

/** Small enough to stay in the processor's cache until it is used. */
const READ_BYTES = 2 ** 18;
/** Handing a read to another thread costs more than a small one takes. */
const READ_AHEAD_BYTES = 2 ** 20;
/** Reads between turns of the event loop. */
const READS_A_TURN = 64;
/** With more, they would wait for the one that numbers the objects. */
const MOST_READING_THREADS = 4;

export interface OpenTraceOptions extends TraceOptions {
  /** Threads that read a long text log, this one among them. By default one for each processor, up to four. */
  readonly threads?: number;
  /** Bytes of the files, as they are stored. There is no total when one is a pipe. */
  readonly onProgress?: (bytesRead: number, totalBytes: number | undefined) => void;
}

/** Reads log files, one after another, as one trace. `-` is standard input. A missing file is refused at once. */
export function openTrace(paths: string | readonly string[], options: OpenTraceOptions = {}): TraceStream {
  const list = typeof paths === "string" ? [paths] : paths;
  if (list.indexOf("-") !== list.lastIndexOf("-")) throw new InputError("standard input (-) can be read only once.");
  const total = sum(list.map(sizeOf));
  const threads = threadCount(MOST_READING_THREADS, options.threads);
  let bytesRead = 0;

  async function* read(path: string): ByteStream {
    try {
      for await (const piece of path === "-" ? process.stdin : readFile(path, threads > 1)) {
        bytesRead += piece.length;
        options.onProgress?.(bytesRead, Number.isNaN(total) ? undefined : total);
        yield piece;
      }
    } catch (error) {
      throw fileError(error, path);
    }
  }
  return readTraceWith(
    threads > 1 ? new ScanThreads(threads - 1) : undefined,
    list.map((path) => ({ name: inputName(path), bytes: read(path) })),
    { ...options, gunzip },
  );
}

/** NaN for a pipe. */
function sizeOf(path: string): number {
  try {
    const stats = path === "-" ? undefined : statSync(path);
    return stats?.isFile() ? stats.size : Number.NaN;
  } catch (error) {
    throw fileError(error, path);
  }
}

async function* readFile(path: string, hasThreads: boolean): ByteStream {
  const file = await open(path);
  try {
    // A pipe may keep a read waiting for any time.
    yield* hasThreads || !(await file.stat()).isFile() ? readAhead(file) : readHere(file);
  } finally {
    await file.close();
  }
}

async function* readHere({ fd }: FileHandle): ByteStream {
  const buffer = new Uint8Array(READ_BYTES);
  for (let length = readSync(fd, buffer), reads = 1; length > 0; length = readSync(fd, buffer), reads++) {
    yield buffer.subarray(0, length);
    if (reads % READS_A_TURN === 0) await nextTurn();
  }
}

/** Two buffers take turns: one is filled while the other is used, and neither is left to the garbage collector. */
async function* readAhead(file: FileHandle): ByteStream {
  const readInto = (buffer: Uint8Array): Promise<{ buffer: Uint8Array; bytesRead: number }> => {
    const reading = file.read(buffer, 0, buffer.length);
    // A failure is thrown where the read is awaited; until then it must not count as unhandled.
    reading.catch(() => undefined);
    return reading;
  };
  let spare: Uint8Array = new Uint8Array(READ_AHEAD_BYTES);
  for (let last = await readInto(new Uint8Array(READ_AHEAD_BYTES)); last.bytesRead > 0; ) {
    const next = readInto(spare);
    yield last.buffer.subarray(0, last.bytesRead);
    spare = last.buffer;
    last = await next;
  }
}
