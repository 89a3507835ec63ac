import { printable } from "../printable.js";
import type { Chart, Point, Series } from "../report.js";
import type { Ruler } from "./axes.js";
import { LINE_WIDTH, type SeriesStyle } from "./symbols.js";

export interface Frame {
  readonly x: Ruler;
  readonly y: Ruler;
  readonly styles: ReadonlyMap<string, SeriesStyle>;
  /** The names of the series that are bars, which share each category's width. */
  readonly bars: readonly string[];
}

/** A line has at most this many markers; more points than this are drawn smaller. */
const MOST_MARKERS = 30;

/** The Vega-Lite layers that draw one series. */
export function seriesLayers(series: Series, { x, y, styles, bars }: Frame): object[] {
  const { colour: color, dash, marker } = styles.get(series.name) as SeriesStyle;
  const isBar = series.mark === "bar";
  const rows = series.points.map((point) => row(point, x, y)).filter((row) => row.x !== null);
  const drawn = rows.filter((row) => row.y !== null);
  const position = {
    x: { field: "x", ...x.channel },
    y: { field: "y", ...y.channel },
    ...(isBar && { xOffset: { datum: bars.indexOf(series.name), type: "ordinal" } }),
  };
  const layer = (values: readonly object[], mark: object, encoding: object = {}): object => ({
    data: { values },
    mark: { color, ...mark },
    encoding: { ...position, ...encoding },
  });

  const layers: object[] = [];
  if (isBar) layers.push(layer(drawn, { type: "bar" }, { y2: { datum: y.place(Math.max(0, y.floor)) } }));
  if (series.mark.includes("line")) {
    layers.push(layer(rows, { type: "line", strokeWidth: LINE_WIDTH, strokeDash: dash, strokeJoin: "round" }));
  }
  const ranges = drawn.filter(({ high }) => high !== null);
  if (ranges.length > 0) {
    const errorBar = { type: "errorbar", ticks: { size: 6 }, ...(isBar && { color: "#808890" }) };
    layers.push(layer(ranges, errorBar, { y: { ...position.y, field: "low" }, y2: { field: "high" } }));
  }
  // A line through one point would be invisible.
  if (series.mark.includes("point") || (!isBar && drawn.length === 1)) {
    const step = series.mark === "point" ? 1 : Math.ceil(drawn.length / MOST_MARKERS);
    const marked = drawn.filter((_, index) => index % step === 0);
    const size = marked.length > MOST_MARKERS ? 14 : 40;
    layers.push(layer(marked, { type: "point", filled: true, opacity: 1, shape: marker, size }));
  }
  return layers;
}

/** With more marks than this, their labels would cover each other. */
const MOST_LABELS = 12;
const LONGEST_LABEL = 32;
const MARK_COLOUR = "#808890";

/** A dashed vertical line for each mark, with its label along it. Marks at one place share a label. */
export function markLayers(marks: NonNullable<Chart["marks"]>, { x }: Frame): object[] {
  const labels = new Map<number, string[]>();
  for (const mark of marks) labels.set(mark.x, [...(labels.get(mark.x) ?? []), mark.label]);
  const values = [...labels].map(([at, names]) => {
    const label = printable(names.join("; "));
    return { x: x.place(at), label: label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL - 1)}…` : label };
  });
  const encoding = { x: { field: "x", ...x.channel } };
  const rule = { data: { values }, mark: { type: "rule", color: MARK_COLOUR, strokeDash: [4, 3] }, encoding };
  if (values.length > MOST_LABELS) return [rule];
  const text = { type: "text", color: MARK_COLOUR, angle: 270, align: "left", dx: 4, dy: -7, fontSize: 11 };
  return [
    rule,
    { data: { values }, mark: text, encoding: { ...encoding, y: { value: "height" }, text: { field: "label" } } },
  ];
}

function row(point: Point, x: Ruler, y: Ruler): Record<"x" | "y" | "low" | "high", number | null> {
  const { y: value, margin } = point;
  const range = value !== null && margin ? [Math.max(y.floor, value - margin), value + margin] : [null, null];
  return { x: x.place(point.x), y: y.place(value), low: y.place(range[0]), high: y.place(range[1]) };
}
