import { extent } from "../../math/statistics.js";
import { formatQuantity, unitFor, withUnit } from "../quantity.js";
import type { Axis } from "../report.js";
import { chartText, labelAt } from "./text.js";

/** How values are placed along one axis. */
export interface Ruler {
  /** A value in the axis's unit, or its category's position; null where the axis has no place for it. */
  place(value: number | string | null): number | null;
  /** The lowest value on the axis, in base units: where bars, and error bars that would go lower, end. */
  readonly floor: number;
  /** The Vega-Lite channel, less its field. */
  readonly channel: object;
}

/** Pixels, roughly, that a character of a label takes, and that slanted labels need between them. */
const LABEL_CHARACTER = 6.5;
const LABEL_PITCH = 17;
/** Pixels between ticks. */
const TICK_PITCH = { x: 56, y: 42 };

/** An axis of categories, in order of first mention. */
export function categoryRuler(axis: Axis, values: readonly (number | string)[], length: number): Ruler {
  const positions = new Map([...new Set(values)].map((value, position) => [value, position]));
  const labels = [...positions.keys()].map((value) => formatQuantity(value, axis.quantity));
  const slanted = labels.some((label) => label.length * LABEL_CHARACTER > length / labels.length);
  const labelStep = Math.ceil((labels.length * LABEL_PITCH) / length);
  const domain = [...positions.values()];
  return {
    place: (value) => (value === null ? null : (positions.get(value) ?? null)),
    floor: 0,
    channel: {
      type: "ordinal",
      scale: { type: "band", domain, paddingInner: 0.25, paddingOuter: 0.15 },
      axis: {
        title: chartText(axis.label),
        values: domain.filter((position) => position % labelStep === 0),
        labelExpr: labelAt(labels),
        labelAngle: slanted ? -45 : 0,
        labelLimit: 120,
      },
    },
  };
}

/** An axis of numbers that spans `values`, in the unit that suits the largest. */
export function numberRuler(axis: Axis, values: readonly number[], length: number, side: "x" | "y"): Ruler {
  const { zero = side === "y" } = axis;
  const log = axis.scale === "log";
  const fits = (value: unknown): value is number => Number.isFinite(value) && (!log || (value as number) > 0);
  const [low, highest] = spanOf(log || !zero ? values.filter(fits) : [0, ...values.filter(fits)], log);
  // A margin that reaches a pixel past 100 % would take the axis on to 120 %.
  const high = axis.quantity === "ratio" && highest - 1 < (highest - low) / length ? Math.min(highest, 1) : highest;
  const largest = Math.max(-low, high);
  const unit = unitFor(axis.quantity, largest);
  const [first, last] = [low / unit.size, high / unit.size];
  const { domain, ticks } = log ? logSpan(first, last) : { domain: [first, last], ticks: undefined };
  const tickCount = Math.round(length / TICK_PITCH[side]);
  const prefixed = largest / unit.size >= 1e4 ? "abs(datum.value) >= 1000 ? format(datum.value, '~s') : " : "";
  return {
    place: (value) => (fits(value) ? value / unit.size : null),
    floor: log ? domain[0] * unit.size : Math.min(0, low),
    channel: {
      type: "quantitative",
      scale: {
        type: log ? "log" : "linear",
        domain,
        ...(!log && { nice: side === "y" ? tickCount : 2 * tickCount, zero: false }),
      },
      axis: {
        title: chartText(withUnit(axis.label, unit)),
        labelExpr: `${prefixed}format(datum.value, '~g')`,
        labelFlush: false,
        labelSeparation: 4,
        ...(log ? { values: ticks } : { tickCount }),
        ...(axis.quantity === "count" && !log && values.every(Number.isInteger) && { tickMinStep: 1 }),
      },
    },
  };
}

/** The least and the greatest value, set apart if they are one. */
function spanOf(values: readonly number[], log: boolean): [number, number] {
  if (values.length === 0) return log ? [1, 10] : [0, 1];
  const [low, high] = extent(values);
  if (low < high) return [low, high];
  return low === 0 ? [0, 1] : [low - Math.abs(low) / 2, high + Math.abs(high) / 2];
}

/** A logarithmic axis from round number to round number. Short ones have ticks at 2 and 5 too. */
function logSpan(low: number, high: number): { domain: number[]; ticks: number[] } {
  const round: number[] = [];
  for (let power = Math.floor(Math.log10(low)) - 1; power <= Math.ceil(Math.log10(high)); power++) {
    round.push(...[1, 2, 5].map((digit) => Number(`${digit}e${power}`)));
  }
  const first = round.findLast((tick) => tick <= low * (1 + 1e-9)) ?? low;
  const last = round.find((tick) => tick >= high * (1 - 1e-9)) ?? high;
  const ticks = round.filter((tick, index) => tick >= first && tick <= last && (last / first < 300 || index % 3 === 0));
  return { domain: [first, last], ticks };
}
