import type { Chart } from "../report.js";
import { categoryRuler, numberRuler, type Ruler } from "./axes.js";
import { markLayers, seriesLayers } from "./layers.js";
import { type Panel, panelsOf } from "./panels.js";
import { type SeriesStyle, SYMBOL_WIDTH, seriesStyles } from "./symbols.js";
import { chartLines, labelAt } from "./text.js";
import { type ChartTheme, themeConfig } from "./theme.js";

export interface ChartOptions {
  readonly theme?: ChartTheme;
  /** Pixels within the axes of one panel. */
  readonly width?: number;
  readonly height?: number;
}

/** Pixels within the axes of each panel, for one, two, and three or more in a row. */
const PANEL_SIZES = [
  { width: 560, height: 300 },
  { width: 360, height: 240 },
  { width: 260, height: 200 },
];

/** Pixels, roughly: what a vertical axis takes beside its panel, and a character of 12-pixel text. */
const AXIS_WIDTH = 55;
const CHARACTER = 6.4;

/** Points go over lines, and lines over bars. */
const DEPTH = { bar: 0, line: 1, "line-point": 1, point: 2 };

/**
 * A chart as a Vega-Lite specification that holds its own data. `Spec` is Vega-Lite's `TopLevelSpec`, for a caller who
 * has that: naming it here would make every program that imports cachenet need Vega's types, and the DOM's.
 */
export function chartSpec<Spec extends object = object>(chart: Chart, options: ChartOptions = {}): Spec {
  const panels = panelsOf(chart);
  const columns = chart.columns ?? Math.ceil(panels.length / Math.ceil(panels.length / 3));
  const usual = PANEL_SIZES[Math.min(columns, PANEL_SIZES.length) - 1];
  const { theme = "light", width = usual.width, height = usual.height } = options;
  const fullWidth = columns * (width + AXIS_WIDTH);
  const styles = seriesStyles(chart.series, theme);
  const bars = [...new Set(chart.series.filter(({ mark }) => mark === "bar").map(({ name }) => name))];

  const views = panels.map((panel, index) => {
    const frame = { x: xRuler(panel, panels, width), y: yRuler(panel, panels, height), styles, bars };
    const layer = panel.series
      .toSorted((a, b) => DEPTH[a.mark] - DEPTH[b.mark])
      .flatMap((series) => seriesLayers(series, frame));
    if (chart.marks?.length) layer.unshift(...markLayers(chart.marks, frame));
    if (index === 0) layer.push(legendLayer(styles, fullWidth));
    return { width, height, layer, ...(panel.name !== undefined && { title: panelTitle(panel.name, width) }) };
  });
  const body = views.length === 1 && panels[0].name === undefined ? views[0] : { concat: views, columns };
  const title = chart.title || chart.subtitle ? chartTitle(chart, fullWidth) : undefined;
  return { ...body, title, config: themeConfig(theme) } as Spec;
}

/** Panels that have the same axis have the same range on it, so that they can be compared. */
function xRuler({ x }: Panel, panels: readonly Panel[], width: number): Ruler {
  const series = panels.filter((panel) => panel.x === x).flatMap((panel) => panel.series);
  const values = series.flatMap(({ points }) => points.map((point) => point.x));
  const numbers = values.filter((value) => typeof value === "number");
  const categorical =
    x.quantity === "text" || numbers.length < values.length || series.some(({ mark }) => mark === "bar");
  return categorical ? categoryRuler(x, values, width) : numberRuler(x, numbers, width, "x");
}

function yRuler({ y }: Panel, panels: readonly Panel[], height: number): Ruler {
  const values = panels
    .filter((panel) => panel.y === y)
    .flatMap(({ series }) => series.flatMap(({ points }) => points))
    .flatMap((point) =>
      point.y === null ? [] : [point.y, point.y - (point.margin ?? 0), point.y + (point.margin ?? 0)],
    );
  return numberRuler(y, values, height, "y");
}

function chartTitle({ title, subtitle }: Chart, width: number): object {
  return {
    text: chartLines(title, width / (CHARACTER * 1.25)),
    ...(subtitle && { subtitle: chartLines(subtitle, width / CHARACTER) }),
    anchor: "start",
    fontSize: 14,
    offset: 14,
  };
}

function panelTitle(name: string, width: number): object {
  return { text: chartLines(name, width / CHARACTER), frame: "group", fontSize: 12, offset: 6 };
}

/** A layer that draws nothing but the legend, which a chart of one series does without. */
function legendLayer(styles: ReadonlyMap<string, SeriesStyle>, width: number): object {
  const names = [...styles.keys()];
  const domain = names.map((_, position) => position);
  const entryWidth = SYMBOL_WIDTH + 20 + CHARACTER * names.reduce((most, name) => Math.max(most, name.length), 0);
  const rows = Math.ceil(domain.length / Math.max(1, Math.floor(width / entryWidth)));
  const legend = {
    title: null,
    labelExpr: labelAt(names),
    orient: "bottom",
    columns: Math.ceil(domain.length / rows),
    symbolSize: SYMBOL_WIDTH ** 2,
    symbolStrokeWidth: 0,
    symbolOpacity: 1,
    columnPadding: 14,
    rowPadding: -10,
    offset: 8,
  };
  const channel = (range: readonly string[]): object => ({
    field: "series",
    type: "nominal",
    scale: { domain, range },
    legend,
  });
  const entries = [...styles.values()];
  const encoding = {
    fill: channel(entries.map(({ colour }) => colour)),
    shape: channel(entries.map(({ symbol }) => symbol)),
  };
  return { data: { values: [] }, mark: { type: "point", filled: true }, ...(domain.length > 1 && { encoding }) };
}
