import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { type BlockCutter, type Blocks, type LineBlock, MOST_BLOCK_BYTES } from "../formats/trace/blocks.js";
import type { ScanHelpers } from "../formats/trace/reading.js";
import type { Scan } from "../formats/trace/rows.js";
import type { Setup } from "../formats/trace/scanner.js";
import { copyBytes, type Order, type ScannedBlock, SlotState, SlotTable, type ThreadData } from "./scan-slots.js";

/** Blocks that are read ahead, for each thread. */
const LEAD = 4;
/** A shorter log is read before a thread would have started. */
const BLOCKS_WORTH_THREADS = 24;

/** A block that has been read ahead. */
interface Queued extends LineBlock {
  readonly slot: number;
}

/**
 * Threads that scan blocks ahead of the reader. They take the newest that waits, and the reader takes the oldest and
 * scans it itself if nobody has, so the work divides itself and the reader never waits. A scan is used only if it was
 * made under the setup that the reader has by then, so the result does not depend on the threads.
 */
export class ScanThreads implements ScanHelpers {
  /** Blocks whose scan came from another thread. */
  blocksScanned = 0;
  private slots?: SlotTable;
  private readonly threads: { readonly worker: Worker; readonly port: MessagePort }[] = [];
  private readonly answers = new Map<number, ScannedBlock>();
  private blocksRead = 0;
  private setup?: Setup;
  private version = 0;

  constructor(
    private readonly count: number,
    private readonly blocksBeforeStart = BLOCKS_WORTH_THREADS,
  ) {}

  share(cutter: BlockCutter): Blocks {
    const queue: Queued[] = [];
    /** The slot whose rows the reader is using. */
    let lent: number | undefined;
    const next = async (target: Uint8Array, setup?: Setup): Promise<LineBlock | undefined> => {
      if (this.slots === undefined && this.blocksRead++ < this.blocksBeforeStart) return cutter.next(target);
      const slots = this.slots ?? this.start();
      if (lent !== undefined) slots.set(lent, SlotState.free);
      if (setup !== undefined && setup !== this.setup) this.announce(setup);
      while (queue.length < LEAD * (this.count + 1)) {
        const block = await cutter.next(target);
        if (block === undefined) break;
        const slot = slots.findFree();
        copyBytes(target.subarray(0, block.length), slots.textOf(slot));
        queue.push({ ...block, slot });
        slots.offer(slot, block, ++this.blocksRead);
      }

      const block = queue.shift();
      lent = undefined;
      if (block === undefined) return undefined;
      // A thread that is still at the block frees its slot itself.
      const isOurs = slots.withdraw(block.slot);
      const scans = isOurs && setup !== undefined ? this.scansOf(block.slot) : undefined;
      if (scans === undefined) copyBytes(slots.textOf(block.slot).subarray(0, block.length), target);
      else this.blocksScanned++;
      if (isOurs) lent = block.slot;
      return { ...block, scans };
    };
    return { next };
  }

  close(): void {
    for (const { worker, port } of this.threads.splice(0)) {
      port.close();
      void worker.terminate();
    }
  }

  private start(): SlotTable {
    // Beside those in the queue, each thread may hold one that the reader has left to it.
    this.slots = SlotTable.create((LEAD + 1) * (this.count + 1), MOST_BLOCK_BYTES);
    for (let started = 0; started < this.count; started++) {
      const { port1, port2 } = new MessageChannel();
      const workerData: ThreadData = { memory: this.slots.memory, port: port2 };
      // A thread cannot start under some flags that it would inherit, such as --input-type.
      const worker = new Worker(new URL("./scan-thread.js", import.meta.url), {
        workerData,
        transferList: [port2],
        execArgv: [],
      });
      // Without the thread, the reader only has more to do.
      worker
        .on("error", (error) => process.emitWarning(`A thread that reads logs has failed: ${error.message}`))
        .unref();
      this.threads.push({ worker, port: port1 });
    }
    return this.slots;
  }

  private announce(setup: Setup): void {
    this.setup = setup;
    const order: Order = { setup, version: ++this.version };
    for (const { port } of this.threads) port.postMessage(order);
  }

  private scansOf(slot: number): readonly Scan[] | undefined {
    for (const { port } of this.threads) {
      for (let next = receiveMessageOnPort(port); next !== undefined; next = receiveMessageOnPort(port)) {
        const answer: ScannedBlock = next.message;
        if (answer.block > (this.answers.get(answer.slot)?.block ?? 0)) this.answers.set(answer.slot, answer);
      }
    }
    const answer = this.answers.get(slot);
    const isCurrent =
      answer !== undefined && answer.block === this.slots?.blockIn(slot) && answer.version === this.version;
    return isCurrent ? answer.scans : undefined;
  }
}
