// The memory that a reader shares with its scanning threads: slots, each for a block of text and for its rows.
import type { MessagePort } from "node:worker_threads";
import type { LineBlock } from "../formats/trace/blocks.js";
import type { Scan } from "../formats/trace/rows.js";
import type { Setup } from "../formats/trace/scanner.js";

/** Enough for the shortest lines. Memory is only taken as it is written. */
const ROWS_BYTES = 2 ** 24;

export interface SlotMemory {
  readonly control: Int32Array;
  readonly texts: readonly Uint8Array[];
  readonly rows: readonly SharedArrayBuffer[];
}

export interface ThreadData {
  readonly memory: SlotMemory;
  readonly port: MessagePort;
}

/** From the reader: how to scan from now on. */
export interface Order {
  readonly setup: Setup;
  readonly version: number;
}

/** From a thread: the scans of a block, whose columns lie in its slot. */
export interface ScannedBlock {
  readonly slot: number;
  readonly block: number;
  readonly version: number;
  readonly scans: readonly Scan[];
}

export enum SlotState {
  free,
  /** It has a block that nobody has begun. */
  waiting,
  taken,
  /** The thread has done what it could. */
  returned,
  /** The reader has gone on without the thread that is still at it. */
  abandoned,
  /** The reader has it back. */
  withdrawn,
}

/** The words of `control` for each slot. The very first word counts offers, for threads to wait on. */
enum Word {
  state = 1,
  block,
  length,
  isLast,
}
const WORDS = 4;

export class SlotTable {
  constructor(readonly memory: SlotMemory) {}

  static create(slots: number, textBytes: number): SlotTable {
    return new SlotTable({
      control: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT * (1 + WORDS * slots))),
      texts: Array.from({ length: slots }, () => new Uint8Array(new SharedArrayBuffer(textBytes))),
      rows: Array.from({ length: slots }, () => new SharedArrayBuffer(ROWS_BYTES)),
    });
  }

  textOf(slot: number): Uint8Array {
    return this.memory.texts[slot];
  }

  /** Blocks are numbered from 1 as they are offered. */
  blockIn(slot: number): number {
    return this.read(slot, Word.block);
  }

  set(slot: number, state: SlotState): void {
    Atomics.store(this.memory.control, WORDS * slot + Word.state, state);
  }

  // For the reader

  findFree(): number {
    return this.memory.texts.findIndex((_, slot) => this.read(slot, Word.state) === SlotState.free);
  }

  offer(slot: number, { length, isLast }: LineBlock, block: number): void {
    const { control } = this.memory;
    control.set([block, length, Number(isLast)], WORDS * slot + Word.block);
    this.set(slot, SlotState.waiting);
    Atomics.add(control, 0, 1);
    Atomics.notify(control, 0, 1);
  }

  /** Takes a slot back. False if a thread is still at it. Its text stays until the reader itself fills it again. */
  withdraw(slot: number): boolean {
    return (
      this.change(slot, SlotState.waiting, SlotState.withdrawn) ||
      !this.change(slot, SlotState.taken, SlotState.abandoned)
    );
  }

  // For threads

  /** Waits until it has taken the newest block that nobody has begun. */
  take(): LineBlock & { readonly slot: number } {
    const { control, texts } = this.memory;
    for (;;) {
      const offers = Atomics.load(control, 0);
      const waiting = [...texts.keys()].filter((slot) => this.read(slot, Word.state) === SlotState.waiting);
      const [slot] = waiting.sort((a, b) => this.blockIn(b) - this.blockIn(a));
      if (slot === undefined) Atomics.wait(control, 0, offers);
      else if (this.change(slot, SlotState.waiting, SlotState.taken)) {
        return { slot, length: this.read(slot, Word.length), isLast: this.read(slot, Word.isLast) === 1 };
      }
    }
  }

  giveBack(slot: number): void {
    if (!this.change(slot, SlotState.taken, SlotState.returned)) this.set(slot, SlotState.free);
  }

  private read(slot: number, word: Word): number {
    return Atomics.load(this.memory.control, WORDS * slot + word);
  }

  private change(slot: number, from: SlotState, to: SlotState): boolean {
    return Atomics.compareExchange(this.memory.control, WORDS * slot + Word.state, from, to) === from;
  }
}

/** To the start of `to`. Where memory is shared, `set` goes word by word or even byte by byte; `fill` does not. */
export function copyBytes(from: ArrayBufferView, to: ArrayBufferView): void {
  const bytes = new Uint8Array(from.buffer, from.byteOffset, from.byteLength);
  if (bytes.length > 0) Buffer.from(to.buffer, to.byteOffset, bytes.length).fill(bytes);
}
