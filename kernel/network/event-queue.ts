import { create, returnBlock, takeBlock } from "../support/memory";
import { List, newList } from "../support/table";

/** Something that is to happen: its `subject` reaches its `place`. Both are the caller's. */
@unmanaged
export class Event {
  time: f64;
  subject: usize;
  place: usize;
}

const EVENT_BYTES: usize = 16;
const FIRST_EVENTS: usize = 4;

/**
 * Events in order of time, in a ring that grows. Those of one delay are made in that order, so they only have to be
 * appended. The free place after the last has the time Infinity, which spares the reader a test for the end.
 */
@unmanaged
export class Lane {
  start: usize;
  /** Offsets of the first event, and of the free place. They are equal only in an empty lane. */
  head: usize;
  tail: usize;
  mask: usize;
  /** The time of the last event, which may have been taken already. */
  latest: f64;

  @inline
  get length(): i32 {
    return i32(((this.tail - this.head) & this.mask) / EVENT_BYTES);
  }

  @inline
  get firstTime(): f64 {
    return this.eventAt(this.head).time;
  }

  /** Whether its first event stands at a multiple of `events`, which is a power of two. */
  @inline
  isAtMultiple(events: usize): bool {
    return (this.head & (events * EVENT_BYTES - 1)) === 0;
  }

  @inline
  peek(position: i32): Event {
    return this.eventAt((this.head + usize(position) * EVENT_BYTES) & this.mask);
  }

  /** Returns whether the event is now the lane's first. */
  @inline
  add(time: f64, subject: usize, where: usize): bool {
    const tail = this.tail;
    const head = this.head;
    let place = tail;
    if (time >= this.latest) this.latest = time;
    else place = this.makeWay(time);
    const event = this.eventAt(place);
    event.time = time;
    event.subject = subject;
    event.place = where;
    const next = (tail + EVENT_BYTES) & this.mask;
    this.tail = next;
    if (next === head) this.double();
    else this.eventAt(next).time = Infinity;
    return place === head;
  }

  @inline
  eventAt(offset: usize): Event {
    return changetype<Event>(this.start + offset);
  }

  /** Moves the events that are later than `time` back by one, and returns the place that this frees. */
  private makeWay(time: f64): usize {
    let place = this.tail;
    while (place !== this.head) {
      const before = (place - EVENT_BYTES) & this.mask;
      if (this.eventAt(before).time <= time) break;
      v128.store(this.start + place, v128.load(this.start + before));
      place = before;
    }
    return place;
  }

  /** Doubles a ring whose tail has just met its head. */
  private double(): void {
    const bytes = this.mask + 1;
    const start = takeBlock(2 * u64(bytes));
    memory.copy(start, this.start + this.head, bytes - this.head);
    memory.copy(start + bytes - this.head, this.start, this.head);
    returnBlock(this.start, bytes);
    this.start = start;
    this.head = 0;
    this.tail = bytes;
    this.mask = 2 * bytes - 1;
    this.eventAt(bytes).time = Infinity;
  }
}

export function newLane(): Lane {
  const lane = create<Lane>();
  lane.start = takeBlock(FIRST_EVENTS * EVENT_BYTES);
  lane.mask = FIRST_EVENTS * EVENT_BYTES - 1;
  lane.eventAt(0).time = Infinity;
  return lane;
}

/**
 * Future events, in a lane for each distinct delay, or for delays that are nearly the same. Only lanes compete, so an
 * event costs at most the logarithm of their number however many events wait, and nothing while one lane stays ahead.
 */
@unmanaged
class EventQueue {
  /** The time of the next event, and its lane. Infinity if nothing waits. */
  nextTime: f64;
  nextLane: Lane;
  /** The other lanes that have events, as a binary heap by their first, and the time at its top. */
  others: List<Lane>;
  private othersTime: f64;

  start(): void {
    this.nextTime = Infinity;
    this.nextLane = newLane();
    this.others = newList<Lane>();
    this.othersTime = Infinity;
  }

  @inline
  push(lane: Lane, time: f64, subject: usize, place: usize): void {
    const wasEmpty = lane.head === lane.tail;
    if (!lane.add(time, subject, place)) return;
    if (this.nextTime < Infinity) {
      this.promote(lane, time, wasEmpty);
    } else {
      this.nextLane = lane;
      this.nextTime = time;
    }
  }

  /** Removes the next event. It can be read until the next push. */
  @inline
  pop(): Event {
    const lane = this.nextLane;
    const event = lane.eventAt(lane.head);
    const head = (lane.head + EVENT_BYTES) & lane.mask;
    const time = lane.eventAt(head).time;
    lane.head = head;
    if (time <= this.othersTime) this.nextTime = time;
    else this.overtake(lane, time);
    return event;
  }

  /** A lane has got a new first event, at `time`. */
  private promote(lane: Lane, time: f64, wasEmpty: bool): void {
    if (lane === this.nextLane) {
      this.nextTime = time;
      return;
    }
    const others = this.others;
    if (wasEmpty) others.push(lane);
    const heap = others.items;
    let place = others.length - 1;
    while (heap[place] !== lane) place--;
    for (; place > 0 && time < heap[(place - 1) >> 1].firstTime; place = (place - 1) >> 1) {
      heap[place] = heap[(place - 1) >> 1];
    }
    heap[place] = lane;
    this.othersTime = min(this.othersTime, time);
    if (time < this.nextTime) this.overtake(this.nextLane, this.nextTime);
  }

  /** The top of the heap comes next, and `former`, whose first event is at `time`, takes its place in the heap. */
  private overtake(former: Lane, time: f64): void {
    const others = this.others;
    const heap = others.items;
    this.nextLane = heap[0];
    this.nextTime = this.othersTime;
    const lane = time < Infinity ? former : heap[--others.length];
    const length = others.length;
    const key = lane.firstTime;
    let place = 0;
    for (let child = 1; child < length; child = 2 * place + 1) {
      if (child + 1 < length) child += i32(heap[child + 1].firstTime < heap[child].firstTime);
      if (key <= heap[child].firstTime) break;
      heap[place] = heap[child];
      place = child;
    }
    heap[place] = lane;
    this.othersTime = length > 0 ? heap[0].firstTime : Infinity;
  }
}

export const events = changetype<EventQueue>(memory.data(offsetof<EventQueue>()));
