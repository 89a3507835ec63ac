import type { RouterFigures } from "../result/result.js";
import type { Cell, Column, Facts, Point, Quantity } from "./report.js";

/** What each figure of a `Result` is called, and how it is shown. */
const FIGURES = {
  requestRate: ["requests", "requestRate"],
  hitRatio: ["hit ratio", "ratio"],
  aggregationRatio: ["aggregated", "ratio"],
  originRatio: ["to origin", "ratio"],
  originRate: ["origin load", "requestRate"],
  hitShare: ["hits, of all requests", "ratio"],
  aggregationShare: ["aggregated, of all", "ratio"],
  delay: ["delay", "seconds"],
  hops: ["hops", "number"],
  availability: ["availability", "ratio"],
  throughput: ["throughput", "bitRate"],
  pitEntries: ["PIT entries", "number"],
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
