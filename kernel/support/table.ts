import { allocate, create, powerOfTwo, returnBlock, takeBlock } from "./memory";

/** Consecutive elements from an address. It does not know its length. */
@unmanaged
export class Table<T> {
  @inline
  @operator("[]")
  at(index: i32): T {
    return load<T>(changetype<usize>(this) + usize(index) * sizeof<T>());
  }

  @inline
  @operator("[]=")
  put(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + usize(index) * sizeof<T>(), value);
  }
}

export function newTable<T>(length: i32): Table<T> {
  return changetype<Table<T>>(allocate(u64(length) * sizeof<T>()));
}

/** Memory that grows and keeps its content. New bytes are zero. */
@unmanaged
export class Growable {
  start: usize;
  bytes: usize;

  @inline
  ensure(bytes: u64): void {
    if (bytes > this.bytes) this.grow(bytes);
  }

  private grow(least: u64): void {
    const bytes = powerOfTwo(max<u64>(least, 16));
    const start = takeBlock(bytes);
    memory.copy(start, this.start, this.bytes);
    if (this.bytes > 0) returnBlock(this.start, this.bytes);
    this.start = start;
    this.bytes = usize(bytes);
  }
}

/** A table that grows at its end. */
@unmanaged
export class List<T> extends Growable {
  length: i32;

  @inline
  get items(): Table<T> {
    return changetype<Table<T>>(this.start);
  }

  @inline
  push(item: T): void {
    this.ensure(u64(this.length + 1) * sizeof<T>());
    this.items[this.length++] = item;
  }
}

export function newList<T>(): List<T> {
  return create<List<T>>();
}
