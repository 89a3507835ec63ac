import { countBits } from "../math/count-bits.js";
import { withRoom } from "./grow.js";

const LEAST_WORDS = 4;
/** Stamps for each object. More make renumbering rarer, at four bytes for every sixteen. */
const SLACK = 4;

/**
 * LRU stack distances (Mattson et al., "Evaluation techniques for storage hierarchies") in logarithmic time. Each
 * request takes the next stamp. A bit marks each object's latest stamp, and a Fenwick tree counts the bits of whole
 * words. Stamps are renumbered when they run out, so memory follows the objects, not the requests.
 */
export class StackDistances {
  /** Each object's latest stamp, from 1; 0 before its first request. */
  private stamps = new Int32Array(0);
  private bits = new Int32Array(LEAST_WORDS);
  private tree = new Int32Array(LEAST_WORDS + 1);
  private lastStamp = 0;
  private seen = 0;

  /** Makes room for objects 0 to `objects` − 1. */
  reserve(objects: number): void {
    this.stamps = withRoom(this.stamps, objects);
  }

  /** The least number of objects that an LRU cache must hold for this request to hit; 0 for an object's first. */
  request(object: number): number {
    if (this.lastStamp + 1 === 32 * this.bits.length) this.renumber();
    const previous = this.stamps[object];
    let distance = 0;
    if (previous === 0) this.seen++;
    else {
      distance = this.seen - this.marksBelow(previous);
      this.flip(previous, -1);
    }
    this.stamps[object] = ++this.lastStamp;
    this.flip(this.lastStamp, 1);
    return distance;
  }

  private marksBelow(stamp: number): number {
    const { tree } = this;
    let marks = countBits(this.bits[stamp >> 5] & ~(-1 << stamp));
    for (let node = stamp >> 5; node > 0; node &= node - 1) marks += tree[node];
    return marks;
  }

  private flip(stamp: number, change: number): void {
    const { tree } = this;
    this.bits[stamp >> 5] ^= 1 << stamp;
    for (let node = (stamp >> 5) + 1; node < tree.length; node += node & -node) tree[node] += change;
  }

  private renumber(): void {
    const { stamps, seen } = this;
    for (let object = 0; object < stamps.length; object++) {
      if (stamps[object] !== 0) stamps[object] = this.marksBelow(stamps[object]) + 1;
    }
    this.bits = new Int32Array(LEAST_WORDS + Math.ceil((SLACK * seen) / 32));
    this.tree = new Int32Array(this.bits.length + 1);
    for (let stamp = 1; stamp <= seen; stamp++) this.flip(stamp, 1);
    this.lastStamp = seen;
  }
}
