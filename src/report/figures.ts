import type { RouterFigures } from "../result/result.js";
import type { Axis, Cell, Column, Facts, Point, Quantity } from "./report.js";

/** What each figure of a `Result` is called, and how it is shown. */
const FIGURES = {
  requestRate: ["requests", "requestRate"],
  hitRatio: ["hit ratio", "ratio"],
  aggregationRatio: ["aggregated", "ratio"],
  originRatio: ["requests to origin", "ratio"],
  originRate: ["origin requests", "requestRate"],
  originThroughput: ["origin traffic", "bitRate"],
  originPeak: ["origin traffic, peak", "bitRate"],
  byteHitRatio: ["byte hit ratio", "ratio"],
  byteOffload: ["byte offload", "ratio"],
  staleRatio: ["served stale", "ratio"],
  expiredRatio: ["found expired", "ratio"],
  downloadTime: ["download time", "seconds"],
  cost: ["cost a month", "number"],
  hitShare: ["hits, of all requests", "ratio"],
  aggregationShare: ["aggregated, of all", "ratio"],
  delay: ["delay", "seconds"],
  hops: ["hops", "number"],
  availability: ["availability", "ratio"],
  throughput: ["throughput", "bitRate"],
  pitEntries: ["PIT entries", "number"],
  routeEntries: ["route entries", "count"],
  sharingThroughput: ["sharing traffic", "bitRate"],
  cacheSize: ["cache size", "count"],
  load: ["load", "bitRate"],
  utilization: ["utilization", "ratio"],
} as const satisfies Record<string, readonly [label: string, quantity: Quantity]>;

export type FigureKey = keyof typeof FIGURES;

type Figures = Readonly<Partial<Record<FigureKey, number | null>>>;

/** Any row of a result. A simulation's rows have margins. */
export type FigureRow = Figures & { readonly margins?: Figures };

export function columnsOf(figures: readonly FigureKey[]): Column[] {
  return figures.map((key) => ({ key, label: FIGURES[key][0], quantity: FIGURES[key][1] }));
}

export function axisOf(figure: FigureKey): Axis {
  const [label, quantity] = FIGURES[figure];
  return { label: label[0].toUpperCase() + label.slice(1), quantity };
}

/** Shares that differ by less than this say the same. */
const NEGLIGIBLE = 5e-4;

/** What each figure is where it has nothing to tell: where objects are of one size, never expire, and so on. */
const IDLE: Partial<Record<FigureKey, (row: Figures) => number | null | undefined>> = {
  byteHitRatio: (row) => row.hitRatio,
  byteOffload: (row) => 1 - (row.originRatio ?? 0),
  staleRatio: () => 0,
  expiredRatio: () => 0,
  aggregationRatio: () => 0,
  availability: () => 1,
};

/** Those of `figures` that some row has, and that say more there than the others do. */
export function figuresThatTell(rows: readonly Figures[], figures: readonly FigureKey[]): FigureKey[] {
  const tells = (row: Figures, figure: FigureKey): boolean => {
    const [value, idle] = [row[figure], IDLE[figure]?.(row)];
    return typeof value === "number" && (typeof idle !== "number" || Math.abs(value - idle) > NEGLIGIBLE);
  };
  return figures.filter((figure) => rows.some((row) => tells(row, figure)));
}

/** A figure, with its margin where it has one. */
export function cellOf(row: FigureRow, figure: FigureKey): Cell {
  const [value, margin] = [row[figure], row.margins?.[figure]];
  return typeof value === "number" && typeof margin === "number" && margin > 1e-9 * value ? { value, margin } : value;
}

export function cellsOf(row: FigureRow, figures: readonly FigureKey[]): Record<string, Cell> {
  return Object.fromEntries(figures.map((figure) => [figure, cellOf(row, figure)]));
}

export function factsOf(row: FigureRow, figures: readonly FigureKey[]): Facts["facts"][number][] {
  return figures.map((figure) => ({
    label: FIGURES[figure][0],
    quantity: FIGURES[figure][1],
    value: cellOf(row, figure),
  }));
}

export function pointOf(x: Point["x"], row: FigureRow, figure: FigureKey): Point {
  return { x, y: row[figure] ?? null, margin: row.margins?.[figure] };
}

/** The id, which a scenario can name, and the label, which a person knows. */
export function routerName({ id, label }: Pick<RouterFigures, "id" | "label">): string {
  return label === undefined || label === id ? id : `${label} (${id})`;
}
