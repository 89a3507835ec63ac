// How each part of a profile is stored. A reader checks every value, since a file may come from anyone.
import { type PackedNames, unpackName } from "../workload/trace.js";
import type { ByteCursor, ByteWriter } from "./bytes.js";

/** A profile keeps times to the microsecond. */
export const TICKS = 1e6;
const MOST_NAME_BYTES = 2 ** 31;

/** Thrown for bytes that no writer would have made. */
export class Malformed extends Error {}

export function insist(holds: boolean): void {
  if (!holds) throw new Malformed();
}

type Wholes = Float64Array | Int32Array | Uint8Array;

export function writeWholes(out: ByteWriter, values: Wholes): void {
  for (let at = 0; at < values.length; at++) out.whole(values[at]);
}

/** Fills `values` with numbers from `least` up to below `bound`. */
export function readWholes<Values extends Wholes>(from: ByteCursor, values: Values, bound: number, least = 0): Values {
  for (let at = 0; at < values.length; at++) {
    const value = from.whole();
    insist(value >= least && value < bound);
    values[at] = value;
  }
  return values;
}

/** Values that never fall, and are whole when multiplied by `scale`: as steps, in the largest unit that all share. */
export function writeRising(out: ByteWriter, values: Float64Array, scale: number): void {
  const wholes = values.map((value) => Math.round(value * scale));
  let unit = scale;
  for (const whole of wholes) while (whole % unit !== 0) unit /= 10;
  out.whole(unit);
  for (let at = 0; at < wholes.length; at++) out.whole((wholes[at] - (at === 0 ? 0 : wholes[at - 1])) / unit);
}

export function readRising(from: ByteCursor, length: number, scale: number, bound: number): Float64Array {
  const values = new Float64Array(length);
  const unit = from.whole();
  let whole = 0;
  for (let at = 0; at < length; at++) {
    whole += from.whole() * unit;
    values[at] = whole / scale;
  }
  insist(values[length - 1] < bound);
  return values;
}

/** Each request's object, as the number of requests since its last. 0 stands for a new one, whose number follows. */
export function writeObjects(out: ByteWriter, object: Int32Array, objects: number): void {
  const last = new Int32Array(objects).fill(-1);
  let newest = -1;
  for (let at = 0; at < object.length; at++) {
    out.whole(last[object[at]] < 0 ? 0 : at - last[object[at]]);
    if (last[object[at]] < 0) {
      out.signed(object[at] - newest);
      newest = object[at];
    }
    last[object[at]] = at;
  }
}

export function readObjects(from: ByteCursor, length: number, objects: number): Int32Array {
  const object = new Int32Array(length);
  let newest = -1;
  for (let at = 0; at < length; at++) {
    const gap = from.whole();
    if (gap === 0) newest += from.signed();
    insist(gap <= at && newest >= 0 && newest < objects);
    object[at] = gap === 0 ? newest : object[at - gap];
  }
  return object;
}

/**
 * A column that seldom differs from one request for an object to the next: the number of requests for which it does
 * not, and then the value for which it does, in turn. Before its first request an object has the column's `blank`.
 */
export function writeChanges(
  out: ByteWriter,
  values: Float64Array,
  object: Int32Array,
  objects: number,
  blank: number,
): void {
  const last = new Float64Array(objects).fill(blank);
  let unchanged = 0;
  for (let at = 0; at < values.length; at++) {
    if (Object.is(values[at], last[object[at]])) unchanged++;
    else {
      out.whole(unchanged);
      out.real(values[at]);
      last[object[at]] = values[at];
      unchanged = 0;
    }
  }
  out.whole(unchanged);
}

export function readChanges(from: ByteCursor, object: Int32Array, objects: number, blank: number): Float64Array {
  const values = new Float64Array(object.length);
  const last = new Float64Array(objects).fill(blank);
  let unchanged = from.whole();
  for (let at = 0; at < values.length; at++) {
    if (unchanged-- === 0) {
      const value = from.real();
      insist(value >= 0 || Object.is(value, blank));
      last[object[at]] = value;
      unchanged = from.whole();
    }
    values[at] = last[object[at]];
  }
  return values;
}

/** Every name's length. Then, in sorted order: its object, the bytes that it shares with the one before, and the rest. */
export function writeNames(out: ByteWriter, names: PackedNames, objects: number): void {
  const { bytes, offsets } = names;
  const texts = Array.from({ length: objects }, (_, object) => unpackName(names, object));
  for (let object = 0; object < objects; object++) out.whole(offsets[object + 1] - offsets[object]);
  let before: Uint8Array = new Uint8Array(0);
  for (const object of [...texts.keys()].sort((a, b) => Number(texts[a] > texts[b]) - Number(texts[a] < texts[b]))) {
    const name = bytes.subarray(offsets[object], offsets[object + 1]);
    let shared = 0;
    while (shared < name.length && name[shared] === before[shared]) shared++;
    out.whole(object);
    out.whole(shared);
    out.raw(name.subarray(shared));
    before = name;
  }
}

export function readNames(from: ByteCursor, objects: number): PackedNames {
  const offsets = new Float64Array(objects + 1);
  for (let object = 0; object < objects; object++) offsets[object + 1] = offsets[object] + from.whole();
  insist(offsets[objects] <= MOST_NAME_BYTES);
  const bytes = new Uint8Array(offsets[objects]);
  const isRead = new Uint8Array(objects);
  for (let read = 0, before = 0; read < objects; read++) {
    const object = from.whole();
    const shared = from.whole();
    const start = offsets[object];
    insist(isRead[object]++ === 0 && start + shared <= offsets[object + 1] && from.unread >= 0);
    bytes.copyWithin(start, before, before + shared);
    from.copyTo(bytes, start + shared, offsets[object + 1]);
    before = start;
  }
  return { bytes, offsets };
}
