import { grown } from "../../../structures/grow.js";
import { IntMap } from "../../../structures/int-map.js";
import { SlotList } from "../../../structures/slot-list.js";
import { SlotPool } from "../../../structures/slot-pool.js";

/** So that a tiny cache still remembers enough to tell objects apart. */
const LEAST_SCALE = 16;

/** Keeps figures of its own for each entry of a `History`. */
export interface Historian {
  /** Entries below `entries` may be used from now on. */
  reserveEntries(entries: number): void;
  remember(entry: number, object: number): void;
  forget(entry: number): void;
}

/**
 * The objects that a policy knows about: all that are stored, and the absent ones that it has dealt with most recently.
 * Each has an entry, a small whole number from 1 that is reused once the object is forgotten.
 */
export class History {
  private readonly entries = new IntMap();
  private readonly absent = new SlotList();
  private objects = new Int32Array(0);
  private isStored = new Uint8Array(0);
  private entryInSlot = new Int32Array(0);
  private stored = 0;
  /** The size of the cache in objects, whatever its unit: the most that it has held at once. */
  scale = LEAST_SCALE;
  private readonly pool = new SlotPool((entries) => {
    this.absent.reserve(entries);
    this.objects = grown(this.objects, entries);
    this.isStored = grown(this.isStored, entries);
    this.historian.reserveEntries(entries);
  });

  /** Up to `depth` absent objects are remembered for each that the cache has held at once. */
  constructor(
    private readonly depth: number,
    private readonly historian: Historian,
  ) {}

  /** Objects remembered, stored or not. */
  get size(): number {
    return this.pool.size;
  }

  reserve(slots: number): void {
    this.entryInSlot = grown(this.entryInSlot, slots);
  }

  entryIn(slot: number): number {
    return this.entryInSlot[slot];
  }

  objectOf(entry: number): number {
    return this.objects[entry];
  }

  /** The entry of an object. If it is not stored, it becomes the last to be forgotten. */
  recall(object: number): number {
    let entry = this.entries.get(object);
    if (this.isStored[entry] === 1) return entry;
    if (entry === 0) entry = this.create(object);
    else this.absent.remove(entry);
    this.absent.push(entry);
    return entry;
  }

  /** Notes that an object now occupies `slot`, and returns its entry. */
  store(slot: number, object: number): number {
    const entry = this.recall(object);
    this.absent.remove(entry);
    this.entryInSlot[slot] = entry;
    this.isStored[entry] = 1;
    this.scale = Math.max(this.scale, ++this.stored);
    return entry;
  }

  evict(slot: number): void {
    this.absent.push(this.entryInSlot[slot]);
    this.isStored[this.entryInSlot[slot]] = 0;
    this.stored--;
  }

  private create(object: number): number {
    const limit = this.depth * this.scale;
    while (this.size - this.stored >= limit) this.forget(this.absent.shift());
    const entry = this.pool.take();
    this.objects[entry] = object;
    this.entries.set(object, entry);
    this.historian.remember(entry, object);
    return entry;
  }

  private forget(entry: number): void {
    this.historian.forget(entry);
    this.entries.delete(this.objects[entry]);
    this.pool.release(entry);
  }
}
