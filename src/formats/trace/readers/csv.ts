import { InputError } from "../../../errors/input-error.js";
import { option } from "../../../errors/option.js";
import { addGuessedRoles } from "../columns/guess.js";
import { ticksPerSecondIn } from "../columns/labels.js";
import { addLabelledRoles, Binding, chosenLayout, type Layout, noNameColumn } from "../columns/layout.js";
import { columnsOf, findTable, headerScore, type Table } from "../columns/table.js";
import { mostly } from "../columns/values.js";
import type { Fields } from "../fields/fields.js";
import type { LineParser, LogStart, TextFormat, Verdict } from "../format.js";
import { HASH, SPACE } from "../text/ascii.js";
import type { Line } from "../text/line.js";
import { Row } from "../text/row.js";
import { names } from "./names.js";

/** Days since 1900, from 1982 to 2064, with the long fraction that a time of day makes. */
const SERIAL_DATE = /^[3-5]\d{4}[.,]\d{5,}$/;
const SPREADSHEET_ERROR = /^#(DIV\/0!|N\/A|NAME\?|NULL!|NUM!|REF!|VALUE!)/;

/** Values separated by commas, tabs, semicolons, bars or spaces, with or without a header. */
export const csv: TextFormat = { name: "csv", takesColumns: true, open };

function open(start: LogStart): LineParser | undefined {
  const table = findTable(start);
  const isWanted = start.forced || start.columns !== undefined;
  if (table === undefined) return isWanted ? openOneColumn(start) : undefined;
  if (!isWanted && !isConvincing(table)) return undefined;
  const parser = new CsvParser(table, layoutOf(table, start), start);
  return (line, fields) => parser.parse(line, fields);
}

function openOneColumn(start: LogStart): LineParser | undefined {
  if (Object.entries(start.columns ?? {}).some(([role, column]) => role !== "name" || Number(column) > 1)) {
    throw new InputError(`${option("columns")} names several columns, but the lines do not split into any.`, {
      file: start.file,
    });
  }
  return names.open({ ...start, forced: true });
}

/** Names may hold commas and spaces too. */
function isConvincing({ evidence, delimiter, headerLine, columns }: Table): boolean {
  if (delimiter !== " " || headerLine !== undefined) return evidence > 0 || delimiter === "\t";
  const time = addGuessedRoles(new Map(), columns).get("time");
  return time === 0 || (time !== undefined && columns.length > 2);
}

function layoutOf(table: Table, start: LogStart): Layout {
  const { columns } = table;
  const layout = addLabelledRoles(chosenLayout(columns, start), columns);
  const knowsOnlyName = layout.size === 1 && start.columns === undefined;
  if (!layout.has("name") || knowsOnlyName) guess(layout, table, start);
  if ((layout.get("name") ?? -1) < 0) throw noNameColumn(columns, start.file);

  const time = columns[layout.get("time") ?? layout.get("date") ?? -1];
  if (time !== undefined && ticksPerSecondIn(time.label) === 0 && mostly(time, (value) => SERIAL_DATE.test(value))) {
    const doubt = "the times look like a spreadsheet's count of days, but were read as seconds";
    start.warn(`${doubt}. Call their column time_days or time_seconds to settle it.`);
  }
  return layout;
}

/** Says what it guessed, unless the table is just the usual few columns without a header. */
function guess(layout: Layout, { columns, headerLine }: Table, start: LogStart): void {
  const known = layout.size;
  addGuessedRoles(layout, columns);
  const filled = columns.filter(({ values }) => values.some(Boolean)).length;
  if (layout.size === known || (headerLine === undefined && filled <= Math.min(3, layout.size))) return;
  const list = [...layout]
    .filter(([, index]) => index >= 0)
    .sort((a, b) => a[1] - b[1])
    .map(([role, index]) => `${role}=${index + 1}`);
  start.warn(
    `the columns were told from their values as ${list.join(",")}. If that is wrong, use ${option("columns")}.`,
  );
}

class CsvParser {
  private readonly row: Row;
  private labels: readonly string[];
  private binding: Binding;
  private nameColumn: number;
  private nameLabel: Uint8Array;

  constructor(
    private readonly table: Table,
    layout: Layout,
    private readonly start: LogStart,
  ) {
    this.row = new Row(table.delimiter.charCodeAt(0));
    this.labels = table.columns.map(({ label }) => label);
    this.binding = new Binding(layout, this.labels);
    this.nameColumn = layout.get("name") ?? 0;
    this.nameLabel = new TextEncoder().encode(this.labels[this.nameColumn]);
  }

  parse(line: Line, fields: Fields): Verdict {
    const { row, binding } = this;
    if (line.bytes[line.start] === HASH && this.isComment(line)) return "ignored";
    const state = row.split(line);
    if (line.number < this.table.firstLine) return state === "whole" ? this.judgeTitle(line) : "ignored";
    if (state !== "whole") return state === "unfinished" ? state : "not in the log's format";
    if (row.isEmptyFrom(0)) return "ignored";
    // Cells beyond the last column mean a delimiter in a value, which has shifted those after it.
    if (row.count < binding.width || !row.isEmptyFrom(this.labels.length)) {
      return this.takeHeader(line) ? "ignored" : "wrong number of fields";
    }
    binding.copy(row, fields);
    return this.mayBeHeader(line, fields) && this.takeHeader(line) ? "ignored" : "request";
  }

  /** A name may begin with # too. */
  private isComment(line: Line): boolean {
    return line.bytes[line.start + 1] === SPACE || (this.nameColumn > 0 && !SPREADSHEET_ERROR.test(line.text()));
  }

  /** A title is passed over in silence, but not a line that is as full as a row. */
  private judgeTitle(line: Line): Verdict {
    const isFull = this.row.count === this.labels.length && !this.row.isEmptyFrom(this.labels.length - 1);
    return isFull && line.number !== this.table.headerLine ? "above the header" : "ignored";
  }

  private mayBeHeader(line: Line, { name, time, size }: Fields): boolean {
    if (line.matches(name.start, name.end, this.nameLabel)) return true;
    const number = time.isEmpty ? size : time;
    return number.end - number.start > 1 && !line.hasDigit(number);
  }

  /** Joined files repeat their header, perhaps with the columns in another order. */
  private takeHeader(line: Line): boolean {
    const cells = this.row.texts(line);
    if (cells.every((cell, index) => cell === this.labels[index]) && cells.length === this.labels.length) return true;
    if (this.start.columns !== undefined || headerScore(cells) < 2) return false;
    const layout = addLabelledRoles(new Map(), columnsOf(cells, []));
    const nameColumn = layout.get("name");
    if (nameColumn === undefined) return false;
    this.labels = cells;
    this.binding = new Binding(layout, cells);
    this.nameColumn = nameColumn;
    this.nameLabel = new TextEncoder().encode(cells[nameColumn]);
    return true;
  }
}
