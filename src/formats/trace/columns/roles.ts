import { InputError } from "../../../errors/input-error.js";
import { option } from "../../../errors/option.js";
import { quote } from "../../../errors/quote.js";
import { suggest } from "../../../errors/suggest.js";
import type { KnownColumns, LogStart } from "../format.js";
import type { FieldName, Layout } from "../layout.js";
import { basicRoles, parseColumns, type Role, roles } from "../options.js";
import { isMissing } from "../values/numbers.js";
import {
  holds,
  holdsCacheStatuses,
  holdsEpochs,
  holdsOperations,
  holdsStatuses,
  kindOf,
  type LogColumn,
  mostly,
  numbersRows,
} from "./column.js";
import { bytesPerUnitIn, HINT_RANK, isAboutSomethingElse, rankOf, sameLabel, ticksPerSecondIn } from "./labels.js";

/** The column, from 0, that each field is in. One that is left out on purpose has −1. */
export type Roles = Map<FieldName, number>;

/** The parts of a name, from its last to its first. */
const NAME_PARTS = ["name", "innerScope", "outerScope"] as const;
/** Found only where a user or a known layout names them. */
const NEVER_LABELLED: readonly Role[] = ["site", "count"];

/** The roles that the user gave. */
export function chosenRoles(columns: readonly LogColumn[], { columns: chosen = {}, file }: LogStart): Roles {
  const labels = columns.map(({ label }) => label);
  const found: Roles = new Map();
  const refuse = (reason: string): InputError => new InputError(`${option("columns")}: ${reason}`, { file });
  for (const role of roles) {
    const wanted = chosen[role];
    if (wanted === undefined) continue;
    const parts = role === "name" && indexOf(wanted, labels) < 0 ? partsOf(wanted) : [wanted];
    if (parts.length > NAME_PARTS.length) throw refuse(`a name may have ${NAME_PARTS.length} columns at most.`);
    for (const [place, part] of parts.entries()) {
      const index = indexOf(part, labels);
      if (typeof part === "string" && index < 0) {
        const advice = labels.some(Boolean)
          ? suggest(part, labels.filter(Boolean))
          : "There is no header, so give its number.";
        throw refuse(`no column is called ${quote(part)}. ${advice}`);
      }
      if (index >= columns.length) throw refuse(`${role}=${wanted}, but the last column is ${columns.length}.`);
      found.set(place === 0 ? role : NAME_PARTS[place], index);
    }
  }
  // Whoever names the size means that one.
  if (found.has("size") && !found.has("objectSize")) found.set("objectSize", -1);
  return found;
}

function indexOf(wanted: string | number, labels: readonly string[]): number {
  return typeof wanted === "number" ? wanted - 1 : labels.findIndex((label) => sameLabel(label, wanted));
}

/** Of `disk+offset` or `2+3`, last first. */
function partsOf(wanted: string | number): (string | number)[] {
  if (typeof wanted === "number") return [wanted];
  return wanted
    .split("+")
    .map((part) => (/^[1-9]\d*$/.test(part) ? Number(part) : part))
    .reverse();
}

/** Whether the user counts columns, which are then those between delimiters, whatever else the lines look like. */
export function countsColumns({ columns = {}, format }: LogStart): boolean {
  return format === undefined && basicRoles.some((role) => typeof columns[role] === "number" && columns[role] > 0);
}

export function hasSigns({ signs }: KnownColumns, columns: readonly LogColumn[]): boolean {
  return signs.split(" ").every((sign) => columns.some(({ label }) => sameLabel(label, sign)));
}

/** Adds the roles of a known layout, where the log has those columns. */
export function addKnownRoles(found: Roles, columns: readonly LogColumn[], known: KnownColumns): Roles {
  const labels = columns.map(({ label }) => label);
  for (const [role, wanted] of Object.entries(parseColumns(known.columns)) as [Role, string | number][]) {
    if (found.has(role)) continue;
    for (const [place, part] of partsOf(wanted).entries()) {
      if (part === 0 || indexOf(part, labels) >= 0)
        found.set(place === 0 ? role : NAME_PARTS[place], indexOf(part, labels));
    }
  }
  return found;
}

/** Adds the roles that the labels show. Listed labels go first; `object size` is then no name. */
export function addLabelledRoles(found: Roles, columns: readonly LogColumn[]): Roles {
  const candidates = [...basicRoles.toReversed(), ...roles.slice(basicRoles.length)]
    .filter((role) => !found.has(role) && !NEVER_LABELLED.includes(role))
    .flatMap((role) => columns.map((column, index) => ({ role, index, rank: rankOf(column.label, role) })))
    .filter(({ role, index, rank }) => rank < Infinity && fits(columns[index], role, rank))
    .filter(({ role, index }) => role !== "name" || !isRowId(columns[index], columns))
    .sort((a, b) => a.rank - b.rank);
  for (const { role, index, rank } of candidates) {
    // Beside the object's own size, a column that only hints at one is something else.
    if (role === "size" && rank >= HINT_RANK && found.has("objectSize")) continue;
    // A key-value trace gives a lifetime with each write, and 0 with the reads that are its requests.
    if (role === "ttl" && candidates.some((other) => other.role === "op")) continue;
    if (!found.has(role) && ![...found.values()].includes(index)) found.set(role, index);
  }

  // In a table made from a Common log, "host" is the remote host.
  const host = found.get("host");
  const isRemote = (column: LogColumn): boolean =>
    column.label.toLowerCase() === "host" && column.values.some((value) => kindOf(value) === "address");
  if (host !== undefined && host >= 0 && !found.has("client") && isRemote(columns[host])) {
    found.set("client", host).delete("host");
  }
  return found;
}

/** Whether the values bear the label out: "status" may hold HIT and MISS, and "request_time" a duration. */
function fits(column: LogColumn, role: Role, rank: number): boolean {
  if (column.values.every(isMissing)) return role !== "op" && (rank < HINT_RANK || role === "size");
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
    case "cache":
      return holdsCacheStatuses(column, /hit|cache/i.test(column.label));
    case "op":
      return holdsOperations(column);
    case "ttl":
      return column.values.some((value) => /^[1-9]|^0\.\d*[1-9]/.test(value));
    default:
      return true;
  }
}

function isTimeWithUnit(label: string): boolean {
  return /^time(stamp)?[^a-z]+[a-zµ]+\)?$/i.test(label) && ticksPerSecondIn(label) > 0;
}

/** "id" numbers the rows beside a column of URLs, whatever that is called, and beside names that repeat if it counts up. */
function isRowId(column: LogColumn, columns: readonly LogColumn[]): boolean {
  const holdsPaths = (other: LogColumn): boolean => !isAboutSomethingElse(other.label) && holds(other, "path");
  if (!sameLabel(column.label, "id") || holdsPaths(column)) return false;
  const holdsNames = (other: LogColumn): boolean =>
    isUnlabelled(other) && holds(other, "text") && new Set(other.values).size > 2;
  return columns.some(holdsPaths) || (numbersRows(column) && columns.some(holdsNames));
}

/** Whether its label says nothing of what it is. */
export function isUnlabelled({ label }: LogColumn): boolean {
  return !isAboutSomethingElse(label) && roles.every((role) => rankOf(label, role) === Infinity);
}

/** The message for a log in which no field could be the name. */
export function noNameColumn(columns: readonly LogColumn[], file: string): InputError {
  const labels = columns.map(({ label }) => label).join(", ");
  const among = columns.some(({ label }) => label !== "") ? ` among ${quote(labels)}` : "";
  const advice = `Say which with ${option("columns")}, such as ${option("columns", "time=1,name=2,size=3")}.`;
  return new InputError(`cannot tell which column${among} names the object. ${advice}`, { file });
}

/** The part of a layout that says what its cells stand for, and in what units. Refuses roles that lack a name. */
export function bind(
  found: Roles,
  columns: readonly LogColumn[],
  file: string,
  known: Partial<KnownColumns> = {},
): Omit<Layout, "syntax"> {
  if ((found.get("name") ?? -1) < 0) throw noNameColumn(columns, file);
  const used = [...found].filter(([, cell]) => cell >= 0);
  const fields: Layout["fields"] = Object.fromEntries(
    used.map(([name, cell]) => [name, { cell, label: columns[cell].label }]),
  );
  const { pathLacksSlash, countsBlocks, epoch } = known;
  return {
    fields,
    width: Math.max(...used.map(([, cell]) => cell)) + 1,
    columns: columns.length,
    bytesPerUnit: known.bytesPerUnit ?? bytesPerUnitIn((fields.size ?? fields.objectSize)?.label ?? ""),
    ticksPerSecond: known.ticksPerSecond ?? ticksPerSecondIn(fields.time?.label ?? ""),
    ...{ pathLacksSlash, countsBlocks, epoch },
  };
}
