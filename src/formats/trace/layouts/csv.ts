// Values separated by commas, tabs, semicolons, bars or spaces, with or without a header.
import { InputError } from "../../../errors/input-error.js";
import { option } from "../../../errors/option.js";
import { Syntax } from "../../../kernel/scan-terms.js";
import { holds, type LogColumn, mostly } from "../columns/column.js";
import { addGuessedRoles } from "../columns/guess.js";
import { ticksPerSecondIn } from "../columns/labels.js";
import { addKnownRoles, addLabelledRoles, bind, chosenRoles, hasSigns, type Roles } from "../columns/roles.js";
import { columnsOf, type DelimitedFile, findTable, headerScore } from "../columns/table.js";
import { type KnownColumns, type LogStart, type Recognition, type Revision, shareOf } from "../format.js";
import { researchTraces } from "../known/research.js";
import { serverColumns } from "../known/servers.js";
import type { Layout } from "../layout.js";
import { rowSplitter } from "../probe.js";
import { numberIn } from "../values/numbers.js";
import { LOG_LEVEL, notRequests } from "./messages.js";
import { nameList } from "./names.js";

/** Days since 1900, from 1982 to 2064, with the long fraction that a time of day makes. */
const SERIAL_DATE = /^[3-5]\d{4}[.,]\d{5,}$/;
/** Nearly all rows of a known trace look as they should. */
const MOST_ROWS = 0.9;

export function tableLog(start: LogStart): Recognition | undefined {
  const { format } = start;
  const candidates = [...researchTraces, ...serverColumns].filter(
    ({ name }) => format === undefined || format === name,
  );
  if (format !== undefined && format !== "csv" && candidates.length === 0) return undefined;
  const table = findTable(start);
  const isWanted = format === "csv" || (format === undefined && start.columns !== undefined);
  if (table === undefined) return isWanted ? oneColumn(start) : undefined;

  // Whoever names the name column has a reading of their own in mind.
  const known =
    format === undefined && start.columns?.name !== undefined
      ? undefined
      : findKnown(table, candidates, format !== undefined);
  if (known !== undefined) return knownTable(table, known, start);
  if (!isWanted && (format !== undefined || !isConvincing(table))) return undefined;
  const roles = rolesOf(table, start, isWanted);
  return { ...recognitionOf(table, roles, start), isWeak: table.delimiter === " " && table.headerLine === undefined };
}

function oneColumn(start: LogStart): Recognition | undefined {
  if (Object.entries(start.columns ?? {}).some(([role, column]) => role !== "name" || Number(column) > 1)) {
    throw new InputError(`${option("columns")} names several columns, but the lines do not split into any.`, {
      file: start.file,
    });
  }
  const names = nameList({ ...start, format: "names", columns: undefined });
  return names && { ...names, format: "csv" };
}

/** The known layout that a table has, if any. */
export function findKnown(
  table: DelimitedFile,
  candidates: readonly KnownColumns[],
  isForced = false,
): KnownColumns | undefined {
  const { columns, headerLine } = table;
  if (headerLine !== undefined) return candidates.find((known) => hasSigns(known, columns));
  const rows = columns[0].values.map((_, row) => columns.map(({ values }) => plainly(values[row])));
  return candidates.find(({ header, row, fits }) => {
    if (header === undefined || columns.length < header.split(" ").length) return false;
    const likely = rows.filter((cells) => row?.test(cells.join(" ").trimEnd().slice(0, 1000)));
    const numbers = (): number[][] => columns.map((_, index) => likely.map((cells) => Number(cells[index])));
    return isForced || (likely.length >= MOST_ROWS * rows.length && (fits?.(numbers()) ?? true));
  });
}

/** A whole number as digits, however a spreadsheet has saved it. */
function plainly(cell: string): string {
  const number = /^\d*$/.test(cell) ? Number.NaN : numberIn(cell);
  return Number.isInteger(number) ? BigInt(number).toString() : cell;
}

function knownTable(table: DelimitedFile, known: KnownColumns, start: LogStart): Recognition {
  const labels = table.headerLine === undefined ? (known.header?.split(" ") ?? []) : [];
  const columns = table.columns.map((column, index) => ({ ...column, label: labels[index] ?? column.label }));
  const roles = addKnownRoles(chosenRoles(columns, start), columns, known);
  if (serverColumns.includes(known)) addLabelledRoles(roles, columns);
  return recognitionOf({ ...table, columns }, roles, start, known);
}

/** Names may hold commas and spaces too. */
function isConvincing({ evidence, delimiter, headerLine, columns }: DelimitedFile): boolean {
  if (delimiter !== " " || headerLine !== undefined) return evidence > 0 || delimiter === "\t";
  const time = addGuessedRoles(new Map(), columns).get("time");
  return time === 0 || (time !== undefined && columns.length > 2);
}

function rolesOf(table: DelimitedFile, start: LogStart, isWanted: boolean): Roles {
  const { columns, headerLine } = table;
  const roles = addLabelledRoles(chosenRoles(columns, start), columns);
  const labelled = roles.size;
  if (!roles.has("name") || (labelled === 1 && start.columns === undefined)) addGuessedRoles(roles, columns);
  if (!isWanted && (headerLine === undefined || labelled === 0) && holdsMessages(table, roles, start))
    throw notRequests(start);

  // It says what it guessed, unless the table is just the usual few columns without a header.
  const filled = columns.filter(({ values }) => values.some(Boolean)).length;
  if (roles.size > labelled && roles.has("name") && (headerLine !== undefined || filled > Math.min(3, roles.size))) {
    const list = [...roles]
      .filter(([, index]) => index >= 0)
      .sort((a, b) => a[1] - b[1])
      .map(([role, index]) => `${role}=${index + 1}`);
    start.warn(
      `the columns were told from their values as ${list.join(",")}. If that is wrong, use ${option("columns")}.`,
    );
  }
  const time = columns[roles.get("time") ?? roles.get("date") ?? -1];
  if (time !== undefined && ticksPerSecondIn(time.label) === 0 && mostly(time, (value) => SERIAL_DATE.test(value))) {
    const doubt = "the times look like a spreadsheet's count of days, but were read as seconds";
    start.warn(`${doubt}. Call their column time_days or time_seconds to settle it.`);
  }
  return roles;
}

/** A program's messages begin with a time too, and so split into something like columns. */
function holdsMessages({ columns, delimiter, evenness }: DelimitedFile, roles: Roles, { sample }: LogStart): boolean {
  const name: LogColumn | undefined = columns[roles.get("name") ?? -1];
  if (name === undefined || (roles.has("method") && holds(name, "path"))) return false;
  if (shareOf(sample, LOG_LEVEL) > 0.5) return true;
  if (holds(name, "path")) return false;
  return delimiter === " " ? evenness < MOST_ROWS : mostly(name, (value) => value.split(" ").length > 5);
}

function recognitionOf(table: DelimitedFile, roles: Roles, start: LogStart, known?: KnownColumns): Recognition {
  const { delimiter, columns, firstLine, aboveHeader } = table;
  const layOut = (found: Roles, present: readonly LogColumn[]): Layout => {
    const bound = bind(found, present, start.file, known);
    return {
      ...bound,
      syntax: Syntax.delimited,
      delimiter,
      label: table.headerLine === undefined ? "" : bound.fields.name?.label,
    };
  };
  let labels = columns.map(({ label }) => label);

  /** Joined files repeat their header, perhaps with the columns in another order. */
  function revise(line: string): Revision {
    const cells = rowSplitter(delimiter)(line);
    if (typeof cells === "string") return { isHeader: false };
    if (cells.length === labels.length && cells.every((cell, index) => cell === labels[index]))
      return { isHeader: true };
    if (start.columns !== undefined || headerScore(cells) < 2) return { isHeader: false };
    // A column keeps what its values showed under the first header.
    const present = columnsOf(cells, []).map((column) => columns.find(({ label }) => label === column.label) ?? column);
    const found = known === undefined ? addLabelledRoles(new Map(), present) : addKnownRoles(new Map(), present, known);
    if (!found.has("name")) return { isHeader: false };
    labels = [...cells];
    return { isHeader: true, layout: layOut(found, present) };
  }
  return { format: known?.name ?? "csv", layout: layOut(roles, columns), columns, firstLine, aboveHeader, revise };
}
