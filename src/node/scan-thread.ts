// A thread that scans blocks for ScanThreads. It gives up a block that needs anything but the setup: an answer from
// the reader, the end of the block before, or the order of day and month. The reader then scans that one itself.
import { receiveMessageOnPort, workerData } from "node:worker_threads";
import type { RowColumns, Scan, ScanPosition } from "../formats/trace/rows.js";
import { Scanner } from "../formats/trace/scanner.js";
import { midnightOf, type WrittenDate } from "../formats/trace/values/dates.js";
import { ValueInterpreter } from "../formats/trace/values/interpreter.js";
import { Stop } from "../kernel/scan-terms.js";
import { copyBytes, type Order, type ScannedBlock, SlotTable, type ThreadData } from "./scan-slots.js";

type Values = Uint8Array | Int32Array | Float64Array;
type ValuesType = new (buffer: SharedArrayBuffer, offset: number, length: number) => Values;

const { memory, port } = workerData as ThreadData;
const slots = new SlotTable(memory);
const scanner = new Scanner();
let order: Order | undefined;
/** A scan that was given up may have left the scanner knowing more than the setup says. */
let isLoaded = false;
let needsCalendar = false;

function midnight(date: WrittenDate | undefined): number {
  needsCalendar ||= date === undefined || date.eitherOrder;
  return date === undefined ? 0 : midnightOf(date.year, date.month, date.day);
}

/** The block's scans, with their columns copied into `room`. */
function scanBlock(length: number, isLast: boolean, room: SharedArrayBuffer): Scan[] | undefined {
  const scans: Scan[] = [];
  let used = 0;
  for (let from: ScanPosition = { position: 0, done: 0 }; ; ) {
    const scan = scanner.scan(from, length, isLast);
    if (needsCalendar || (scan.stop !== Stop.end && scan.stop !== Stop.full)) return undefined;
    const columns: Record<string, Values> = {};
    for (const [name, values] of Object.entries(scan.columns) as [string, Values][]) {
      if (used + values.byteLength > room.byteLength) return undefined;
      columns[name] = new (values.constructor as ValuesType)(room, used, values.length);
      copyBytes(values, columns[name]);
      used += Float64Array.BYTES_PER_ELEMENT * Math.ceil(values.byteLength / Float64Array.BYTES_PER_ELEMENT);
    }
    scans.push({ ...scan, columns: columns as unknown as RowColumns });
    if (scan.stop === Stop.end) return scans;
    from = scan;
  }
}

for (;;) {
  const { slot, length, isLast } = slots.take();
  for (let next = receiveMessageOnPort(port); next !== undefined; next = receiveMessageOnPort(port)) {
    order = next.message;
    isLoaded = false;
    needsCalendar = false;
  }
  if (order !== undefined && !needsCalendar) {
    if (!isLoaded) {
      scanner.beginLog(new ValueInterpreter(midnight));
      scanner.load(order.setup);
    }
    copyBytes(slots.textOf(slot).subarray(0, length), scanner.text);
    const scans = scanBlock(length, isLast, memory.rows[slot]);
    isLoaded = scans !== undefined;
    if (scans !== undefined)
      port.postMessage({ slot, block: slots.blockIn(slot), version: order.version, scans } satisfies ScannedBlock);
  }
  slots.giveBack(slot);
}
