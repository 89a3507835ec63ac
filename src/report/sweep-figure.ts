import { findEngine } from "../engines/registry.js";
import { InputError } from "../errors/input-error.js";
import { option } from "../errors/option.js";
import { quote } from "../errors/quote.js";
import { suggest } from "../errors/suggest.js";
import type { SweepAxis } from "../studies/sweep/axes.js";
import { CASE } from "../studies/sweep/grid.js";
import type { SweepResult, SweepRow } from "../studies/sweep/result.js";
import type { SweepValue } from "../studies/sweep/setting.js";
import { renderChartSvg } from "./chart/svg.js";
import { columnsOf, type FigureKey, pointOf } from "./figures.js";
import type { Chart } from "./report.js";
import { type AxisWords, type Plotted, sweepChart } from "./sweep-charts.js";
import { byClass, CLASS, classNames, ofClass } from "./sweep-classes.js";
import { PERCENTILES, percentileKey, percentileOf, STORED_FIGURES } from "./sweep-report.js";
import { valueLabel } from "./sweep-values.js";

/** Pixels within the axes. At the width of a paper's column, the text is then about 8 points high. */
const ONE_PANEL = { width: 320, height: 220 };

/** Where a table's short heading, or a key's own words, would not stand alone on an axis. */
const LABELS: Readonly<Record<string, string>> = {
  requestRate: "Request rate",
  aggregationRatio: "Requests aggregated",
  originRatio: "Requests that reach an origin",
  delay: "Mean delay",
  hops: "Mean hops",
  pitEntries: "PIT entries in all routers",
  "caches.size": "Cache size",
  "caches.budget": "Cache budget",
  "catalog.zipf": "Zipf exponent",
  "catalog.objects": "Objects in the catalogue",
  "demand.rate": "Request rate",
  "freshness.ttl": "Lifetime",
  freshness: "Lifetime",
  "freshness.stale": "Time served stale",
  "caches.nodes": "Servers at each router",
  "catalog.chunks": "Chunks in an object",
  "topology.file": "Topology",
  "demand.trace": "Trace",
  "demand.trace.file": "Trace",
};

const SECTIONS: Readonly<Record<string, string>> = { links: "link", origins: "origin", pit: "PIT", freshness: "" };

/** What a scenario must have, for the figures that not every one gives. */
const NEEDS: Readonly<Record<string, string>> = { cost: "costs in the scenario", downloadTime: "catalog.chunks" };

/** The names of what a sweep's figure can show: the columns of its CSV. */
export const sweepFigureNames: readonly string[] = [...STORED_FIGURES, ...PERCENTILES.map(percentileKey)];

/** `users.delay` is a figure of the class `users`, and this in place of a class's name stands for all of them. */
const EVERY_CLASS = "classes";

function classAndFigure(name: string): [className: string | undefined, figure: string] {
  const dot = name.lastIndexOf(".");
  return dot < 0 ? [undefined, name] : [name.slice(0, dot), name.slice(dot + 1)];
}

/** One figure of a sweep as a chart for a paper: plain labels, error bars where there are margins, and no title. */
export function sweepFigure(result: SweepResult, figure = "hitRatio"): Chart {
  const plotted = plottedOf(figure, result.engine);
  return { ...sweepChart(partFor(result, classAndFigure(figure)[0]), plotted, PLAIN_WORDS), title: "" };
}

function partFor(result: SweepResult, className: string | undefined): SweepResult {
  if (className === undefined) return result;
  const names = classNames(result);
  if (names.includes(className)) return ofClass(result, className);
  if (className === EVERY_CLASS && names.length > 0) return byClass(result);
  const advice = names.length > 0 ? suggest(className, [...names, EVERY_CLASS]) : "The scenario has no demand.classes.";
  throw new InputError(`there is no class ${quote(className)} to draw. ${advice}`);
}

export function renderSweepFigure(result: SweepResult, figure?: string): Promise<string> {
  const chart = sweepFigure(result, figure);
  return renderChartSvg(chart, chart.series.some(({ panel }) => panel !== undefined) ? {} : ONE_PANEL);
}

/** A warning if the points ran, but none of them has `figure`. */
export function emptyFigureWarnings(result: SweepResult, figure = "hitRatio"): string[] {
  const isEmpty = sweepFigure(result, figure).series.every(({ points }) =>
    points.every(({ y }) => !Number.isFinite(y)),
  );
  if (!isEmpty || !result.rows.some(({ network }) => network)) return [];
  const needs = NEEDS[figureKeyOf(classAndFigure(figure)[1]) ?? ""];
  return [`No point has a value of ${figure}, so its figure is empty.${needs ? ` It needs ${needs}.` : ""}`];
}

/** Names are read in any letter case, with or without `-` and `_`. */
function bare(name: string): string {
  return name.toLowerCase().replace(/[-_ ]/g, "");
}

/** The figure of that name in the CSV, or of that heading in a table. */
function figureKeyOf(name: string): FigureKey | undefined {
  const byHeading = columnsOf(STORED_FIGURES).find(({ label }) => bare(label) === bare(name));
  return STORED_FIGURES.find((key) => bare(key) === bare(name)) ?? (byHeading?.key as FigureKey | undefined);
}

/** Throws an `InputError` if `engine` gives no figure of that name, which may be in any letter case. */
export function plottedOf(typed: string, engine: string | undefined): Plotted {
  const [className, name] = classAndFigure(typed);
  if (["originload", "originbytes", "serverload"].includes(bare(name))) {
    const choices = "originRatio (a share of requests), originRate (requests a second) or originThroughput (traffic)";
    throw new InputError(`${quote(name)} is not one figure. Choose ${choices}.`);
  }
  const figure = figureKeyOf(name);
  const percentile = PERCENTILES.find((each) => bare(percentileKey(each)) === bare(name));
  if ((figure ?? percentile) === undefined)
    throw new InputError(`unknown figure ${quote(name)}. ${suggest(name, sweepFigureNames)}`);
  const ofWholeRun = percentile ? "percentiles of the delay" : figure === "originPeak" && "peak";
  if (ofWholeRun && className !== undefined) throw new InputError(`a class has no ${ofWholeRun} of its own.`);
  if (ofWholeRun && !findEngine(engine).simulates) {
    throw new InputError(`a model gives no ${ofWholeRun}. Add ${option("engine", "simulate")}.`);
  }
  if (percentile !== undefined) return plottedPercentile(percentile);
  const [{ key, label, quantity }] = columnsOf([figure as FigureKey]);
  const whose = className === undefined || className === EVERY_CLASS ? "" : ` of ${className}`;
  const y = { label: `${LABELS[key] ?? capitalized(label)}${whose}`, quantity };
  return { y, pointOf: (x, { network }: SweepRow) => pointOf(x, network ?? {}, key as FigureKey) };
}

function plottedPercentile(percentile: (typeof PERCENTILES)[number]): Plotted {
  const y = { label: `Delay, ${percentile.slice(1)}th percentile`, quantity: "seconds" } as const;
  return { y, pointOf: (x, row) => ({ x, y: percentileOf(row, percentile) ?? null }) };
}

const PLAIN_WORDS: AxisWords = {
  axis: (axis) =>
    axis.unit === "objects" && axis.path.startsWith("caches.") ? `${labelOf(axis)} (objects)` : labelOf(axis),
  value: plainValue,
  // A name such as lru speaks for itself, and a number or a yes does not.
  setting(axis, value) {
    const text = plainValue(axis, value);
    if (axis.path === CASE || axis.path === CLASS) return text;
    return /^(?!true$|false$|unlimited$|default$)\p{L}/u.test(text) ? text : `${labelOf(axis)} ${text}`;
  },
};

/** `links.delay` is the link delay, and `topology.tree.levels` the tree levels. */
function labelOf({ path }: SweepAxis): string {
  const steps = path.replace(/\[(\d+)\]/g, ".$1").split(".");
  if (steps[0] === "events" && steps.at(-1) === "at") return "Time of the event";
  // demand.classes.flood.rate is the flood rate.
  const isOfClass = steps[1] === "classes" && steps.length > 3;
  const [section, ...rest] = isOfClass ? ["", ...steps.slice(/^\d+$/.test(steps[2]) ? 1 : 2)] : steps;
  const words = [SECTIONS[section] ?? (rest.length === 0 ? section : ""), ...rest].join(" ").trim();
  return LABELS[path] ?? capitalized(words.replace(/(?<=[a-z])[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`));
}

/** `{name: bernoulli, probability: 0.2}` is `bernoulli, probability 0.2`, and `./mine.js` is `mine`. */
function plainValue(axis: SweepAxis, value: SweepValue): string {
  return valueLabel(value, axis)
    .replace(/^(\{name: )?[^,]*?([^/\\,]+)\.[cm]?js\b/, "$1$2")
    .replace(/^\{name: (.*)\}$/, (_, inside: string) => inside.replaceAll(": ", " "));
}

function capitalized(words: string): string {
  return words.charAt(0).toUpperCase() + words.slice(1);
}
