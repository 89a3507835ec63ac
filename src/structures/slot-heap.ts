import { grown } from "./grow.js";

/** Slots (whole numbers from 1) by priority, lowest first. Among equals, the one that was set first comes first. */
export class SlotHeap {
  private size = 0;
  private changes = 0;
  /** The slot at each place of a binary heap whose root is place 1. */
  private slots = new Int32Array(1);
  /** For each place, the priority and then when it was set. */
  private keys = new Float64Array(2);
  /** Each slot's place; 0 if it is absent. */
  private places = new Int32Array(1);

  /** Makes room for slots below `slots`. */
  reserve(slots: number): void {
    this.slots = grown(this.slots, slots);
    this.keys = grown(this.keys, 2 * slots);
    this.places = grown(this.places, slots);
  }

  priorityOf(slot: number): number {
    return this.keys[2 * this.places[slot]];
  }

  /** The first slot of a heap that is not empty. */
  first(): number {
    return this.slots[1];
  }

  /** Adds a slot, or changes its priority. */
  set(slot: number, priority: number): void {
    this.settle(this.places[slot] || ++this.size, slot, priority, ++this.changes);
  }

  /** Removes and returns the first slot. */
  shift(): number {
    const slot = this.slots[1];
    this.remove(slot);
    return slot;
  }

  /** Removes a slot that is in the heap. */
  remove(slot: number): void {
    const place = this.places[slot];
    const last = this.size--;
    if (last > place) this.settle(place, this.slots[last], this.keys[2 * last], this.keys[2 * last + 1]);
    this.places[slot] = 0;
  }

  /** Moves the hole at `start` up or down to where the slot belongs, and puts it there. */
  private settle(start: number, slot: number, priority: number, order: number): void {
    const { keys, size } = this;
    let hole = start;
    for (; hole > 1 && !this.precedes(hole >> 1, priority, order); hole >>= 1) this.copy(hole >> 1, hole);
    for (let child = 2 * hole; child <= size; child = 2 * hole) {
      if (child < size && this.precedes(child + 1, keys[2 * child], keys[2 * child + 1])) child++;
      if (!this.precedes(child, priority, order)) break;
      this.copy(child, hole);
      hole = child;
    }
    this.put(hole, slot, priority, order);
  }

  private precedes(place: number, priority: number, order: number): boolean {
    const own = this.keys[2 * place];
    return own < priority || (own === priority && this.keys[2 * place + 1] < order);
  }

  private copy(from: number, to: number): void {
    this.put(to, this.slots[from], this.keys[2 * from], this.keys[2 * from + 1]);
  }

  private put(place: number, slot: number, priority: number, order: number): void {
    this.slots[place] = slot;
    this.keys[2 * place] = priority;
    this.keys[2 * place + 1] = order;
    this.places[slot] = place;
  }
}
