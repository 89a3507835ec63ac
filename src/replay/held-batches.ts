import type { Spool } from "../structures/spool.js";
import type { Batch, BatchColumns, BatchHeader } from "../workload/batch.js";
import { bytesOfColumn, type ColumnName, ColumnStore, columnsIn, type RequestColumn } from "../workload/columns.js";
import type { TraceFacts } from "../workload/trace.js";

/** A batch's header, with the spool's handle for each column. */
interface Held {
  readonly header: BatchHeader;
  readonly handles: Map<ColumnName, number>;
}

/** Batches that cannot be served until the end of the trace is known. */
export class HeldBatches {
  private readonly held: Held[] = [];

  constructor(private readonly spool: Spool) {}

  get isEmpty(): boolean {
    return this.held.length === 0;
  }

  add(batch: Batch): void {
    const { first, length, objects, lacksSizes } = batch;
    const handles = new Map(columnsIn(batch).map(([name, values]) => [name, this.write(values, length)]));
    this.held.push({ header: { first, length, objects, lacksSizes }, handles });
  }

  /** Works out each request's next, in one pass backwards. */
  findNextRequests(objects: number): void {
    const following = new Float64Array(objects).fill(Infinity);
    const store = this.createStore();
    const [object, next] = [store.column("object"), store.column("next")];
    for (const { header, handles } of this.held.toReversed()) {
      this.spool.read(handles.get("object") as number, bytesOfColumn(object, header.length));
      for (let at = header.length - 1; at >= 0; at--) {
        next[at] = following[object[at]];
        following[object[at]] = header.first + at;
      }
      handles.set("next", this.write(next, header.length));
    }
  }

  /** The batches in order, with each size of 0 replaced by the object's largest. */
  *release(facts: TraceFacts): Generator<Batch> {
    // A batch has every column that an earlier one has, so none is left over from the batch before.
    const store = this.createStore();
    for (const { header, handles } of this.held) {
      for (const [name, handle] of handles) this.spool.read(handle, bytesOfColumn(store.column(name), header.length));
      const columns = store.columns as BatchColumns;
      const { object, size } = columns;
      if (header.lacksSizes) for (let at = 0; at < header.length; at++) size[at] ||= facts.largestSize(object[at]);
      yield { ...header, ...columns, lacksSizes: false };
    }
  }

  /** No batch is longer than the first. */
  private createStore(): ColumnStore {
    return new ColumnStore(this.held[0]?.header.length ?? 0);
  }

  private write(column: RequestColumn, length: number): number {
    return this.spool.write(bytesOfColumn(column, length));
  }
}
