import { InputError } from "../../../errors/input-error.js";
import { option } from "../../../errors/option.js";
import { quote } from "../../../errors/quote.js";
import { suggest } from "../../../errors/suggest.js";
import type { Fields } from "../fields/fields.js";
import { isMissing } from "../fields/numbers.js";
import type { LogStart } from "../format.js";
import { type Role, roles } from "../options.js";
import type { Span } from "../text/line.js";
import type { Row } from "../text/row.js";
import { bytesPerUnitIn, HINT_RANK, isAboutSomethingElse, rankOf, sameLabel, ticksPerSecondIn } from "./labels.js";
import { type Column, holds, holdsEpochs, holdsStatuses, kindOf, mostly } from "./values.js";

/** The column, from 0, that plays each role. */
export type Layout = Map<Role, number>;

/** The roles that the user gave with `--columns`. One that is left out on purpose has the column −1. */
export function chosenLayout(columns: readonly Column[], { columns: chosen = {}, file }: LogStart): Layout {
  const labels = columns.map(({ label }) => label);
  const layout: Layout = new Map();
  for (const role of roles) {
    const wanted = chosen[role];
    if (wanted === undefined) continue;
    const index = typeof wanted === "number" ? wanted - 1 : labels.findIndex((label) => sameLabel(label, wanted));
    if (typeof wanted === "string" && index < 0) {
      const advice = labels.some(Boolean) ? suggest(wanted, labels) : "There is no header, so give its number.";
      throw new InputError(`${option("columns")}: no column is called ${quote(wanted)}. ${advice}`, { file });
    }
    if (index >= columns.length) {
      throw new InputError(`${option("columns")}: ${role}=${wanted}, but the last column is ${columns.length}.`, {
        file,
      });
    }
    layout.set(role, index);
  }
  return layout;
}

/** Adds to `layout` the roles that the labels show. Listed labels go first; `object size` is then no name. */
export function addLabelledRoles(layout: Layout, columns: readonly Column[]): Layout {
  const candidates = roles
    .toReversed()
    .flatMap((role) => columns.map((column, index) => ({ role, index, rank: rankOf(column.label, role) })))
    .filter(({ role, index, rank }) => rank < Infinity && fits(columns[index], role, rank))
    .filter(({ role, index }) => role !== "name" || !isRowId(columns[index], columns))
    .sort((a, b) => a.rank - b.rank);
  for (const { role, index } of candidates) {
    if (!layout.has(role) && ![...layout.values()].includes(index)) layout.set(role, index);
  }

  // In a table made from a Common log, "host" is the remote host.
  const host = layout.get("host");
  const isRemote = (column: Column): boolean =>
    column.label.toLowerCase() === "host" && column.values.some((value) => kindOf(value) === "address");
  if (host !== undefined && host >= 0 && !layout.has("client") && isRemote(columns[host])) {
    layout.set("client", host).delete("host");
  }
  return layout;
}

/** Whether the values bear the label out: "status" may hold HIT and MISS, and "request_time" a duration. */
function fits(column: Column, role: Role, rank: number): boolean {
  if (column.values.every(isMissing)) return rank < HINT_RANK || role === "size";
  switch (role) {
    case "status":
      return holdsStatuses(column);
    case "method":
      return mostly(column, (value) => /^[a-z_-]+$/i.test(value));
    case "name":
      return !sameLabel(column.label, "request") || !holds(column, "number");
    case "size":
      return rank < HINT_RANK || holds(column, "number");
    case "time":
      return rank < HINT_RANK || holds(column, "date") || holdsEpochs(column) || isTimeWithUnit(column.label);
    default:
      return true;
  }
}

function isTimeWithUnit(label: string): boolean {
  return /^time(stamp)?[^a-z]+[a-zµ]+\)?$/i.test(label) && ticksPerSecondIn(label) > 0;
}

/** Beside a column of URLs, whatever that is called, "id" numbers the rows. */
function isRowId(column: Column, columns: readonly Column[]): boolean {
  const holdsNames = (other: Column): boolean => !isAboutSomethingElse(other.label) && holds(other, "path");
  return sameLabel(column.label, "id") && !holdsNames(column) && columns.some(holdsNames);
}

/** The message for a log in which no field could be the name. */
export function noNameColumn(columns: readonly Column[], file: string): InputError {
  const labels = columns.map(({ label }) => label).join(", ");
  const among = columns.some(({ label }) => label !== "") ? ` among ${quote(labels)}` : "";
  const advice = `Say which with ${option("columns")}, such as ${option("columns", "time=1,name=2,size=3")}.`;
  return new InputError(`cannot tell which column${among} names the object. ${advice}`, { file });
}

/** Copies the cells of a row to the fields that they stand for. */
export class Binding {
  /** A row needs this many cells. */
  readonly width: number;
  private readonly roles: Role[];
  private readonly indexes: number[];
  private readonly bytesPerUnit: number;
  private readonly ticksPerSecond: number;
  private targets?: Span[];

  constructor(layout: Layout, labels: readonly string[]) {
    const used = [...layout].filter(([, index]) => index >= 0);
    this.roles = used.map(([role]) => role);
    this.indexes = used.map(([, index]) => index);
    this.width = Math.max(...this.indexes) + 1;
    this.bytesPerUnit = bytesPerUnitIn(labels[layout.get("size") ?? -1] ?? "");
    this.ticksPerSecond = ticksPerSecondIn(labels[layout.get("time") ?? -1] ?? "");
  }

  /** `fields` must be the same object every time. */
  copy({ cells }: Pick<Row, "cells">, fields: Fields): void {
    this.targets ??= this.roles.map((role) => fields[role]);
    const { targets, indexes } = this;
    for (let i = 0; i < targets.length; i++) targets[i].set(cells[indexes[i]].start, cells[indexes[i]].end);
    fields.bytesPerUnit = this.bytesPerUnit;
    fields.ticksPerSecond = this.ticksPerSecond;
  }
}
