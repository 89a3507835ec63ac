// `client identity user [time] "request" status bytes`, and what people make of it: a virtual host in front, a cache
// status or a range somewhere, other fields between. The template is worked out from the lines themselves.
import { option } from "../../../errors/option.js";
import { Shape } from "../../../kernel/scan-terms.js";
import { holds, holdsCacheStatuses, holdsHosts, type LogColumn, mostly } from "../columns/column.js";
import { countsColumns } from "../columns/roles.js";
import { columnsOf } from "../columns/table.js";
import { type LogStart, type Recognition, resembles } from "../format.js";
import { parseTemplate, type Template, templateLog } from "./template.js";

const COMMON_LINE =
  /^([^"{]{1,300}(""|) )?\[[^\]]{8,40}\] +(\S+ +){0,4}"[A-Z]{3,8} [^"]*" +\S*\d|^[^"{]{1,300}(""|) \[[^\]]{8,40}\] "/;
/** A field: perhaps `key=`, then a quoted text, a text in brackets, or words with commas between them. */
const FIELD = /([\w-]+=)?(?:"((?:[^"\\]|\\.)*)"|\[([^\]]*)\]|((?:\S*, )*\S+))(?= |$)/g;
const MOST_FIELDS = 60;
const JUDGED_LENGTH = 4096;

/** What stands before the time in the lines that are unlike most. The first has no virtual host. */
const PLAIN_HEAD = "$remote_addr - $remote_user ";
const OTHER_HEADS = ["$host $remote_addr $ident $user_name ", "$remote_addr $remote_user ", "$remote_addr "];
const USUAL_CORE = '[$time_local] "$request" $status $body_bytes_sent';

interface Field {
  readonly open: string;
  readonly value: string;
  readonly close: string;
}

/** A line's fields, and which of them it is known by. */
interface Line {
  readonly fields: readonly Field[];
  readonly time: number;
  readonly request: number;
  readonly status: number;
  readonly size: number;
}

export function commonLog(start: LogStart): Recognition | undefined {
  if (start.format === undefined ? countsColumns(start) || !resembles(start, COMMON_LINE) : start.format !== "common")
    return undefined;
  const lines = commonestKind(start.sample.flatMap(({ text }) => lineOf(text.slice(0, JUDGED_LENGTH)) ?? []));
  const usual = [PLAIN_HEAD, ...OTHER_HEADS].map((head) => parseTemplate(head + USUAL_CORE));
  if (lines.length === 0) return templateLog("common", usual, start, true);

  const [{ fields, time, request, status, size }] = lines;
  const names = namesOf(lines);
  const between = names.slice(time + 1, size).filter((name) => name.startsWith("field"));
  if (time === 0 || between.length > 0 || (status > request + 1 && size > status + 1)) {
    const guess = `the lines are not quite in the Common format, so field ${status + 1} was taken for the status and ${size + 1} for the size`;
    start.warn(`${guess}. If that is wrong, give the server's ${option("logFormat")}.`);
  }
  const part = (from: number, to: number): Template =>
    fields.slice(from, to).flatMap(({ open, close }, at) => {
      const name = names[from + at];
      const shape = close === "" && /^field|^upstream_cache|^remote_user/.test(name) ? Shape.list : undefined;
      return [(at === 0 ? "" : " ") + open, { name, shape }, close].filter((piece) => piece !== "");
    });
  const heads = [PLAIN_HEAD, ...OTHER_HEADS].map((head) => parseTemplate(head));
  const own = time === 0 ? [] : [...part(0, time), " "];
  // A line without a virtual host must not be taken for one with.
  heads.splice(names[0] === "host" && time > 2 ? 1 : 0, 0, own);
  const ends = size + 1 < fields.length ? [fields.length, size + 1] : [size + 1];
  const templates = heads.flatMap((head) => ends.map((end) => [...head, ...part(time, end)]));
  return templateLog("common", size === time + 3 ? templates : [...templates, ...usual], start, true);
}

function lineOf(text: string): Line | undefined {
  const fields = [...text.matchAll(FIELD)].slice(0, MOST_FIELDS).map(([, key = "", quoted, bracketed, word]) => {
    const [open, close] = quoted !== undefined ? '""' : bracketed !== undefined ? "[]" : ["", ""];
    return { open: key + open, value: quoted ?? bracketed ?? word, close };
  });
  const after = (first: number, test: (field: Field) => boolean): number =>
    fields.findIndex((field, at) => at > first && test(field));
  const time = after(-1, ({ close, value }) => close === "]" && /\d{4}.*\d:\d\d:\d\d/.test(value.slice(0, 40)));
  const request = after(time, ({ close, value }) => close === '"' && /^[A-Z]{3,8} \S/.test(value));
  const status = after(request, ({ value }) => /^\d{3}$/.test(value));
  // A cache status may come between.
  const size = after(status, ({ value }) => /^(\d+|-)$/.test(value));
  const isNear = status <= request + 3 && size <= status + 2;
  return Math.min(time, request, status, size) >= 0 && isNear ? { fields, time, request, status, size } : undefined;
}

/** The lines that have the commonest sequence of fields. */
function commonestKind(lines: readonly Line[]): Line[] {
  const kinds = new Map<string, Line[]>();
  for (const line of lines) {
    const kind = JSON.stringify({ ...line, fields: line.fields.map(({ open }) => open) });
    kinds.set(kind, [...(kinds.get(kind) ?? []), line]);
  }
  return [...kinds.values()].sort((a, b) => b.length - a.length)[0] ?? [];
}

/** Each field's variable; `field7` if nothing shows what it is. */
function namesOf(lines: readonly Line[]): string[] {
  const [{ fields, time, request, status, size }] = lines;
  const names = fields.map((_, at) => `field${at + 1}`);
  const columns = columnsOf(
    names,
    lines.map((line) => line.fields.map(({ value }) => value.split(", ")[0])),
  );
  const give = (name: string, from: number, to: number, test: (column: LogColumn, at: number) => boolean): void => {
    const found = columns.findIndex(
      (column, at) => at >= from && at < to && names[at] === column.label && test(column, at),
    );
    if (found >= 0 && !names.includes(name)) names[found] = name;
  };
  Object.assign(names, { [time]: "time_local", [request]: "request", [status]: "status", [size]: "body_bytes_sent" });
  const isWord = (_: LogColumn, at: number): boolean => fields[at].close === "";
  const isDash = (at: number): boolean => columns[at].values.every((value) => value === "-");
  const isAddress = (column: LogColumn): boolean =>
    holds(column, "address") || mostly(column, (value) => /^\[.*:.*\]/.test(value));

  give(
    "upstream_cache_status",
    0,
    fields.length,
    (column) => holdsCacheStatuses(column) && mostly(column, (value) => value.split(" ").length <= 5),
  );
  give("http_range", size, fields.length, (column) => mostly(column, (value) => value.startsWith("bytes=")));
  give("sent_http_content_range", size, fields.length, (column) =>
    mostly(column, (value) => value.startsWith("bytes ")),
  );
  // Apache's `vhost_combined` has four fields before the time.
  const isVirtual =
    (time === 4 && !isDash(1) && !isAddress(columns[0])) ||
    (time > 1 && holdsHosts(columns[0]) && isAddress(columns[1]));
  if (isVirtual) give("host", 0, 1, isWord);
  give("remote_addr", 0, request, isAddress);
  give("remote_addr", Math.max(0, time - 3), time, isWord);
  // The third of three fields is the user, whose name may look like a host's.
  give("host", 0, request, (column, at) => holdsHosts(column) && !(at === time - 1 && time >= 3));
  if (time >= 3) give("remote_user", time - 1, time, () => true);
  return names;
}
