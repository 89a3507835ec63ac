// A catalogue may have more objects than 31 bits can number. Each has a key, and the far ones get numbers as they turn up.
import { PLAIN_OBJECTS } from "../../src/kernel/terms";
import { returnBlock, takeBlock } from "../support/memory";
import { scramble } from "../support/random";
import { newList, Table } from "../support/table";

/** The keys of the far objects, in order of their numbers. Memory runs out long before the numbers do. */
const farKeys = newList<f64>();
/** Open addressing: each cell is 0, or a position in `farKeys` plus one. */
let cells = changetype<Table<i32>>(0);
let cellCount = 0;

export function objectOfKey(key: f64): i32 {
  return key < PLAIN_OBJECTS ? i32(key) : PLAIN_OBJECTS + positionOf(key);
}

export function keyOfObject(object: i32): f64 {
  return object < PLAIN_OBJECTS ? f64(object) : farKeys.items[object - PLAIN_OBJECTS];
}

function positionOf(key: f64): i32 {
  if (2 * farKeys.length >= cellCount) rehash();
  const cell = cellOf(key);
  if (cells[cell] === 0) {
    farKeys.push(key);
    cells[cell] = farKeys.length;
  }
  return cells[cell] - 1;
}

function cellOf(key: f64): i32 {
  let cell = i32(scramble(u64(key))) & (cellCount - 1);
  while (cells[cell] !== 0 && farKeys.items[cells[cell] - 1] !== key) cell = (cell + 1) & (cellCount - 1);
  return cell;
}

function rehash(): void {
  if (cellCount > 0) returnBlock(changetype<usize>(cells), u64(cellCount) * sizeof<i32>());
  cellCount = max(1024, 2 * cellCount);
  cells = changetype<Table<i32>>(takeBlock(u64(cellCount) * sizeof<i32>()));
  for (let position = 0; position < farKeys.length; position++) cells[cellOf(farKeys.items[position])] = position + 1;
}
