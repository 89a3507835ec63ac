import { resolveSynthetic, type SyntheticWorkload, syntheticParameters } from "../workload/synthetic-parameters.js";
import { dictionary, type Field, listOf, refine, scalar } from "./field.js";
import { boolean, bytes, count, duration, filePath, number, oneOf, rate, routerName, text, within } from "./scalars.js";
import type { Scenario, TraceFiles } from "./scenario.js";
import { defaulted, type Key, optional, required, section } from "./section.js";

const requestRate = within(rate, 0, 1e15);

const columnsByRole = dictionary(
  scalar("a column's number or heading", { type: ["integer", "string"] }, (typed) => typed),
  "{ time: 1, name: 2 }",
);

/** A section, or `time=1,name=2` as the flag has it. */
const columns: Field<string> = {
  anyKey: columnsByRole.anyKey,
  schema: { anyOf: [columnsByRole.schema, text.schema] },
  read(value, at) {
    if (value.kind === "text") return value.text;
    return [...columnsByRole.read(value, at)].map(([role, column]) => `${role}=${column}`).join(",");
  },
};

const trace = section<TraceFiles>(
  {
    file: required(listOf(filePath), "A log, or several that are read as one. Paths are relative to the scenario."),
    format: optional(text, "The log's format, where its content does not tell."),
    logFormat: optional(text, "The nginx log_format or Apache LogFormat that wrote the log."),
    columns: optional(
      columns,
      "Which columns hold what: { time: 1, name: 2, size: 3 }. A site column is read only if it is named here.",
    ),
    key: optional(
      listOf(text),
      "What tells objects apart: drop-query, keep-param=NAME, drop-param=NAME, ignore-host, ignore-case.",
    ),
    slice: optional(within(bytes, 1), "Objects are cut into slices of this size, and each is cached by itself."),
    dateOrder: optional(oneOf(["dmy", "mdy"]), "Whether a date such as 01/02/2024 has the day or the month first."),
    all: defaulted(boolean, false, "Keep every line, not only reads, and GETs that were answered with 2xx or 304."),
  },
  { shorthand: "file" },
);

const syntheticKeys = Object.entries(syntheticParameters).map(([name, { kind, min, max, ...parameter }]) => {
  const unit = kind === "duration" ? "s" : "";
  const field = within({ count, number, duration, bytes, rate }[kind], min, max, unit);
  const description = `${parameter.description[0].toUpperCase()}${parameter.description.slice(1)}.`;
  return [name, defaulted(field, unit ? `${parameter.default}${unit}` : parameter.default, description)];
});

const synthetic = refine(
  section<SyntheticWorkload>(Object.fromEntries(syntheticKeys) as Record<keyof SyntheticWorkload, Key<number>>),
  resolveSynthetic,
);

export const demandField = section<Scenario["demand"]>(
  {
    rate: optional(requestRate, "Poisson requests per second at each router that has consumers."),
    at: optional(listOf(routerName), "The routers that have consumers. By default a tree's leaves, else all."),
    rates: optional(dictionary(requestRate, "{ Paris: 100 }"), "Requests per second, router by router."),
    trace: optional(trace, "A log to replay in place of catalog and rate. Each client keeps to one router."),
    synthetic: optional(synthetic, "A generated trace, in which publishers release objects whose popularity fades."),
  },
  { rivals: [["trace"], ["synthetic"]] },
);
