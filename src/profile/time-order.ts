import { extent } from "../math/statistics.js";
import type { Spool } from "../structures/spool.js";
import { reorder, timeOrder } from "../workload/collect-trace.js";
import {
  blankColumn,
  bytesOfColumn,
  type ColumnName,
  ColumnStore,
  columnsIn,
  type SomeColumns,
} from "../workload/columns.js";

/** One page of each log that is under way at some time is in memory at once, so pages are small. */
const PAGE_REQUESTS = 2 ** 14;

/** Takes requests `from` up to `to` of `columns`, which hold until it returns. */
export type RunTaker = (columns: SomeColumns, from: number, to: number) => void;

/** Consecutive requests of the log, sorted by time, in the spool. */
interface Page {
  readonly length: number;
  readonly earliest: number;
  readonly latest: number;
  readonly handles: readonly (readonly [name: ColumnName, handle: number])[];
}

/** A page in memory, with its next request. */
interface OpenPage {
  /** Its place among the pages as they were written. */
  readonly number: number;
  readonly length: number;
  readonly columns: SomeColumns;
  readonly time: Float64Array;
  at: number;
}

/** Puts a log aside, and gives it back in order of time: an external merge sort. Ties keep the log's order. */
export class SpooledLog {
  private readonly pages: Page[] = [];
  private readonly store = new ColumnStore(PAGE_REQUESTS);
  private length = 0;

  constructor(private readonly spool: Spool) {}

  add(columns: SomeColumns, length: number): void {
    for (let from = 0; from < length; ) {
      const to = Math.min(length, from + PAGE_REQUESTS - this.length);
      this.store.copy(columns, from, to, this.length);
      this.length += to - from;
      from = to;
      if (this.length === PAGE_REQUESTS) this.writePage();
    }
  }

  /** Ends the log, and returns the seconds from its first request to its last. */
  end(): number {
    if (this.length > 0) this.writePage();
    return extent(this.pages.map(({ latest }) => latest))[1] - extent(this.pages.map(({ earliest }) => earliest))[0];
  }

  /** Gives all requests of a log that has ended to `take`, and pauses after each page. */
  *inOrder(take: RunTaker): Generator<void> {
    const { pages } = this;
    const waiting = [...pages.keys()].sort((a, b) => pages[b].earliest - pages[a].earliest || b - a);
    const open: OpenPage[] = [];
    const spare: SomeColumns[] = [];
    while (waiting.length + open.length > 0) {
      const next = waiting.at(-1) ?? Infinity;
      const nextTime = pages[next]?.earliest ?? Infinity;
      const [page] = open;
      if (page === undefined || !precedes(page, nextTime, next)) {
        open.push(this.readPage(next, spare.pop()));
        waiting.pop();
        siftUp(open);
        continue;
      }
      // The page goes on until another has an earlier request.
      const rival = open.length > 2 && isEarlier(open[2], open[1]) ? open[2] : open[1];
      const isRivalNext = rival !== undefined && precedes(rival, nextTime, next);
      const time = isRivalNext ? rival.time[rival.at] : nextTime;
      const number = isRivalNext ? rival.number : next;
      const from = page.at;
      do page.at++;
      while (page.at < page.length && precedes(page, time, number));
      take(page.columns, from, page.at);
      if (page.at === page.length) {
        open[0] = open[open.length - 1];
        open.pop();
        spare.push(page.columns);
        yield;
      }
      siftDown(open);
    }
  }

  private writePage(): void {
    const { length, store } = this;
    const time = store.column("time").subarray(0, length);
    const order = timeOrder(time);
    const handles = columnsIn(store.columns).map(([name, values]) => {
      const sorted = reorder(values.subarray(0, length), order);
      return [name, this.spool.write(bytesOfColumn(sorted, length))] as const;
    });
    this.pages.push({
      length,
      earliest: time[order?.[0] ?? 0],
      latest: time[order?.[length - 1] ?? length - 1],
      handles,
    });
    this.length = 0;
  }

  /** `used` are the columns of a page that has ended. */
  private readPage(number: number, used: SomeColumns = {}): OpenPage {
    const { length, handles } = this.pages[number];
    const columns: SomeColumns = Object.fromEntries(
      handles.map(([name, handle]) => {
        const values = used[name] ?? blankColumn(name, PAGE_REQUESTS);
        this.spool.read(handle, bytesOfColumn(values, length));
        return [name, values];
      }),
    );
    return { number, length, columns, time: columns.time as Float64Array, at: 0 };
  }
}

/** Whether a page's next request comes before one at `time` in page `number`. */
function precedes(page: OpenPage, time: number, number: number): boolean {
  const own = page.time[page.at];
  return own < time || (own === time && page.number < number);
}

function isEarlier(page: OpenPage, other: OpenPage): boolean {
  return precedes(page, other.time[other.at], other.number);
}

/** The open pages are a binary heap. This moves the last to its place. */
function siftUp(heap: OpenPage[]): void {
  let place = heap.length - 1;
  const page = heap[place];
  for (; place > 0 && isEarlier(page, heap[(place - 1) >> 1]); place = (place - 1) >> 1)
    heap[place] = heap[(place - 1) >> 1];
  heap[place] = page;
}

/** And this the first. */
function siftDown(heap: OpenPage[]): void {
  const page = heap[0];
  let place = 0;
  for (let child = 1; child < heap.length; child = 2 * place + 1) {
    if (child + 1 < heap.length && isEarlier(heap[child + 1], heap[child])) child++;
    if (!isEarlier(heap[child], page)) break;
    heap[place] = heap[child];
    place = child;
  }
  if (page !== undefined) heap[place] = page;
}
