import { MAX_LINE_BYTES } from "../../kernel/scan-terms.js";
import { ByteReader, type ByteStream } from "../byte-reader.js";
import type { Scan } from "./rows.js";
import type { Setup } from "./scanner.js";

/** Small enough to stay in the processor's cache while it is scanned. */
const BLOCK_BYTES = 2 ** 19;
/** A block grows until a line ends in it, or its line is known to be too long. */
export const MOST_BLOCK_BYTES = MAX_LINE_BYTES + BLOCK_BYTES;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/** Whole lines of a log. */
export interface LineBlock {
  readonly length: number;
  readonly isLast: boolean;
  /** All its rows, if another thread has scanned it. The text is then not handed over. */
  readonly scans?: readonly Scan[];
}

export interface Blocks {
  /**
   * Puts the next block in `target`, which has room for the largest. With a `setup`, it may instead come scanned under
   * that. Nothing at the end of the log.
   */
  next(target: Uint8Array, setup?: Setup): Promise<LineBlock | undefined>;
}

/** Cuts text into blocks. Where it cuts depends on the text alone. */
export class BlockCutter implements Blocks {
  private readonly source: ByteReader;
  /** The start of a line that the last block left. */
  private rest = new Uint8Array(0);
  private hasEnded = false;

  constructor(text: ByteStream) {
    this.source = new ByteReader(text);
  }

  async next(target: Uint8Array): Promise<LineBlock | undefined> {
    if (this.hasEnded) return undefined;
    target.set(this.rest);
    let filled = this.rest.length;
    let length = 0;
    for (const wanted of [BLOCK_BYTES, MOST_BLOCK_BYTES]) {
      if (length > 0 || filled >= wanted) continue;
      filled += await this.source.fill(target.subarray(filled, wanted));
      this.hasEnded = filled < wanted;
      if (this.hasEnded) return { length: filled, isLast: true };
      length = endOfLines(target.subarray(0, filled));
    }
    length ||= filled;
    this.rest = target.slice(length, filled);
    return { length, isLast: false };
  }
}

/** 0 if no line ends. A CR among the last two bytes may be the start of CR LF, or of CR CR LF. */
function endOfLines(text: Uint8Array): number {
  const afterFeed = text.lastIndexOf(LINE_FEED) + 1;
  const afterReturn = text.subarray(afterFeed, -2).lastIndexOf(CARRIAGE_RETURN) + 1;
  return afterFeed + afterReturn;
}
