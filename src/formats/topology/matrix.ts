import { quote } from "../../errors/quote.js";
import { isPlainNumber } from "./attributes.js";
import type { TopologyBuilder } from "./builder.js";
import type { TopologyFormat } from "./format.js";
import { delimiterOf, rowsOf, type TableRow } from "./rows.js";

/** With fewer columns, a table that is not square may as well be a list of links. */
const PLAINLY_WIDE = 5;
const SAMPLE_ROWS = 100;

/** A square table in which a cell that is not 0 is a link. Its rows, its columns or both may have the routers' names. */
export const matrix: TopologyFormat = {
  name: "matrix",
  recognizes(head) {
    const rows: (readonly string[])[] = [];
    for (const { cells } of matrixRows(head)) if (rows.push(cells) === SAMPLE_ROWS) break;
    const width = rows[0]?.length ?? 0;
    // The last row may be cut.
    const whole = rows.at(-1)?.length === width ? rows : rows.slice(0, -1);
    if (width < 3 || whole.length < 2 || (width < PLAINLY_WIDE && whole.length !== width)) return false;
    if (!whole.every((cells) => cells.length === width && cells.every(isPlainNumber))) return false;
    const table = whole.map((cells) => cells.map(Number));
    return table.every((row) => row.every((cell) => cell === 0 || cell === 1)) || hasWeights(table);
  },
  read(text, builder) {
    let [count, width, lastLine] = [0, 0, 1];
    const ids: string[] = [];
    const links: [from: number, to: number, line: number][] = [];
    for (const { cells, name, header, line } of matrixRows(text, builder)) {
      width ||= header?.length ?? cells.length;
      if (cells.length !== width) {
        throw builder.error(`this row has ${cells.length} cells, and the matrix has ${width} columns.`, line);
      }
      if (name !== undefined && header !== undefined && name !== header[count]) {
        throw builder.error(`the row ${quote(name)} is not in the place of its column. Give both one order.`, line);
      }
      ids.push(name ?? header?.[count] ?? String(count));
      builder.addRouter({ id: ids[count] }, line);
      cells.forEach((cell, column) => {
        if (isLink(cell, builder, line)) links.push([count, column, line]);
      });
      builder.checkLinkCount(links.length, line);
      [count, lastLine] = [count + 1, line];
    }
    if (count !== width) {
      throw builder.error(`the matrix has ${count} rows and ${width} columns. It must be square.`, lastLine);
    }
    for (const [from, to, line] of links) builder.addLink({ from: ids[from], to: ids[to], directed: true }, line);
  },
};

interface MatrixRow {
  readonly cells: readonly string[];
  readonly name?: string;
  /** The columns' names. */
  readonly header?: readonly string[];
  readonly line: number;
}

function* matrixRows(text: string, builder?: TopologyBuilder): Generator<MatrixRow> {
  const start: TableRow[] = [];
  let layout: { header?: readonly string[]; named: boolean } | undefined;
  for (const row of rowsOf(text, delimiterOf(text), builder)) {
    // A line with one field is a title or the number of routers, and after the start a Markdown fence.
    if (row.isComment || (row.fields.length === 1 && (start.length === 0 || row.fields[0] === "```"))) continue;
    if (layout === undefined && start.push(row) < 2) continue;
    const due = layout === undefined ? start : [row];
    layout ??= layoutOf(start[0].fields, start[1].fields);
    const { header, named } = layout;
    for (const { fields, line } of due.slice(header && due === start ? 1 : 0)) {
      yield { cells: fields.slice(Number(named)), name: named ? fields[0] : undefined, header, line };
    }
  }
}

/** Whether the first row names the columns, and whether each row starts with a name. */
function layoutOf(first: readonly string[], second: readonly string[]): { header?: readonly string[]; named: boolean } {
  const counts = (cells: readonly string[]): boolean =>
    cells.length > 3 && cells.every((cell, at) => Number(cell) === Number(cells[0]) + at);
  // One odd cell is a fault in a row of numbers, and no name.
  const areNames = (cells: readonly string[]): boolean => cells.filter(isPlainNumber).length < cells.length / 2;
  const isHeader =
    (first[0] === "" && new Set(first).size === first.length) ||
    first.length < second.length ||
    areNames(first) ||
    counts(first);
  if (!isHeader) return { named: areNames([first[0]]) && areNames([second[0]]) };
  // R leaves out the corner's cell, and pandas leaves it empty.
  if (first.length < second.length) return { header: first, named: true };
  const named = first[0] === "" || !isPlainNumber(second[0]);
  return { header: first.slice(Number(named)), named };
}

/** Whether the table's first columns are a matrix of weights: nothing on the diagonal, and symmetric or triangular. */
function hasWeights(table: readonly (readonly number[])[]): boolean {
  const agree = (cell: number, mirror: number): boolean => cell === mirror || cell === 0 || mirror === 0;
  const isSound = (row: readonly number[], i: number): boolean =>
    row[i] === 0 && row.slice(0, i).every((cell, j) => agree(cell, table[j][i]));
  return table.length >= 3 && table.every(isSound);
}

function isLink(cell: string, builder: TopologyBuilder, line: number): boolean {
  if (!isPlainNumber(cell) || Number(cell) < 0) {
    throw builder.error(`${quote(cell)} is not a cell of the matrix. Write 1 for a link, and 0 for none.`, line);
  }
  if (Number(cell) !== 0 && Number(cell) !== 1) {
    builder.warn("the matrix has weights, which have no unit. Each is read as a link, and its value left out.", line);
  }
  return Number(cell) !== 0;
}
