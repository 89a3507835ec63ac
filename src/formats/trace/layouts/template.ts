// Logs that a server writes from a template, such as `$remote_addr [$time_local] "$request" $status`.
import { InputError } from "../../../errors/input-error.js";
import { option } from "../../../errors/option.js";
import { Shape, Syntax } from "../../../kernel/scan-terms.js";
import { addLabelledRoles, bind, chosenRoles, countsColumns, type Roles } from "../columns/roles.js";
import { columnsOf } from "../columns/table.js";
import { type LogStart, type Recognition, resembles } from "../format.js";
import { serverPatterns } from "../known/servers.js";
import type { Pattern, Step } from "../layout.js";
import { splitByPatterns } from "../probe.js";

/** Named as nginx names it. Its name and what follows it show its shape, unless that is given. */
export interface Variable {
  readonly name: string;
  readonly shape?: Shape;
  readonly spaces?: number;
}

/** Fixed text and variables. */
export type Template = readonly (string | Variable)[];

const NUMBER = /^(status|(body_)?bytes_(sent|received)|object_size|request_length|(remote|server)_port)$/;
const LIST = /^upstream_(?!http|cache)|forwarded_for$|^remote_addr$/;
/** What a client chooses may hold anything. */
const FREE_TEXT =
  /^(request|remote_user|(document_)?uri|(sent_|upstream_)?http_.*|cookie_.*|cache_status|(json_)?line)$/;
const SPACES: Readonly<Record<string, number>> = { time_local: 1, request: 2 };
/** What these always begin with, so that no text need stand before them. */
const FIRST_SIGNS = new Map(Object.entries({ request_uri: "/", document_uri: "/", uri: "/", json_line: "{" }));
/** Labels that mean something else in a table. */
const MISLEADING = /^(content_length|user|request_id)$/;

/** From `$status`, `${status}` and the text between. `$day:digits` and `$line:json` give a shape, where `hasShapes`. */
export function parseTemplate(text: string, hasShapes = false): Template {
  const variable = hasShapes ? /(\$\w+(?::(?:digits|json|text))?)/ : /(\$\w+|\$\{\w+\})/;
  return text.split(variable).flatMap((part, at): Template => {
    if (at % 2 === 0) return part === "" ? [] : [part];
    const [name, shape] = part.replace(/[${}]/g, "").split(":");
    return [{ name, shape: Shape[shape as keyof typeof Shape] }];
  });
}

/** `cellOf` says where each variable goes. */
export function patternOf(template: Template, cellOf: (name: string) => number): Pattern {
  let opening = "";
  const fields: { variable: Variable; literal: string }[] = [];
  for (const part of template) {
    if (typeof part !== "string") fields.push({ variable: part, literal: "" });
    else if (fields.length === 0) opening += part;
    else fields[fields.length - 1].literal += part;
  }
  const steps = fields.flatMap(({ variable, literal }, at): Step[] => {
    const [next, last] = [fields[at + 1]?.variable, fields[at - 1]];
    if (literal !== "" || next === undefined || FIRST_SIGNS.has(next.name)) {
      const stop = [...literal][0] ?? FIRST_SIGNS.get(next?.name) ?? "";
      const isJoined = last?.literal === "" && !FIRST_SIGNS.has(variable.name);
      const spaces = stop === " " || stop === "" ? (variable.spaces ?? SPACES[variable.name] ?? 0) : 0;
      // Variables with nothing between them are read as one, which nobody can want.
      return [
        {
          cell: isJoined ? -1 : cellOf(variable.name),
          shape: isJoined ? Shape.text : shapeOf(variable, stop),
          spaces,
          literal,
          stop,
        },
      ];
    }
    return [];
  });
  return { opening, steps };
}

function shapeOf({ name, shape }: Variable, stop: string): Shape {
  if (shape !== undefined) return shape;
  if (NUMBER.test(name)) return Shape.number;
  if (stop === " " || stop === "")
    return LIST.test(name)
      ? Shape.list
      : FREE_TEXT.test(name) && (stop === " " || /^(request|(json_)?line)$/.test(name))
        ? Shape.text
        : Shape.word;
  return name.startsWith("time_") && stop === "]" ? Shape.word : Shape.text;
}

/** Each line is read by the first of the templates that fits it. A variable is a column, however many have it. */
export function templateLog(
  format: string,
  templates: readonly Template[],
  start: LogStart,
  padded?: boolean,
): Recognition {
  const labels = [...new Set(templates.flat().flatMap((part) => (typeof part === "string" ? [] : part.name)))];
  const whole = templates.map((template) => patternOf(template, (name) => labels.indexOf(name)));
  const lines = start.sample.map(({ text }) => text);
  const columns = columnsOf(labels, splitByPatterns(lines, whole, labels.length, padded));

  const roles = chosenRoles(columns, start);
  // The request line has the method too.
  if (!roles.has("name") && labels.includes("request")) roles.set("name", labels.indexOf("request"));
  addLabelledRoles(
    roles,
    columnsOf(
      labels.map((label) => (MISLEADING.test(label) ? "" : label)),
      [],
    ),
  );
  checkTemplate(roles, labels, whole, start.file);
  const wanted = [...roles.values()].filter((cell) => cell >= 0);
  const patterns = whole.map(({ opening, steps }) => ({
    opening,
    steps: steps
      .slice(0, steps.findLastIndex(({ cell }) => wanted.includes(cell)) + 1)
      .map((step) => (wanted.includes(step.cell) ? step : { ...step, cell: -1 })),
  }));
  const bound = bind(roles, columns, start.file);
  const needsRequestLine = bound.fields.name?.label === "request";
  return { format, layout: { ...bound, syntax: Syntax.patterns, patterns, padded, needsRequestLine }, columns };
}

function checkTemplate(roles: Roles, labels: readonly string[], patterns: readonly Pattern[], file: string): void {
  if (!roles.has("name")) {
    const advice = `It needs $request or $request_uri (%r or %U for Apache), or name one with ${option("columns", "name=VARIABLE")}.`;
    throw new InputError(`${option("logFormat")} has no variable that names the object. ${advice}`, { file });
  }
  const isRead = (cell: number): boolean =>
    cell < 0 || patterns.some(({ steps }) => steps.some((step) => step.cell === cell));
  const lost = [...roles.values()].find((cell) => !isRead(cell));
  if (lost !== undefined) {
    const reason = `nothing stands between ${labels[lost]} and the variable beside it, so they cannot be told apart`;
    throw new InputError(`${option("logFormat")}: ${reason}. Write the two as one variable of another name.`, { file });
  }
}

export function knownPatternLog(start: LogStart): Recognition | undefined {
  const { format } = start;
  if (countsColumns(start)) return undefined;
  const known = serverPatterns.find(({ name, sign }) =>
    format === undefined ? resembles(start, sign) : format === name,
  );
  if (known === undefined) return undefined;
  const templates = known.templates.map((text) => parseTemplate(text));
  return {
    ...templateLog(known.name, templates, start, known.padded),
    hasMessages: known.hasMessages && resembles(start, known.sign),
  };
}
