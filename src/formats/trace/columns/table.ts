import { InputError } from "../../../errors/input-error.js";
import type { LogStart, SampleLine } from "../format.js";
import { basicRoles } from "../options.js";
import { rowSplitter } from "../probe.js";
import { holds, kindOf, type LogColumn } from "./column.js";
import { HINT_RANK, rankOf } from "./labels.js";

const DELIMITERS = ["\t", ",", ";", "|", " "];
const MOST_TITLE_ROWS = 30;
export const MAX_COLUMNS = 1000;
/** Excel's way of naming the delimiter, on a line above the table. */
const SEPARATOR_LINE = /^"?sep=([\t -~])/i;

interface SampleRow {
  /** Of its first and its last line. */
  readonly number: number;
  readonly last: number;
  readonly cells: readonly string[];
}

/** The shape of a file of delimited values, as its first lines show it. */
export interface DelimitedFile {
  readonly delimiter: string;
  /** The line of the header, if there is one. */
  readonly headerLine?: number;
  /** Lines before this one hold no rows. */
  readonly firstLine: number;
  readonly columns: readonly LogColumn[];
  /** The share of rows that have as many cells as there are columns. */
  readonly evenness: number;
  /** The lines above the header that are as full as a row, and so no title. */
  readonly aboveHeader: readonly number[];
  /** How much speaks for this reading: known labels, and the share of columns with numbers, dates and the like. */
  readonly evidence: number;
}

/** The table under the delimiter that makes most sense of the sample, if any gives it two columns or more. */
export function findTable({ sample, file }: LogStart): DelimitedFile | undefined {
  const declared = SEPARATOR_LINE.exec(sample[0].text)?.[1];
  const lines = declared === undefined ? sample : sample.slice(1);
  const delimiters = declared === undefined ? DELIMITERS : [declared];
  return delimiters
    .filter((delimiter) => lines.some(({ text }) => text.includes(delimiter)))
    .flatMap((delimiter) => tableWith(delimiter, lines, file) ?? [])
    .sort((a, b) => b.evidence - a.evidence)[0];
}

export function columnsOf(labels: readonly string[], rows: readonly (readonly string[])[]): LogColumn[] {
  return labels.map((label, index) => ({ label, values: rows.map((cells) => cells[index] ?? "") }));
}

/** How many of the cells are known labels; −1 if they cannot be a header, since one is a value. */
export function headerScore(cells: readonly string[]): number {
  if (cells.length > MAX_COLUMNS || cells.filter(Boolean).length < 2) return -1;
  if (cells.some((cell) => kindOf(cell) !== "text")) return -1;
  const ranks = cells.map((cell) =>
    /\d$/.test(cell) ? Infinity : Math.min(...[...basicRoles, "objectSize" as const].map((role) => rankOf(cell, role))),
  );
  return ranks.reduce((score, rank) => score + (rank < HINT_RANK ? 1 : rank === HINT_RANK ? 0.5 : 0), 0);
}

function tableWith(delimiter: string, lines: readonly SampleLine[], file: string): DelimitedFile | undefined {
  const all = splitRows(delimiter, lines);
  const rows = all.filter(({ cells }) => cells.length <= MAX_COLUMNS);
  if (delimiter !== " " && 2 * rows.length < all.length) throw tooManyColumns(file);
  const width = commonest(rows.filter(isData).map(({ cells }) => cells.length)) ?? rows[0]?.cells.length ?? 0;
  if (width < 2) return undefined;
  const header = findHeader(rows, width);
  const below = rows.filter((row) => row.number > (header?.number ?? 0) && isData(row));
  const body = below.filter(({ cells }) => cells.length === width).map(({ cells }) => cells);
  if (header === undefined && 2 * body.length <= below.length) return undefined;

  const columns = columnsOf(header?.cells ?? new Array(width).fill(""), body);
  // A path comes first in a name that merely holds the delimiter, so there it is no evidence.
  const typed = columns.filter(
    (column, index) =>
      (["number", "date", "address", "method"] as const).some((kind) => holds(column, kind)) ||
      (index > 0 && holds(column, "path")),
  );
  const evidence = 3 * (header === undefined ? 0 : headerScore(header.cells)) + typed.length / columns.length;
  const isFull = (row: SampleRow): boolean =>
    isData(row) && row.cells.length === columns.length && row.cells.at(-1) !== "";
  return {
    delimiter,
    headerLine: header?.number,
    firstLine: header === undefined ? lines[0].number : header.last + 1,
    columns,
    evenness: body.length / below.length,
    aboveHeader: rows.filter((row) => row.number < (header?.number ?? 0) && isFull(row)).map(({ number }) => number),
    // Spaces also split dates and titles, into parts that look like columns.
    evidence: delimiter === " " ? evidence / MAX_COLUMNS : evidence,
  };
}

export function tooManyColumns(file: string): InputError {
  return new InputError(
    `the log has more than ${MAX_COLUMNS} columns, the limit. Keep those that say what was requested.`,
    { file },
  );
}

function isData({ cells }: SampleRow): boolean {
  return !cells[0].startsWith("#");
}

function splitRows(delimiter: string, lines: readonly SampleLine[]): SampleRow[] {
  const split = rowSplitter(delimiter);
  const rows: SampleRow[] = [];
  for (let first = 0; first < lines.length; first++) {
    let last = first;
    let text = delimiter === " " ? lines[first].text.replace(/^# +/, "#") : lines[first].text;
    let cells = split(text);
    while (cells === "unfinished" && ++last < lines.length) {
      text += `\n${lines[last].text}`;
      if (lines[last].text.includes('"')) cells = split(text);
    }
    if (typeof cells === "string") continue;
    if (cells.some(Boolean)) rows.push({ number: lines[first].number, last: lines[last].number, cells });
    first = last;
  }
  return rows;
}

/** The row near the top with most known labels or, in another language, the row of words above the first values. */
function findHeader(rows: readonly SampleRow[], width: number): SampleRow | undefined {
  const top = rows.slice(0, MOST_TITLE_ROWS);
  const scores = top.map(({ cells }) => headerScore(cells));
  const best = Math.max(...scores);
  const known = top[scores.indexOf(best)];
  if (best >= 2 || (best >= 1 && known.cells.length === width)) return known;

  const hasValue = ({ cells }: SampleRow): boolean => cells.some((cell) => /^(number|date)$/.test(kindOf(cell)));
  const above = top.findIndex((row) => row.cells.length === width && hasValue(row)) - 1;
  return above >= 0 && scores[above] >= 0 && top[above].cells.length === width ? top[above] : undefined;
}

/** Among equally common values, the largest. */
function commonest(values: readonly number[]): number | undefined {
  const count = (value: number): number => values.filter((other) => other === value).length;
  return [...new Set(values)].sort((a, b) => count(b) - count(a) || b - a)[0];
}
