// The scanner: blocks of a log in, rows of requests out. src/formats/trace/scanner.ts is its host.
import { Output, Setting, Syntax, Verdict } from "../../src/kernel/scan-terms";
import { forgetAnswers } from "../scan/answers";
import { forgetLastTime, timeText } from "../scan/clock";
import { cellCount, splitCells } from "../scan/delimited";
import { forgetUnescaped, plain } from "../scan/escapes";
import { forgetKeys, keyAt, keyCount } from "../scan/json";
import { cell, clearCells, constants, forgetLayout, label, setting } from "../scan/layout";
import { cursor, line, takeLine, text } from "../scan/lines";
import { name, names, parameters } from "../scan/name";
import { forgetPatterns, unwrap } from "../scan/patterns";
import { columnOf, rowCount, tally } from "../scan/rows";
import { firstFault, requestsDone, split } from "../scan/scan";

export { resetClock } from "../scan/clock";
export { bind, configure } from "../scan/layout";
export { addPattern, addStep } from "../scan/patterns";
export { scanRecords } from "../scan/records";
export { scan } from "../scan/scan";

// Where the host writes

export function textAddress(): usize {
  return text;
}

export function constantsAddress(): usize {
  return constants;
}

// Layouts. Text is given by where it lies among the constants.

export function beginLayout(): void {
  forgetLayout();
  forgetPatterns();
  forgetKeys();
  forgetAnswers();
  forgetLastTime();
}

export function setLabel(from: usize, to: usize): void {
  label.set(constants + from, constants + to);
}

export function setParameters(from: usize, to: usize): void {
  parameters.set(constants + from, constants + to);
}

// What a scan has left. A span is two addresses.

export function outputAddress(output: Output): usize {
  return output === Output.names ? names : columnOf(output);
}

export function tallyAddress(): usize {
  return tally;
}

export function rows(): i32 {
  return rowCount;
}

export function nameBytes(): usize {
  return name.end - names;
}

export function position(): usize {
  return cursor.at - text;
}

export function linesPassed(): i32 {
  return cursor.linesPassed;
}

export function requestsEntered(): i32 {
  return requestsDone;
}

export function faultSpan(): usize {
  return changetype<usize>(firstFault);
}

export function timeSpan(): usize {
  return changetype<usize>(timeText);
}

export function lineSpan(): usize {
  return changetype<usize>(line);
}

// One line at a time, for the host to tell a log's layout from

export function openText(from: usize, length: usize): void {
  cursor.open(from, length);
}

/** False if the line is blank. */
export function nextLine(): bool {
  const start = cursor.at;
  return takeLine(start, cursor.pass());
}

/** Takes the first `length` bytes of the text for one line, and its wrappers off. False if nothing is left. */
export function unwrapText(length: usize): bool {
  cursor.open(0, length);
  forgetUnescaped();
  return takeLine(text, text + length) && unwrap();
}

/** Cuts the line at hand into cells. A row is cut whatever it holds. */
export function splitLine(): Verdict {
  const isRow = setting(Setting.syntax) === Syntax.delimited;
  if (!isRow) clearCells();
  return isRow ? splitCells(setting(Setting.delimiter)) : split();
}

export function cellsOfRow(): i32 {
  return cellCount;
}

export function cellSpan(index: i32): usize {
  return changetype<usize>(plain(cell(index)));
}

export function keys(): i32 {
  return keyCount;
}

/** −1 at the top. */
export function parentOfKey(index: i32): i32 {
  return keyAt(index).parent;
}

/** The key's text, without quotes, takes the place of the line at hand. */
export function showKey(index: i32): void {
  line.set(keyAt(index).text, keyAt(index).text + keyAt(index).length - 1);
}
