// A server's own description of its log: nginx's `log_format`, Apache's `LogFormat`, which varnishncsa shares, or
// Envoy's format string. Each becomes a template with nginx's names for its variables.
import { InputError, placeOfOption } from "../../../errors/input-error.js";
import { quote } from "../../../errors/quote.js";
import { Shape } from "../../../kernel/scan-terms.js";
import { parseTemplate, type Template, type Variable } from "./template.js";

const MAX_FORMAT_LENGTH = 4000;
const STRING = /'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"|([^\s;'"]+)/gs;
const APACHE_DIRECTIVE = /(%%|%!?[\d,]*[<>]?(?:\{[^}]*\})?[<>]?(?:\^[a-zA-Z]{2}|[a-zA-Z]))/;
const ENVOY_COMMAND = /(%[A-Z_]{4,}(?:\([^)]*\))?(?::\d+)?%|%RE(?:Q|SP)\([^)]*\)(?::\d+)?%)/;

const MAY_BE_EMPTY = /completion|cache|range|args|query/;

const APACHE_NAMES = new Map(
  Object.entries({
    ...{ h: "remote_addr", a: "remote_addr", l: "ident", u: "remote_user", r: "request", m: "request_method" },
    ...{ U: "uri", q: "query_string", H: "server_protocol", s: "status", b: "body_bytes_sent", B: "body_bytes_sent" },
    ...{ O: "bytes_sent", I: "bytes_received", v: "server_name", V: "host", p: "server_port", X: "connection_status" },
  }),
);

const ENVOY_NAMES = new Map(
  Object.entries({
    ...{ start_time: "time_iso8601", response_code: "status", bytes_sent: "body_bytes_sent", path: "request_uri" },
    ...{ http_method: "request_method", http_path: "request_uri", http_authority: "host" },
    ...{ downstream_remote_address: "remote_addr", downstream_remote_address_without_port: "remote_addr" },
  }),
);

/** Takes the whole directive, or only its string, with or without the quotes around that. The first template that fits a line reads it. */
export function parseLogFormat(typed: string): Template[] {
  const refuse = (reason: string): InputError => new InputError(reason, placeOfOption("logFormat"));
  if (typed.length > MAX_FORMAT_LENGTH) throw refuse(`the format is over ${MAX_FORMAT_LENGTH} characters, the limit.`);
  const text = unescaped(stringOf(typed.trim())).trim();
  const parts = ENVOY_COMMAND.test(text)
    ? fromEnvoy(text)
    : /\$\{?[a-z]/i.test(text)
      ? parseTemplate(text)
      : fromApache(text);
  if (parts.every((part) => typeof part === "string")) {
    const advice =
      "Give an nginx log_format or an Apache LogFormat, in single quotes so that the shell leaves its $ alone.";
    throw refuse(`${quote(typed)} has no variables. ${advice}`);
  }
  const isJson = /\bescape=json\b/.test(typed) || text.startsWith('{"');
  const template = isJson ? withWholeTargets(parts).map(inJson) : withWholeTargets(parts);
  // A last value that is empty takes the space before it along, when the line is trimmed.
  const [before, last] = template.slice(-2);
  const mayEndEarly =
    typeof before === "string" && before.endsWith(" ") && typeof last === "object" && MAY_BE_EMPTY.test(last.name);
  return mayEndEarly ? [template, [...template.slice(0, -2), before.trimEnd()]] : [template];
}

function stringOf(typed: string): string {
  const directive = /^(log_format|LogFormat|CustomLog)\s/i.exec(typed)?.[1].toLowerCase();
  // A bare format may begin and end with quotes of its own: "$request" $status "$host".
  if (directive === undefined && !/^(('([^'\\]|\\.)*'\s*)+|"([^"\\]|\\.)*"\s*);?$/s.test(typed)) return typed;
  const words = [...typed.replace(/^\s*#.*$/gm, "").matchAll(STRING)].map((match) => match[1] ?? match[2] ?? match[3]);
  if (directive === "log_format") return words.slice(words[2]?.startsWith("escape=") ? 3 : 2).join("");
  return directive === undefined ? words.join("") : (words[directive === "customlog" ? 2 : 1] ?? "");
}

function unescaped(text: string): string {
  const escapes: Readonly<Record<string, string>> = { t: "\t", n: "\n", r: "\r", "\n": "" };
  return text.replace(/\\([tnr"'\\\n])/g, (_, letter: string) => escapes[letter] ?? letter);
}

function variableName(text: string): string {
  return text
    .toLowerCase()
    .replace(/[^a-z\d]+/g, "_")
    .replace(/^_|_$/g, "");
}

function fromApache(text: string): Template {
  // Of `%s` and `%>s`, the second is the status that was sent.
  const hasFinalStatus = text.includes("%>s");
  const parts = text.split(APACHE_DIRECTIVE).flatMap((part, at): Template => {
    if (at % 2 === 0 || part === "%%") return part === "" ? [] : [at % 2 === 0 ? part : "%"];
    const [letter, argument] = [part.slice(-1), /\{(.*)\}/.exec(part)?.[1]];
    if (letter === "t" && !part.includes("^")) return apacheTime(argument);
    if (letter === "s" && hasFinalStatus && !part.includes(">")) return [{ name: "first_code" }];
    const prefix = { i: "http_", o: "sent_http_", C: "cookie_", e: "", n: "", x: "" }[letter];
    if (prefix !== undefined && argument !== undefined) return [{ name: prefix + variableName(argument) }];
    return [{ name: APACHE_NAMES.get(letter) ?? `%${letter}` }];
  });
  return withWholeTimes(parts);
}

function apacheTime(format: string | undefined): Template {
  if (format === undefined) return ["[", { name: "time_local" }, "]"];
  const [, open, inner, close] = /^(?:begin:|end:)?(\[?)(.*?)(\]?)$/s.exec(format) as RegExpExecArray;
  return [open, { name: "time", spaces: inner.split(" ").length - 1 }, close].filter((part) => part !== "");
}

/** A time may be written in pieces: `%{%d/%b/%Y %T}t.%{msec_frac}t %{%z}t`. */
function withWholeTimes(template: Template): Template {
  const parts: (string | Variable)[] = [];
  const isTime = (part?: string | Variable): part is Variable => typeof part === "object" && part.name === "time";
  for (const part of template) {
    const [earlier, between] = [parts.at(-2), parts.at(-1)];
    if (isTime(part) && isTime(earlier) && typeof between === "string" && /^[ .,:T]$/.test(between)) {
      parts.splice(-2, 2, {
        name: "time",
        spaces: (earlier.spaces ?? 0) + Number(between === " ") + (part.spaces ?? 0),
      });
    } else parts.push(part);
  }
  return parts;
}

function fromEnvoy(text: string): Template {
  return text.split(ENVOY_COMMAND).flatMap((part, at): Template => {
    if (at % 2 === 0) return part === "" ? [] : [part];
    const [, command, argument = ""] = /^%(\w+)(?:\((.*)\))?/.exec(part) as RegExpExecArray;
    const header = variableName(argument.split("?").at(-1) ?? "");
    const name =
      /^REQ/.test(command) && argument !== ""
        ? `http_${header}`
        : /^RESP(ONSE_HEADER)?$/.test(command)
          ? `sent_http_${header}`
          : command.toLowerCase();
    return [{ name: ENVOY_NAMES.get(name) ?? name }];
  });
}

/** `$uri$is_args$args` and `%U%q` are a path with its query, as `$request_uri` is. */
function withWholeTargets(template: Template): Template {
  const parts: (string | Variable)[] = [];
  for (const part of template) {
    const last = parts.at(-1);
    const continues = typeof part === "object" && /^(is_args|args|query_string)$/.test(part.name);
    if (continues && typeof last === "object" && /^(request_|document_)?uri$/.test(last.name))
      parts.splice(-1, 1, { name: "request_uri" });
    else parts.push(part);
  }
  return parts;
}

/** Between quotes, a value is a JSON string. */
function inJson(part: string | Variable, at: number, template: Template): string | Variable {
  const next = template[at + 1];
  return typeof part === "object" && typeof next === "string" && next.startsWith('"')
    ? { ...part, shape: Shape.json }
    : part;
}
