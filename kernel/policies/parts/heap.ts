import { Slot } from "../../cache/slot";
import { create } from "../../support/memory";
import { Growable } from "../../support/table";

/** A slot that stands in a heap. */
@unmanaged
export class Ranked extends Slot {
  place: i32;
  /** Requests that the policy has counted. */
  count: u32;
}

@unmanaged
class HeapCell {
  priority: f64;
  /** When the priority was set. */
  order: u64;
  slot: Ranked;

  @inline
  precedes(priority: f64, order: u64): bool {
    return this.priority < priority || (this.priority === priority && this.order < order);
  }
}

const CELL_BYTES: usize = 24;

/** Slots by priority, lowest first. Among equals, the one that was set first comes first. The root is place 1. */
export class Heap {
  private readonly cells: Growable = create<Growable>();
  private size: i32 = 0;
  private changes: u64 = 0;

  /** Of a heap that is not empty. */
  @inline
  get first(): Ranked {
    return this.cell(1).slot;
  }

  @inline
  priorityOf(slot: Ranked): f64 {
    return this.cell(slot.place).priority;
  }

  add(slot: Ranked, priority: f64): void {
    this.cells.ensure(u64(++this.size + 1) * CELL_BYTES);
    this.settle(this.size, slot, priority, ++this.changes);
  }

  @inline
  change(slot: Ranked, priority: f64): void {
    this.settle(slot.place, slot, priority, ++this.changes);
  }

  remove(slot: Ranked): void {
    const last = this.cell(this.size--);
    if (last.slot !== slot) this.settle(slot.place, last.slot, last.priority, last.order);
  }

  /** Moves the hole at `start` up or down to where the slot belongs, and puts it there. */
  private settle(start: i32, slot: Ranked, priority: f64, order: u64): void {
    let hole = start;
    for (; hole > 1 && !this.cell(hole >> 1).precedes(priority, order); hole >>= 1) this.copy(hole >> 1, hole);
    for (let child = 2 * hole; child <= this.size; child = 2 * hole) {
      const left = this.cell(child);
      if (child < this.size && this.cell(child + 1).precedes(left.priority, left.order)) child++;
      if (!this.cell(child).precedes(priority, order)) break;
      this.copy(child, hole);
      hole = child;
    }
    this.put(hole, slot, priority, order);
  }

  @inline
  private cell(place: i32): HeapCell {
    return changetype<HeapCell>(this.cells.start + usize(place) * CELL_BYTES);
  }

  @inline
  private copy(from: i32, to: i32): void {
    const cell = this.cell(from);
    this.put(to, cell.slot, cell.priority, cell.order);
  }

  @inline
  private put(place: i32, slot: Ranked, priority: f64, order: u64): void {
    const cell = this.cell(place);
    cell.priority = priority;
    cell.order = order;
    cell.slot = slot;
    slot.place = place;
  }
}
