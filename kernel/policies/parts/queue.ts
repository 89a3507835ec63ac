import { Slot } from "../../cache/slot";
import { create } from "../../support/memory";

/** A slot that stands in a queue. */
@unmanaged
export class Queued extends Slot {
  older: Queued;
  newer: Queued;
  /** Which of the policy's queues it is in. */
  segment: u8;
  /** Hits that the policy remembers. */
  hits: u8;

  @inline
  leaveQueue(): void {
    const older = this.older;
    const newer = this.newer;
    older.newer = newer;
    newer.older = older;
  }
}

/** Slots from oldest to newest: a ring that the queue itself closes. */
@unmanaged
export class Queue extends Queued {
  /** The room that its objects take, where the policy keeps count of that. */
  used: f64;

  @inline
  get isEmpty(): bool {
    return this.newer === this;
  }

  /** Of a queue that is not empty. */
  @inline
  get oldest(): Queued {
    return this.newer;
  }

  /** Adds a slot as the newest. */
  @inline
  push(slot: Queued): void {
    const newest = this.older;
    slot.older = newest;
    slot.newer = this;
    newest.newer = slot;
    this.older = slot;
  }

  /** Makes one of its slots the newest. */
  @inline
  renew(slot: Queued): void {
    slot.leaveQueue();
    this.push(slot);
  }
}

export function newQueue(): Queue {
  const queue = create<Queue>();
  queue.older = queue;
  queue.newer = queue;
  return queue;
}
