import type { SweepAxis } from "../studies/sweep/axes.js";
import type { SweepResult, SweepRow } from "../studies/sweep/result.js";
import type { SweepValue } from "../studies/sweep/setting.js";
import { columnsOf, type FigureKey, pointOf } from "./figures.js";
import type { Axis, Chart, Point, Series } from "./report.js";
import { quantityOf, valueLabel } from "./sweep-values.js";

/** An axis of the sweep, and which of its values are drawn. */
interface Drawn extends SweepAxis {
  readonly positions: readonly number[];
  /** Rows from one of its values to the next. */
  readonly stride: number;
}

/** The most values along x, as series and as panels. Any further axis is held at its first value. */
const ROOM = [200, 7, 6];
const MOST_MARKED = 30;
/** Values that span this factor get a logarithmic axis, unless they are evenly spaced. */
const WIDE_SPAN = 50;

/** What runs along y. */
export interface Plotted {
  readonly y: Axis;
  pointOf(x: Point["x"], row: SweepRow): Point;
}

/** How a chart names an axis of the sweep, one of its values along x, and one that a series or a panel stands for. */
export interface AxisWords {
  axis(axis: SweepAxis): string;
  value(axis: SweepAxis, value: SweepValue): string;
  setting(axis: SweepAxis, value: SweepValue): string;
}

const AS_TYPED: AxisWords = {
  axis: ({ path }) => path,
  value: (axis, value) => valueLabel(value, axis),
  setting: (axis, value) => `${axis.path} = ${valueLabel(value, axis)}`,
};

/** One chart for each figure. */
export function sweepCharts(result: SweepResult, figures: readonly FigureKey[]): Chart[] {
  return columnsOf(figures).map(({ label, quantity }, index) => {
    const plot: Plotted["pointOf"] = (x, { network }) => pointOf(x, network ?? {}, figures[index]);
    return sweepChart(result, { y: { label, quantity }, pointOf: plot }, AS_TYPED);
  });
}

export function sweepChart(result: SweepResult, plotted: Plotted, words: AxisWords): Chart {
  const drawn = assignRoles(result.axes);
  const [across, lines, panels] = drawn;
  const x = xAxis(across, words.axis(across));
  const mark = x.quantity === "text" ? "bar" : across.positions.length > MOST_MARKED ? "line" : "line-point";
  const subtitle = drawn.flatMap((axis, role) => omission(axis, role, words)).join("; ") || undefined;

  const pointsFrom = (firstRow: number): Series["points"] => {
    const points = across.positions.map((position) => {
      const value = across.values[position];
      const place = mark === "bar" ? words.value(across, value) : Number(value);
      return plotted.pointOf(place, result.rows[firstRow + position * across.stride]);
    });
    return mark === "bar" ? points : points.sort((a, b) => Number(a.x) - Number(b.x));
  };

  const series = slicesOf(panels, words).flatMap((panel) =>
    slicesOf(lines, words).map((line): Series => {
      const points = pointsFrom(panel.offset + line.offset);
      return { name: line.name ?? result.engine, mark, panel: panel.name, points };
    }),
  );
  const { y } = plotted;
  const title = `${y.label[0].toUpperCase()}${y.label.slice(1)} against ${x.label}`;
  return { kind: "chart", title, subtitle, x, y, series };
}

/** Numbers before names, and among those the axis with most values first. */
function assignRoles(axes: readonly SweepAxis[]): Drawn[] {
  const strides = axes.map((_, axis) => axes.slice(axis + 1).reduce((rows, { values }) => rows * values.length, 1));
  const ranked = axes
    .map((axis, index) => ({ ...axis, stride: strides[index] }))
    .sort((a, b) => b.values.length - a.values.length);
  const across = ranked.find((axis) => axis.values.length > 1 && isNumeric(axis)) ?? ranked[0];
  return [across, ...ranked.filter((axis) => axis !== across)].map((axis, role) => ({
    ...axis,
    positions: spread(axis.values.length, ROOM[role] ?? 1),
  }));
}

/** At most `room` of `count` positions, evenly spread from the first to the last. */
function spread(count: number, room: number): number[] {
  const length = Math.min(count, room);
  return Array.from({ length }, (_, step) => Math.round((step * (count - 1)) / Math.max(1, length - 1)));
}

function slicesOf(axis: Drawn | undefined, words: AxisWords): { readonly name?: string; readonly offset: number }[] {
  if (axis === undefined) return [{ offset: 0 }];
  return axis.positions.map((at) => ({ name: words.setting(axis, axis.values[at]), offset: at * axis.stride }));
}

function omission(axis: Drawn, role: number, words: AxisWords): string[] {
  const { positions, values } = axis;
  if (role >= ROOM.length) return [`at ${words.setting(axis, values[0])}`];
  return positions.length < values.length
    ? [`${positions.length} of the ${values.length} values of ${words.axis(axis)}`]
    : [];
}

function isNumeric({ values }: SweepAxis): boolean {
  return values.every((value) => typeof value === "number");
}

function xAxis(axis: SweepAxis, label: string): Axis {
  if (!isNumeric(axis)) return { label, quantity: "text" };
  const sorted = axis.values.map(Number).sort((a, b) => a - b);
  const [least, middle, most] = [0, Math.floor((sorted.length - 1) / 2), sorted.length - 1].map((at) => sorted[at]);
  const crowded = sorted.length > 2 && most >= WIDE_SPAN * least && middle < most / 4;
  const log = least > 0 && (axis.scale === "log" || crowded);
  return { label, quantity: quantityOf(axis), scale: log ? "log" : "linear" };
}
