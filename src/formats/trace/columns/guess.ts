import type { Role } from "../options.js";
import { decimalIn, numberIn } from "../values/numbers.js";
import {
  holds,
  holdsCacheStatuses,
  holdsEpochs,
  holdsOperations,
  type LogColumn,
  mostly,
  type ValueKind,
} from "./column.js";
import type { Roles } from "./roles.js";

const COMMON_STATUS = /^(200|204|206|30[12478]|40[0134]|50[0234])$/;

/** Adds to `roles` the roles that the values show, for columns whose labels are missing or unknown. */
export function addGuessedRoles(roles: Roles, columns: readonly LogColumn[]): Roles {
  const free = (kind: ValueKind): LogColumn[] =>
    columns.filter((column, index) => ![...roles.values()].includes(index) && holds(column, kind));
  const give = (role: Role, column: LogColumn | undefined): void => {
    if (column !== undefined && !roles.has(role)) roles.set(role, columns.indexOf(column));
  };
  const nameColumn = (): LogColumn | undefined => columns[roles.get("name") ?? -1];

  give("time", free("date").find(hasTimeOfDay) ?? free("date")[0]);
  if (!free("date").some(hasTimeOfDay)) give("date", free("date")[0]);
  give("method", free("method")[0]);
  give("name", free("path")[0]);
  give("client", free("address")[0]);
  // A column of words such as HIT or get is no name, if there is any other.
  if (columns.length > 2)
    give(
      "cache",
      free("text").find((column) => holdsCacheStatuses(column)),
    );
  if (columns.length > 2 && !roles.has("method")) give("op", free("text").find(holdsOperations));
  give("name", mostVaried(free("text").filter((column) => !isDisksOperation(column))));
  give("time", numericTime(free("number"), columns, nameColumn()));
  // Without text to go by, trust the usual order, id and then size, but only if there is nothing else.
  if (free("number").length <= 2) give("name", free("number")[0]);

  const name = nameColumn();
  if (name === undefined) return roles;
  if (roles.has("method") || free("number").length > 1) give("status", free("number").find(isStatus));
  const numbers = free("number");
  const sizes = numbers.length === 1 ? numbers : numbers.filter((column) => followsFrom(column, name));
  if (!roles.has("objectSize")) give("size", sizes.toSorted((a, b) => total(b) - total(a))[0]);
  return roles;
}

/** Ids and sizes can look like seconds since 1970 too, so a column's place also counts. */
function numericTime(
  numbers: readonly LogColumn[],
  columns: readonly LogColumn[],
  name?: LogColumn,
): LogColumn | undefined {
  const [first] = numbers;
  if (name === undefined) {
    if (numbers.length < 2) return undefined;
    return rises(first) ? first : (numbers.find(holdsEpochs) ?? (numbers.length === 3 ? first : undefined));
  }
  const isNoSize = (column: LogColumn): boolean =>
    columns.indexOf(column) < columns.indexOf(name) || !followsFrom(column, name);
  return (
    numbers.find((column) => holdsEpochs(column) && (numbers.length > 1 || isNoSize(column))) ??
    numbers.find((column) => isNoSize(column) && (rises(column) || (column === columns[0] && numbers.length > 1)))
  );
}

function isDisksOperation({ values }: LogColumn): boolean {
  return values.every((value) => /^(read|write|R|W)$/i.test(value)) && new Set(values).size <= 2 && values.length > 2;
}

function hasTimeOfDay(column: LogColumn): boolean {
  return mostly(column, (value) => value.includes(":"));
}

function isStatus(column: LogColumn): boolean {
  return column.values.includes("200") && mostly(column, (value) => COMMON_STATUS.test(value));
}

function mostVaried(columns: readonly LogColumn[]): LogColumn | undefined {
  return columns.toSorted((a, b) => new Set(b.values).size - new Set(a.values).size)[0];
}

function total({ values }: LogColumn): number {
  return values.reduce((sum, value) => sum + (numberIn(value) || 0), 0);
}

/** Whether the values seldom go down, as times do. */
function rises({ values }: LogColumn): boolean {
  const numbers = values.map(decimalIn);
  return numbers.filter((number, i) => number < numbers[i - 1]).length <= numbers.length / 10;
}

/** Whether rows with the same name mostly have the same value, as they have the same size. */
function followsFrom(column: LogColumn, name: LogColumn): boolean {
  const names = new Set(name.values).size;
  const pairs = new Set(name.values.map((value, row) => `${value}\n${column.values[row]}`)).size;
  return pairs - names <= (name.values.length - names) / 4;
}
