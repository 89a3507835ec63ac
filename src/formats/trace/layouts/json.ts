// One JSON object a line, flat or nested, as Cloudflare, Caddy and nginx write.
import { InputError } from "../../../errors/input-error.js";
import { MOST_CELLS, Syntax } from "../../../kernel/scan-terms.js";
import { holds, type LogColumn } from "../columns/column.js";
import { addKnownRoles, addLabelledRoles, bind, chosenRoles, hasSigns, type Roles } from "../columns/roles.js";
import { columnsOf } from "../columns/table.js";
import { type LogStart, type Recognition, type Revision, resembles } from "../format.js";
import { serverColumns } from "../known/servers.js";
import type { Layout } from "../layout.js";
import { type JsonSample, splitJson } from "../probe.js";
import { ACCESS_LOGGER } from "../values/meanings.js";
import { notRequests } from "./messages.js";

const JSON_LINE = /^\s*\{\s*"/;
/** Once keys stop appearing, the layout is settled; a log with ever new keys must not be laid out on every line. */
const MOST_REVISIONS = 50;
const FROM_CADDY = /"logger":\s*"(?:http\.log[."]|tls\.)/;
/** Shows the keys of a request when the log's first lines are all messages. */
const CADDY_REQUEST =
  '{"ts":1700000000,"logger":"","request":{"remote_ip":"::1","method":"GET","host":"h","uri":"/"},"size":1,"status":200}';

export function jsonLog(start: LogStart): Recognition | undefined {
  const { format, file } = start;
  const candidates = serverColumns.filter(({ name }) => format === undefined || format === "jsonl" || format === name);
  if (candidates.length === 0 || (format !== "jsonl" && !resembles(start, JSON_LINE))) return undefined;
  const lines = start.sample.map(({ text }) => text);
  const isCaddy = lines.some((line) => FROM_CADDY.test(line));
  let sample = splitJson(isCaddy ? caddyRequestsIn(lines) : lines);
  const isOneDocument =
    lines.length === 1 && /":\s*\[\s*\{/.test(lines[0]) && !sample.rows[0]?.some((value) => value.includes("/"));
  if (sample.rows.length === 0 || (isOneDocument && start.columns === undefined)) {
    const advice = "Write one a line, or an array of them: jq -c '.records[]' takes them out of a larger document.";
    throw new InputError(`a JSON log must have one whole object for each request. ${advice}`, { file });
  }

  const columns = columnsOf(sample.paths, sample.rows);
  const known = candidates.find((candidate) => hasSigns(candidate, columns));
  const roles = chosenRoles(columns, start);
  if (isCaddy) roles.set("kind", sample.paths.indexOf("logger"));
  const layOut = (present: readonly LogColumn[], firstNew: number, mostKeys: number): Layout => {
    if (known !== undefined) addKnownRoles(roles, present, known);
    addLabelledRoles(roles, withoutObjects(present, firstNew));
    return { ...bind(roles, present, file, known), syntax: Syntax.json, examples: sample.examples, mostKeys };
  };
  const layout = layOut(columns, 0, MOST_CELLS);
  if (format === undefined && start.columns === undefined && holdsMessages(columns, roles)) throw notRequests(start);

  let revisions = 0;
  /** A key that is left out when it is empty, as a query is, may first appear far into the log. */
  function revise(line: string): Revision {
    const knownKeys = sample.paths.length;
    const revised: JsonSample = splitJson([...sample.examples, line]);
    sample = revised;
    const mostKeys = ++revisions < MOST_REVISIONS ? MOST_CELLS : revised.paths.length;
    return { isHeader: false, layout: layOut(columnsOf(revised.paths, revised.rows.slice(-1)), knownKeys, mostKeys) };
  }
  return { format: known?.name ?? "jsonl", layout, columns, hasMessages: known !== undefined, revise };
}

/** By default Caddy writes its own messages among the requests, with keys such as `name` and `file`. */
function caddyRequestsIn(lines: readonly string[]): string[] {
  const requests = lines.filter((line) => ACCESS_LOGGER.test(/"logger":\s*"([^"]*)/.exec(line)?.[1] ?? ""));
  return requests.length > 0 ? requests : [CADDY_REQUEST];
}

/** A program's messages have a level and a text, and may have a `name` or a `file` that is no object's. */
function holdsMessages(columns: readonly LogColumn[], roles: Roles): boolean {
  const has = (label: RegExp): boolean => columns.some((column) => label.test(column.label));
  const name = columns[roles.get("name") ?? -1];
  const isVague =
    /(^|\.)(name|id|file|filename)$/i.test(name.label) ||
    (!holds(name, "path") && !/key|obj|url|uri/i.test(name.label));
  return has(/^(level|severity)$/i) && has(/^(msg|message)$/i) && isVague && !roles.has("size") && !roles.has("status");
}

/** Hides the labels of keys that hold objects, such as Caddy's `request`, and of those before `first`. */
function withoutObjects(columns: readonly LogColumn[], first: number): LogColumn[] {
  const parents = new Set(columns.map(({ label }) => label.slice(0, Math.max(0, label.lastIndexOf(".")))));
  const isObject = ({ label, values }: LogColumn): boolean => parents.has(label) && !values.some(Boolean);
  return columns.map((column, index) => (index < first || isObject(column) ? { ...column, label: "" } : column));
}
