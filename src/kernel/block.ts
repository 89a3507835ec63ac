import type { Kernel } from "./kernel.js";
import type { Column } from "./terms.js";

interface ColumnType<Values> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): Values;
}

/** Room in the kernel for `length` requests. It has the columns that the host has asked for, and no others. */
export class Block {
  readonly address: number;
  private readonly addresses: number[] = [];

  constructor(
    private readonly kernel: Kernel,
    readonly length: number,
  ) {
    this.address = kernel.exports.newRequests();
  }

  /** A column's values, in place. They may be used until the kernel is next called, or another column is added. */
  column<Values>(column: Column, Type: ColumnType<Values>): Values {
    const { kernel, length } = this;
    this.addresses[column] ??= kernel.exports.addColumn(this.address, column, length * Type.BYTES_PER_ELEMENT);
    return kernel.view(Type, this.addresses[column], length);
  }

  /** Copies `values` to the start of a column. */
  set(column: Column, values: Float64Array | Int32Array): void {
    (values instanceof Int32Array ? this.column(column, Int32Array) : this.column(column, Float64Array)).set(values);
  }
}
