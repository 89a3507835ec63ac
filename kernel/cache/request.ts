import { COLUMNS, Column } from "../../src/kernel/terms";
import { allocate } from "../support/memory";
import { Table } from "../support/table";

/** What a cache is asked for. */
@unmanaged
export class Request {
  object: i32;
  /** Set by a look-up: the mark of the fetch that is under way for the object, or 0. */
  pending: usize;
  time: f64;
  /** The room that the object takes, in the unit of the capacity. */
  size: f64;
  bytes: f64;
  /** For a policy that knows the future: the position of the object's next request. */
  next: f64;
  /** In a sample: its own position in the whole log. */
  position: f64;
  /** Seconds for which a copy is fresh, and for which it may then be served stale. A `ttl` of 0 is not cacheable. */
  ttl: f64;
  stale: f64;
  /** When the copy that answers it expires. A look-up that finds one sets this, and a fill stores it. */
  expires: f64;
  /** Set by a look-up that finds an expired copy: whether it is still what the origin has. */
  unchanged: bool;

  /** Works out `size`. An object without a logged size takes one byte, or any number of them would fit. */
  @inline
  measure(inBytes: bool, weight: f64): void {
    this.size = inBytes ? max(1, this.bytes) * weight : weight;
  }
}

/** A block of requests, by column. The host fills and reads the columns in place. */
@unmanaged
export class Requests {
  @inline
  has(column: Column): bool {
    return changetype<Table<usize>>(this)[column] !== 0;
  }

  @inline
  column<T>(column: Column): Table<T> {
    return changetype<Table<Table<T>>>(this)[column];
  }

  /** An element of a column that may be left out. */
  @inline
  valueOr<T>(column: Column, at: i32, usual: T): T {
    return this.has(column) ? this.column<T>(column)[at] : usual;
  }

  /** Fills in what a cache needs to know of the request at `at`, beyond its object and time. Returns its count. */
  @inline
  describe(at: i32, request: Request, inBytes: bool): f64 {
    request.bytes = this.valueOr<f64>(Column.bytes, at, request.bytes);
    request.next = this.valueOr<f64>(Column.next, at, Infinity);
    request.ttl = this.valueOr<f64>(Column.ttl, at, Infinity);
    request.stale = this.valueOr<f64>(Column.stale, at, 0);
    if (!this.has(Column.weight)) {
      request.measure(inBytes, 1);
      return 1;
    }
    request.measure(inBytes, this.column<f64>(Column.weight)[at]);
    request.position = this.column<f64>(Column.position)[at];
    return this.column<f64>(Column.count)[at];
  }

  /** The bytes that the consumer gets of an object of `bytes`. */
  @inline
  sent(at: i32, bytes: f64): f64 {
    const sent = this.valueOr<f64>(Column.sent, at, bytes);
    return sent >= 0 ? sent : bytes;
  }
}

export function newRequests(): Requests {
  return changetype<Requests>(allocate(COLUMNS * sizeof<usize>()));
}

/** Gives the block a column of `bytes`, and returns its address. */
export function addColumn(block: Requests, column: Column, bytes: i32): usize {
  const address = allocate(bytes);
  changetype<Table<usize>>(block)[column] = address;
  return address;
}
