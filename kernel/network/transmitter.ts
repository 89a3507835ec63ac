import { List } from "../support/table";
import { Lane } from "./event-queue";

/** What limits a face's bandwidth. Data takes its time to send, and waits for that first in, first out. */
@unmanaged
export class Transmitter {
  /** When the last packet that it has taken will have left. */
  freeAt: f64;
  bytesPerSecond: f64;
  /** The size for which the face's `dataDelay` holds. */
  usualBytes: f64;
  /** Packets that may wait, beside the one being sent. */
  queue: i32;
  /** For Data that has had to wait, or is not of the usual size. */
  lane: Lane;
  /** From `head` on: when each waiting packet will start to be sent. */
  starts: List<f64>;
  private head: i32;

  /** Takes a packet at `now`, and moves `freeAt` to when it will have left. False if the queue is full. */
  @inline
  take(now: f64, bytes: f64): bool {
    if (this.freeAt > now && !this.enqueue(now)) return false;
    this.freeAt = max(now, this.freeAt) + bytes / this.bytesPerSecond;
    return true;
  }

  /** Forgets the packets that it has taken. */
  empty(now: f64): void {
    if (this.freeAt <= now) return;
    this.freeAt = now;
    this.starts.length = 0;
    this.head = 0;
  }

  private enqueue(now: f64): bool {
    const starts = this.starts;
    while (this.head < starts.length && starts.items[this.head] <= now) this.head++;
    const waiting = starts.length - this.head;
    if (waiting >= this.queue) return false;
    if (this.head > waiting) {
      memory.copy(starts.start, starts.start + usize(this.head) * sizeof<f64>(), usize(waiting) * sizeof<f64>());
      starts.length = waiting;
      this.head = 0;
    }
    starts.push(this.freeAt);
    return true;
  }
}
