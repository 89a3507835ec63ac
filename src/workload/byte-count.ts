import { withRoom } from "../structures/grow.js";
import type { Batch } from "./batch.js";

/** Gives an object's largest logged size, once the whole trace has been read. */
export type LargestSize = (object: number) => number;

/** Adds up the bytes delivered. Whole objects without a size are counted by object, and priced at the end. */
export class ByteCount {
  private bytes = 0;
  private unsized = new Uint32Array(0);

  /** Adds the batch's requests from `from` on: those for which `chosen` holds 1, or else all. */
  add(batch: Batch, from: number, chosen?: Uint8Array): void {
    const { length, object, size, sent } = batch;
    let bytes = 0;
    if (sent !== undefined) {
      for (let at = from; at < length; at++) bytes += (chosen?.[at] ?? 1) * (sent[at] >= 0 ? sent[at] : size[at]);
    } else if (chosen === undefined) for (let at = from; at < length; at++) bytes += size[at];
    else for (let at = from; at < length; at++) bytes += chosen[at] * size[at];
    this.bytes += bytes;

    if (!batch.lacksSizes) return;
    this.unsized = withRoom(this.unsized, batch.objects);
    for (let at = from; at < length; at++) {
      if (size[at] === 0 && (sent === undefined || Number.isNaN(sent[at])))
        this.unsized[object[at]] += chosen?.[at] ?? 1;
    }
  }

  total(largestSize: LargestSize): number {
    return this.unsized.reduce(
      (bytes, count, object) => (count > 0 ? bytes + count * largestSize(object) : bytes),
      this.bytes,
    );
  }
}
