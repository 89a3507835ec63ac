import { InputError } from "../errors/input-error.js";
import { quote } from "../errors/quote.js";
import { resolveSynthetic, type SyntheticWorkload, syntheticParameters } from "../workload/synthetic-parameters.js";
import { catalogField } from "./catalog-fields.js";
import { atMost, dictionary, type Field, listOf, refine, scalar } from "./field.js";
import { MAX_CHUNKS, MAX_CLASSES } from "./limits.js";
import { routerList } from "./router-fields.js";
import { boolean, bytes, count, duration, filePath, number, oneOf, rate, routerName, text, within } from "./scalars.js";
import type { Scenario, ScenarioClass, TraceFiles } from "./scenario.js";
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

const demandClass = refine(
  section<ScenarioClass>({
    name: required(routerName, "Its name, as in name: video."),
    at: optional(routerList, "The routers where it asks; by default those of demand.at."),
    rate: optional(requestRate, "Poisson requests per second at each of them; by default demand.rate."),
    catalog: optional(catalogField, "Objects of its own. Without, it asks for those of the scenario's catalog."),
    pattern: optional(oneOf(["independent", "nonexistent"]), "nonexistent asks for new names that are never answered."),
    from: optional(duration, "When it starts, from the end of the warm-up. By default it asks during the warm-up too."),
    until: optional(duration, "When it ends."),
  }),
  (read) => {
    const { catalog, pattern, from = 0, until = Infinity } = read;
    if (until <= from) throw new InputError("this class ends before it starts. Put until after from.");
    if (catalog && pattern === "nonexistent")
      throw new InputError("names that do not exist have no catalog. Keep one of the two.");
    if (catalog && (catalog.objects === undefined || catalog.zipf === undefined)) {
      throw new InputError("a class's catalog needs objects and zipf, as in catalog: { objects: 10k, zipf: 0.8 }.");
    }
    return read;
  },
);

const classes = refine(atMost(MAX_CLASSES, "classes", listOf(demandClass)), (read) => {
  const twice = read.find(({ name }, index) => read.findIndex((other) => other.name === name) < index);
  if (twice) throw new InputError(`two classes are called ${quote(twice.name)}. Give each its own name.`);
  return read;
});

export const demandField = section<Scenario["demand"]>(
  {
    rate: optional(requestRate, "Poisson requests per second at each router that has consumers."),
    at: optional(
      routerList,
      "The routers that have consumers, by name or as { degree: 1 }. By default a tree's leaves, else all.",
    ),
    rates: optional(dictionary(requestRate, "{ Paris: 100 }"), "Requests per second, router by router."),
    trace: optional(trace, "A log to replay in place of catalog and rate. Each client keeps to one router."),
    synthetic: optional(synthetic, "A generated trace, in which publishers release objects whose popularity fades."),
    traces: optional(
      dictionary(trace, "{ Paris: paris.log }"),
      "A log for each router, in place of one trace for all.",
    ),
    classes: optional(classes, "Kinds of requests, each with its own rate, places, times, objects and figures."),
    window: optional(
      within(count, 1, MAX_CHUNKS),
      "Interests that a consumer keeps out for one object's chunks; 1 by default.",
    ),
    retransmit: optional(
      within(duration, 1e-6, 86_400, "s"),
      "A consumer asks again after this long without an answer.",
    ),
  },
  { rivals: [["trace"], ["synthetic"], ["traces"], ["classes"]] },
);
