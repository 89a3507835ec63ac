// What syslog and container runtimes put around each line of a log. It comes off before the line is read.
import { isInputError } from "../../../errors/input-error.js";
import { INNER_LINE_CELL, WRAPPER_TIME_CELL } from "../../../kernel/scan-terms.js";
import { holds } from "../columns/column.js";
import { countsColumns } from "../columns/roles.js";
import { type LogStart, type Recognition, type SampleLine, shareOf } from "../format.js";
import type { Pattern } from "../layout.js";
import { unwrapLines } from "../probe.js";
import { notRequests } from "./messages.js";
import { parseTemplate, patternOf } from "./template.js";

/** The scanner has room to rewrite a line this often. */
const MOST_LAYERS = 3;

interface Wrapper {
  readonly sign: RegExp;
  /** `$line` is the line inside, and `$time` stands in for its time if it has none. */
  readonly templates: readonly string[];
  /** A row of a table may begin like this too. */
  readonly isDoubtful?: boolean;
}

const ISO_TIME = String.raw`\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d[\d.]*(Z|[+-][\d:]+)`;

/** In the order in which they are tried. */
const WRAPPERS: readonly Wrapper[] = [
  // Docker's json-file driver.
  {
    sign: /^\{ ?"log": ?"/,
    templates: [
      '{"log":"$line:json",$stream:text"time":"$time"',
      '{$before:text"log":"$line:json"',
      '{$before:text"log": "$line:json"',
    ],
  },
  // journalctl -o json, and log shippers. A request's own JSON may have such a key too.
  ...["log", "MESSAGE", "message", "textPayload"].map((key) => ({
    sign: new RegExp(`^\\{.*"${key}" ?: ?"`),
    templates: [":", ": ", " : "].map((colon) => `{$before:text"${key}"${colon}"$line:json"`),
    isDoubtful: true,
  })),
  // Kubernetes' files under /var/log/pods, and kubectl logs --prefix.
  {
    sign: new RegExp(`^${ISO_TIME} std(out|err) [FP] `),
    templates: ["$time stdout $tag $line", "$time stderr $tag $line"],
  },
  { sign: /^\[pod\/\S+\] /, templates: ["[pod/$pod] $line"] },
  // Syslog by RFC 5424, by RFC 3164, and with the first's time in the second's form, as rsyslog and Fastly write it.
  {
    sign: /^<\d{1,3}>1 (\S+ ){5}(-|\[.*\]) /,
    templates: ["- $line", "[$data] $line"].map(
      (rest) => `<$priority:digits>1 $time $host $app $process $kind ${rest}`,
    ),
  },
  {
    sign: /^(<\d{1,3}>)?[A-Z][a-z]{2} +\d\d? \d\d?:\d\d:\d\d[\d.]* (\S+ )?[^\s"]+: /,
    templates: [" ", "  "].map((gap) => `$month${gap}$day:digits $hour:digits:$minute:digits:$second $source: $line`),
  },
  {
    sign: new RegExp(`^<\\d{1,3}>${ISO_TIME} (\\S+ )?[^\\s"]+: `),
    templates: ["<$priority:digits>$time $source: $line"],
  },
  { sign: new RegExp(`^${ISO_TIME} \\S+ [^\\s"]+: `), templates: ["$time $source: $line"] },
  // docker compose logs, in colour or not, and docker logs --timestamps.
  { sign: /^.\[[\d;]+m[\w.@-]+ +\| ?.\[0m/, templates: ["\x1b$service:text\x1b[0m$line"] },
  { sign: /^[a-z][\w.@-]* +\| /i, templates: ["$service:text | $line"], isDoubtful: true },
  { sign: /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{6,9}(Z|[+-][\d:]+) /, templates: ["$time $line"], isDoubtful: true },
  // Anything else before an object of JSON.
  { sign: /^[^{"]{1,200}\s\{ ?".*\}$/, templates: ["$before$json_line"], isDoubtful: true },
];

function patternsOf({ templates }: Wrapper): Pattern[] {
  const cellOf = (name: string): number =>
    name.endsWith("line") ? INNER_LINE_CELL : name === "time" ? WRAPPER_TIME_CELL : -1;
  return templates.map((template) => patternOf(parseTemplate(template, true), cellOf));
}

/**
 * Has `read` tell the layout of what is inside the sample's wrappers. If `isTemplate`, it takes any lines for its
 * layout, which may have the wrapper in it.
 */
export function unwrap(
  start: LogStart,
  read: (start: LogStart) => Recognition | undefined,
  isTemplate: boolean,
  layers = MOST_LAYERS,
): Recognition | undefined {
  const wrapper = WRAPPERS.find(
    ({ sign, isDoubtful }) => layers > 0 && shareOf(start.sample, sign) >= (isDoubtful ? 0.9 : 0.1),
  );
  if (wrapper === undefined) return read(start);
  const patterns = patternsOf(wrapper);
  const inner = unwrapLines(
    start.sample.map(({ text }) => text),
    [patterns],
  );
  const sample: SampleLine[] = start.sample
    .map(({ number }, at) => ({ number, text: inner[at] }))
    .filter(({ text }) => text !== "");
  if (sample.length === 0) return read(start);

  const inside = attempt({ ...start, sample }, (lines) => unwrap(lines, read, isTemplate, layers - 1));
  const mayBeRow = wrapper.isDoubtful || isTemplate || countsColumns(start);
  const outside = mayBeRow ? attempt(start, read) : undefined;
  const chosen = outside !== undefined && !isBetter(inside, outside, isTemplate) ? outside : inside;
  if (chosen.error !== undefined) throw chosen.error;
  for (const warning of chosen.warnings) start.warn(warning);
  const { found } = chosen;
  if (chosen === outside || found === undefined) return found;
  const isGuess = start.format === undefined && start.columns === undefined && found.isWeak;
  const hasPaths = holds(found.columns[found.layout.fields.name?.cell ?? 0], "path");
  if (isGuess && !hasPaths && shareOf(sample, / /) > 0.5) throw notRequests(start);
  // Other programs write to the same place, unless the layout is only the user's word for it.
  const hasMessages =
    found.hasMessages || (!isTemplate && start.format === undefined && found.layout.delimiter === undefined);
  return { ...found, hasMessages, layout: { ...found.layout, wrappers: [patterns, ...(found.layout.wrappers ?? [])] } };
}

interface Attempt {
  readonly found?: Recognition;
  readonly error?: unknown;
  readonly warnings: readonly string[];
}

/** Keeps back what a reading has to say, until it is chosen. */
function attempt(start: LogStart, read: (start: LogStart) => Recognition | undefined): Attempt {
  const warnings: string[] = [];
  try {
    return { found: read({ ...start, warn: (warning) => warnings.push(warning) }), warnings };
  } catch (error) {
    if (isInputError(error)) return { error, warnings };
    throw error;
  }
}

/** Whether the lines make more sense without what may be a wrapper than with it. */
function isBetter({ found: inside }: Attempt, { found: outside }: Attempt, isTemplate: boolean): boolean {
  if (inside === undefined || outside === undefined) return inside !== undefined;
  const linesRead = ({ columns }: Recognition): number => columns[0].values.length;
  if (isTemplate) return linesRead(inside) >= linesRead(outside);
  if (outside.format === "jsonl") return !inside.isWeak && inside.format !== "csv";
  // A known layout may begin with a time, as ELB's does, and a table with bars with what looks like a service's name.
  const isKnown = !["common", "csv", "names"].includes(outside.format);
  const hasBars = outside.layout.delimiter === "|" && inside.layout.delimiter === "|";
  return !isKnown && !hasBars && (!inside.isWeak || outside.columns.length === 1);
}
