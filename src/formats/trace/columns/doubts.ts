// What a reader has taken a log's columns for, and the signs that it has taken them wrongly.
import { option } from "../../../errors/option.js";
import { quote } from "../../../errors/quote.js";
import type { TraceFacts } from "../../../workload/trace.js";
import type { Recognition } from "../format.js";
import type { FieldName } from "../layout.js";
import { type Role, roles, type TraceOptions } from "../options.js";
import { isMissing } from "../values/numbers.js";
import { distinctIn, holds, holdsEpochs, holdsHosts, type LogColumn, numbersRows } from "./column.js";
import { isAboutSomethingElse, looksLike, rankOf } from "./labels.js";

/** Fewer requests than this say nothing of a log's names. */
const LEAST_REQUESTS = 20;
/** So many requests without one repeat are odd even if no other column would do better. */
const MANY_REQUESTS = 100;

/** How the `columns` option would name a column: by a label that it can take, or else by number. */
function handleOf({ columns }: Recognition, cell: number): string {
  const { label } = columns[cell];
  return /^[^,=+‹›\p{Cc}\p{Cf}]{1,60}$/u.test(label) && !/^(\d+|none)$/.test(label) ? label : String(cell + 1);
}

/** As the `columns` option would say it. Nothing for a list of names. */
export function shownColumns(recognition: Recognition): string | undefined {
  const { fields } = recognition.layout;
  const handles = (...names: FieldName[]): string =>
    names.flatMap((name) => (fields[name] ? handleOf(recognition, fields[name].cell) : [])).join("+");
  // A template may have a field that only an unusual line fills.
  const isFilled = (role: Role): boolean => {
    const column = recognition.columns[fields[role]?.cell ?? -1];
    return column !== undefined && (recognition.format !== "common" || column.values.some(Boolean));
  };
  const shown = roles.filter(isFilled).sort((a, b) => (fields[a]?.cell ?? 0) - (fields[b]?.cell ?? 0));
  const items = shown.map(
    (role) => `${role}=${role === "name" ? handles("outerScope", "innerScope", role) : handles(role)}`,
  );
  return recognition.columns.length > 1 ? items.join() : undefined;
}

function unusedCells({ columns, layout }: Recognition): number[] {
  const used = Object.values(layout.fields).map(({ cell }) => cell);
  return [...columns.keys()].filter((cell) => !used.includes(cell));
}

/** A column that looks like sites or lifetimes, in a log that is read without any. */
export function unusedColumn(recognition: Recognition, role: "site" | "ttl"): string | undefined {
  if (recognition.layout.fields[role] !== undefined) return undefined;
  const isEmpty = ({ values }: LogColumn): boolean =>
    values.length > 0 && values.every((value) => isMissing(value) || (role === "ttl" && value === "0"));
  const cell = unusedCells(recognition).find(
    (cell) => looksLike(recognition.columns[cell].label, role) && !isEmpty(recognition.columns[cell]),
  );
  return cell === undefined ? undefined : handleOf(recognition, cell);
}

/** Once the trace has ended: what to tell the user, if its objects are likely not what they were taken for. */
export function doubtsAbout(
  recognition: Recognition,
  facts: TraceFacts,
  file: string,
  options: TraceOptions,
): string | undefined {
  const doubt = nameDoubt(recognition, facts, options) ?? hostDoubt(recognition, options);
  return doubt && `${file}: ${doubt}`;
}

function nameDoubt(
  recognition: Recognition,
  { requests, objects }: TraceFacts,
  options: TraceOptions,
): string | undefined {
  const neverRepeats = objects === requests;
  if (requests < LEAST_REQUESTS || !(neverRepeats || objects <= 2)) return undefined;
  const { columns, layout } = recognition;
  const cell = layout.fields.name?.cell ?? 0;
  const taken = columns.length === 1 ? "" : ` (column ${quote(handleOf(recognition, cell))})`;
  const fault = neverRepeats
    ? `no name${taken} comes twice, so nothing can hit`
    : `the name${taken} has only ${objects === 1 ? "one value" : "two values"}`;
  // Paths are names, however seldom they repeat.
  const isSure = options.columns?.name !== undefined || holds(columns[cell], "path");
  // A column of numbers may have been taken for the size only because it was left over.
  const { size } = layout.fields;
  const guessed = size !== undefined && rankOf(size.label, "size") === Infinity && objects <= 2 ? [size.cell] : [];
  const [better] = [...unusedCells(recognition), ...guessed]
    .filter((other) => !isSure && mayBeName(columns[other]))
    .sort((a, b) => likeness(columns[b]) - likeness(columns[a]) || distinctIn(columns[b]) - distinctIn(columns[a]));
  if (better !== undefined) {
    return `${fault}. Another column looks more like names. To use it, add ${option("columns", `name=${handleOf(recognition, better)}`)}.`;
  }
  if (!neverRepeats || requests < MANY_REQUESTS) return undefined;
  const hasQueries = layout.fields.query !== undefined || columns[cell].values.some((name) => name.includes("?"));
  if (hasQueries && options.key === undefined)
    return `${fault}. If the queries are to blame, add ${option("key", "drop-query")}.`;
  return `${fault}. If the lines were misread, say how to read them with ${option("columns")} or ${option("logFormat")}.`;
}

/** Names repeat, but not as much as a kind or a status does. */
function mayBeName(column: LogColumn): boolean {
  const distinct = distinctIn(column);
  const isOtherwise = isAboutSomethingElse(column.label) || holdsEpochs(column) || numbersRows(column);
  return distinct > 2 && distinct < column.values.length && likeness(column) > 0 && !isOtherwise;
}

function likeness(column: LogColumn): number {
  return holds(column, "path")
    ? 3
    : holds(column, "text")
      ? 2
      : column.values.every((value) => /^-?\d+$/.test(value))
        ? 1
        : 0;
}

/** A Common log may have the host anywhere after the request, where it is not taken for part of the name. */
function hostDoubt(recognition: Recognition, { columns: chosen }: TraceOptions): string | undefined {
  const { format, columns, layout } = recognition;
  if (
    format !== "common" ||
    chosen?.host !== undefined ||
    (layout.fields.host && columns[layout.fields.host.cell].values.some(Boolean))
  )
    return undefined;
  const cell = unusedCells(recognition).find((other) => holdsHosts(columns[other]) && distinctIn(columns[other]) > 1);
  if (cell === undefined) return undefined;
  const advice = `If their paths are different objects, add ${option("columns", `host=${handleOf(recognition, cell)}`)}.`;
  return `the lines name several hosts, which were left out of the objects' names. ${advice}`;
}
