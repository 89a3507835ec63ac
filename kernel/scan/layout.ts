// What the host has told the scanner about the log at hand.
import { CONSTANT_BYTES, FIELDS, Field, MOST_CELLS, SETTINGS, Setting } from "../../src/kernel/scan-terms";
import { allocate } from "../support/memory";
import { SPAN_BYTES, SPARE_BYTES, Span } from "./span";

/** Beyond a line's own cells: a wrapper's two, one that takes what nobody wants, and one that stays empty. */
export const UNWANTED_CELL = MOST_CELLS + 2;
const EMPTY_CELL = MOST_CELLS + 3;

const cells = memory.data((MOST_CELLS + 4) * SPAN_BYTES, 16);
/** For each field, the address of its cell. */
const fields = memory.data(FIELDS * 4, 4);
/** The addresses of the cells that some field stands for, but for a wrapper's. */
const boundCells = memory.data(FIELDS * 4, 4);
let boundCount = 0;
/** A bit for each field that has a cell. */
let boundFields = 0;
const amounts = memory.data(SETTINGS * 8, 8);
const settings = memory.data(SETTINGS * 4, 4);

/** The host writes here the text that a layout refers to. */
export const constants = allocate(CONSTANT_BYTES + SPARE_BYTES);
/** What shows a header that is repeated: the name's label, or the whole line. */
export const label = changetype<Span>(memory.data(SPAN_BYTES, 4));

// @inline
export function cell(index: i32): Span {
  return changetype<Span>(cells + usize(index) * SPAN_BYTES);
}

/** Empty if the log has no such field. */
// @inline
export function field(which: Field): Span {
  return load<Span>(usize(which) * 4, fields);
}

// @inline
export function has(which: Field): bool {
  return (boundFields & (1 << which)) !== 0;
}

// @inline
export function setting(which: Setting): i32 {
  return load<i32>(usize(which) * 4, settings);
}

/** A setting that need not be small or whole. */
// @inline
export function amount(which: Setting): f64 {
  return load<f64>(usize(which) * 8, amounts);
}

export function configure(which: Setting, value: f64): void {
  store<f64>(usize(which) * 8, value, amounts);
  store<i32>(usize(which) * 4, i32(value), settings);
}

export function bind(which: Field, index: i32): void {
  store<Span>(usize(which) * 4, cell(index), fields);
  boundFields |= 1 << which;
  if (index < MOST_CELLS) store<Span>(usize(boundCount++) * 4, cell(index), boundCells);
}

export function clearBoundCells(): void {
  for (let i = 0; i < boundCount; i++) load<Span>(usize(i) * 4, boundCells).clear();
}

export function clearCells(): void {
  memory.fill(cells, 0, (MOST_CELLS + 4) * SPAN_BYTES);
}

export function forgetLayout(): void {
  for (let which = 0; which < FIELDS; which++) store<Span>(usize(which) * 4, cell(EMPTY_CELL), fields);
  boundCount = 0;
  boundFields = 0;
  memory.fill(amounts, 0, SETTINGS * 8);
  memory.fill(settings, 0, SETTINGS * 4);
  label.clear();
  clearCells();
}
