import { findEngine } from "../engines/registry.js";
import { InputError } from "../errors/input-error.js";
import { option } from "../errors/option.js";
import { quote } from "../errors/quote.js";
import { suggest } from "../errors/suggest.js";
import type { SweepAxis } from "../studies/sweep/axes.js";
import type { SweepResult, SweepRow } from "../studies/sweep/result.js";
import type { SweepValue } from "../studies/sweep/setting.js";
import { renderChartSvg } from "./chart/svg.js";
import { columnsOf, pointOf } from "./figures.js";
import type { Chart } from "./report.js";
import { type AxisWords, type Plotted, sweepChart } from "./sweep-charts.js";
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
  "topology.file": "Topology",
  "demand.trace": "Trace",
  "demand.trace.file": "Trace",
};

const SECTIONS: Readonly<Record<string, string>> = { links: "link", origins: "origin", pit: "PIT", freshness: "" };

/** The names of what a sweep's figure can show: the columns of its CSV. */
export const sweepFigureNames: readonly string[] = [...STORED_FIGURES, ...PERCENTILES.map(percentileKey)];

/** One figure of a sweep as a chart for a paper: plain labels, error bars where there are margins, and no title. */
export function sweepFigure(result: SweepResult, figure = "hitRatio"): Chart {
  return { ...sweepChart(result, plottedOf(figure, result.engine), PLAIN_WORDS), title: "" };
}

export function renderSweepFigure(result: SweepResult, figure?: string): Promise<string> {
  const chart = sweepFigure(result, figure);
  return renderChartSvg(chart, chart.series.some(({ panel }) => panel !== undefined) ? {} : ONE_PANEL);
}

/** Throws an `InputError` if `engine` gives no figure of that name, which may be in any letter case. */
export function plottedOf(name: string, engine: string | undefined): Plotted {
  const isMeant = (key: string): boolean => key.toLowerCase() === name.toLowerCase().replace(/[-_]/g, "");
  const figure = STORED_FIGURES.find(isMeant);
  if (figure !== undefined) {
    const [{ label, quantity }] = columnsOf([figure]);
    const y = { label: LABELS[figure] ?? capitalized(label), quantity };
    return { y, pointOf: (x, { network }: SweepRow) => pointOf(x, network ?? {}, figure) };
  }
  const percentile = PERCENTILES.find((each) => isMeant(percentileKey(each)));
  if (percentile === undefined)
    throw new InputError(`unknown figure ${quote(name)}. ${suggest(name, sweepFigureNames)}`);
  if (!findEngine(engine).simulates) {
    throw new InputError(`a model gives no percentiles of the delay. Add ${option("engine", "simulate")}.`);
  }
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
    return /^(?!true$|false$|unlimited$|default$)\p{L}/u.test(text) ? text : `${labelOf(axis)} ${text}`;
  },
};

/** `links.delay` is the link delay, and `topology.tree.levels` the tree levels. */
function labelOf({ path }: SweepAxis): string {
  const [section, ...rest] = path.replace(/\[(\d+)\]/g, ".$1").split(".");
  const words = [SECTIONS[section] ?? (rest.length === 0 ? section : ""), ...rest].join(" ").trim();
  return LABELS[path] ?? capitalized(words.replace(/(?<=[a-z])[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`));
}

/** `{name: bernoulli, probability: 0.2}` is `bernoulli, probability 0.2`. */
function plainValue(axis: SweepAxis, value: SweepValue): string {
  return valueLabel(value, axis).replace(/^\{name: (.*)\}$/, (_, inside: string) => inside.replaceAll(": ", " "));
}

function capitalized(words: string): string {
  return words.charAt(0).toUpperCase() + words.slice(1);
}
