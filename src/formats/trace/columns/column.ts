import { CacheStatus, Verdict } from "../../../kernel/scan-terms.js";
import { isCompactTime, isDateOrTime } from "../values/dates.js";
import { cacheStatusOf, operationOf } from "../values/meanings.js";
import { isMissing, MAX_VALUE_LENGTH, numberIn } from "../values/numbers.js";

/** A column of a table or a key of a JSON object, with its values in the first lines of the log. */
export interface LogColumn {
  /** Empty without a header. */
  readonly label: string;
  readonly values: readonly string[];
}

export type ValueKind = "number" | "date" | "address" | "method" | "path" | "text";

/** Numbers between these, the years 1985 and 2096, look like seconds since 1970. */
const [FIRST_EPOCH, LAST_EPOCH] = [5e8, 4e9];
/** Enough to tell a column's kind. */
const JUDGED_VALUES = 30;
/** Fewer ids may count up because none has been asked for again yet. */
const LEAST_COUNTED_ROWS = 20;

export function kindOf(value: string): ValueKind {
  if (/^(\/|[a-z][a-z\d+]{1,10}:\/\/|[A-Z]{3,8} (\/|http))/.test(value)) return "path";
  if (/^\d{1,3}(\.\d{1,3}){3}(:\d+)?$/.test(value) && !/^\d(\.\d{3}){3}$/.test(value)) return "address";
  if (isCompactTime(value)) return "date";
  if (!Number.isNaN(numberIn(value))) return "number";
  if (isDateOrTime(value)) return "date";
  if (/^(?=.*(::|(:.*){7}))[\da-f:.]{2,45}$/i.test(value.slice(0, 50))) return "address";
  return /^(GET|HEAD|POST|PUT|DELETE|OPTIONS|PATCH|CONNECT|PURGE)$/.test(value) ? "method" : "text";
}

/** Whether most of the values that are there pass `test`. A column without values passes nothing. */
export function mostly({ values }: LogColumn, test: (value: string) => boolean): boolean {
  const present = values.filter((value) => !isMissing(value)).slice(0, JUDGED_VALUES);
  return 2 * present.filter(test).length > present.length;
}

export function holds(column: LogColumn, kind: ValueKind): boolean {
  return mostly(column, (value) => kindOf(value) === kind);
}

export function holdsEpochs(column: LogColumn): boolean {
  return mostly(column, (value) => [1, 1e3, 1e6, 1e9].some((ticks) => isEpoch(numberIn(value) / ticks)));
}

function isEpoch(seconds: number): boolean {
  return seconds >= FIRST_EPOCH && seconds < LAST_EPOCH;
}

export function holdsStatuses(column: LogColumn): boolean {
  return mostly(column, (value) => /^(\w+\/)?([1-5]\d\d|0|000)(\D|$)/.test(value));
}

/** `HIT` and `TCP_MISS`; with `takesFlags`, also 1 and 0. */
export function holdsCacheStatuses(column: LogColumn, takesFlags = false): boolean {
  const isFlag = (value: string): boolean => /^([01]|true|false|yes|no)$/i.test(value);
  const isWord = (value: string): boolean => value.length <= MAX_VALUE_LENGTH && !/^\/|:\/\/|\.\w/.test(value);
  return mostly(column, (value) =>
    isFlag(value) ? takesFlags : isWord(value) && cacheStatusOf(value) !== CacheStatus.unknown,
  );
}

/** A key-value store's. A disk's reads and writes are all requests. */
export function holdsOperations(column: LogColumn): boolean {
  const isOfDisk = (value: string): boolean => /^(r|w|read|write)$/i.test(value);
  return mostly(column, (value) => !isOfDisk(value) && operationOf(value) !== Verdict.otherOperation);
}

export function holdsHosts(column: LogColumn): boolean {
  return mostly(column, (value) => /^([\w-]{1,63}\.){1,10}[a-z][a-z\d-]{1,62}(:\d+)?$/i.test(value));
}

export function distinctIn({ values }: LogColumn): number {
  return new Set(values.filter((value) => !isMissing(value))).size;
}

/** Whether it counts up from row to row. */
export function numbersRows({ values }: LogColumn): boolean {
  return values.length >= LEAST_COUNTED_ROWS && values.every((value, row) => Number(value) === Number(values[0]) + row);
}
