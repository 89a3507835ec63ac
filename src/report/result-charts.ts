import type { Result } from "../result/result.js";
import { type FigureKey, type FigureRow, figuresThatTell, pointOf, routerName } from "./figures.js";
import type { Chart } from "./report.js";

/** More routers than this make a bar chart unreadable. */
const MOST_BARS = 40;
/** More curves than this cannot be told apart. */
const MOST_CURVES = 6;

interface ChartedPlace {
  readonly name: string;
  readonly row: FigureRow;
}

/** At most `most` of `items`, evenly spaced from the first to the last. */
export function spreadOver<T>(items: readonly T[], most: number): T[] {
  const count = Math.min(items.length, most);
  return Array.from({ length: count }, (_, n) => items[Math.round((n * (items.length - 1)) / Math.max(1, count - 1))]);
}

/** The rows that a chart compares: a tree's levels, or else the busiest routers. */
export function placesOf(result: Result): { axis: string; pick: (result: Result) => ChartedPlace[] } {
  if (result.levels.length > 0) {
    return { axis: "Level", pick: ({ levels }) => levels.map((row) => ({ name: String(row.level), row })) };
  }
  const positions = [...result.routers.keys()]
    .sort((a, b) => result.routers[b].requestRate - result.routers[a].requestRate)
    .slice(0, MOST_BARS)
    .sort((a, b) => a - b);
  return {
    axis: positions.length < result.routers.length ? `Router (the ${MOST_BARS} busiest)` : "Router",
    pick: ({ routers }) =>
      positions.map((position) => ({ name: routerName(routers[position]), row: routers[position] })),
  };
}

const OUTCOMES: Partial<Record<FigureKey, string>> = {
  hitRatio: "hit",
  byteHitRatio: "hit, by bytes",
  expiredRatio: "found expired",
  aggregationRatio: "aggregated",
};

export function outcomeChart(result: Result): Chart {
  const { axis, pick } = placesOf(result);
  const rows = pick(result).map(({ row }) => row);
  const figures: FigureKey[] = [
    "hitRatio",
    ...figuresThatTell(rows, ["byteHitRatio", "expiredRatio"]),
    "aggregationRatio",
  ];
  return {
    kind: "chart",
    title: "What becomes of the Interests that arrive",
    x: { label: axis, quantity: "text" },
    y: { label: "Share of Interests", quantity: "ratio" },
    series: figures.map((figure) => ({
      name: OUTCOMES[figure] ?? figure,
      mark: "bar",
      points: pick(result).map(({ name, row }) => pointOf(name, row, figure)),
    })),
  };
}

export function rankChart({ objects, routers }: Result): Chart | undefined {
  if (objects.length < 2 * routers.length) return undefined;
  return {
    kind: "chart",
    title: "Hit ratio by popularity",
    x: { label: "Rank", quantity: "count", scale: "log" },
    y: { label: "Hit ratio", quantity: "ratio" },
    series: spreadOver(routers, MOST_CURVES).map((router) => ({
      name: routerName(router),
      mark: "line-point",
      points: objects
        .filter((row) => row.router === router.id)
        .sort((a, b) => a.rank - b.rank)
        .map((row) => pointOf(row.rank, row, "hitRatio")),
    })),
  };
}
