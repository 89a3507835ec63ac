import { findEngine } from "../engines/registry.js";
import {
  type DelayPercentiles,
  NETWORK_FIGURES,
  type SimulationResult,
  TRAFFIC_FIGURES,
} from "../simulator/simulation-result.js";
import type { SweepResult, SweepRow } from "../studies/sweep/result.js";
import { type SweepValue, UNLIMITED } from "../studies/sweep/setting.js";
import { cellsOf, columnsOf, type FigureKey, type FigureRow, figuresThatTell } from "./figures.js";
import type { Cell, Column, Report, Section, Table } from "./report.js";
import { sweepCharts } from "./sweep-charts.js";
import { byClass, classNames } from "./sweep-classes.js";
import { quantityOf, valueLabel } from "./sweep-values.js";

const TERMINAL_ROWS = 60;

export const STORED_FIGURES = ["requestRate", ...NETWORK_FIGURES, ...TRAFFIC_FIGURES, "originPeak"] as const;
export const PERCENTILES = ["p50", "p90", "p95", "p99"] as const;

/** What the CSV has of each class of demand. */
const CLASS_FIGURES = ["requestRate", "hitRatio", "originRate", "delay", "availability"] as const;

export function sweepReport(result: SweepResult, scenario: string): Report {
  const { rows, engine, warnings } = result;
  const figures = figuresWorthShowing(rows);
  const sections = [...sweepCharts(result, figures), shownTable(result, figures), ...classSections(result)];
  const points = `${rows.length.toLocaleString("en")} ${rows.length === 1 ? "point" : "points"}`;
  const title = `${scenario}: ${points}, by ${findEngine(engine).title}`;
  return { title, sections, data: sweepTable(result), warnings };
}

function shownTable({ axes, rows }: SweepResult, figures: readonly FigureKey[]): Table {
  return {
    kind: "table",
    columns: [...axes.map(({ path }): Column => ({ key: path, label: path, quantity: "text" })), ...columnsOf(figures)],
    rows: rows.map(({ values, network }) => ({
      ...Object.fromEntries(axes.map((axis) => [axis.path, valueLabel(values[axis.path], axis)])),
      ...cellsOf(network ?? {}, figures),
    })),
    terminalRows: TERMINAL_ROWS,
  };
}

function classSections(result: SweepResult): Section[] {
  if (classNames(result).length === 0) return [];
  const classes = byClass(result);
  const networks = classes.rows.flatMap(({ network }) => network ?? []);
  const figures: FigureKey[] = ["hitRatio", "delay", ...figuresThatTell(networks, ["downloadTime", "availability"])];
  const charts = sweepCharts(classes, figures).map((chart) => ({ ...chart, title: `${chart.title}, by class` }));
  return [...charts, { ...shownTable(classes, figures), title: "Classes of demand" }];
}

/** One row for each point. The columns depend only on the axes, the engine and the classes of demand. */
export function sweepTable(result: SweepResult): Table {
  const { axes, rows, engine } = result;
  const simulated = findEngine(engine).simulates;
  const percentiles = simulated ? PERCENTILES : [];
  const column = (key: string, quantity: Column["quantity"]): Column => ({ key, label: key, quantity });
  const stored = (figures: FigureRow | null | undefined, figure: FigureKey): Cell => {
    const value = figures?.[figure] ?? Number.NaN;
    return simulated && figure !== "requestRate" ? { value, margin: figures?.margins?.[figure] ?? null } : value;
  };

  const cells = ({ values, network, classes = [], warnings, error }: SweepRow): Record<string, Cell> => {
    const row: Record<string, Cell> = { warnings: warnings.length, error };
    for (const { path } of axes) row[path] = storedValue(values[path]);
    for (const figure of STORED_FIGURES) row[figure] = stored(network, figure);
    row.originPeak = (network as FigureRow | null)?.originPeak;
    for (const percentile of percentiles) row[percentileKey(percentile)] = percentileOf({ network }, percentile);
    for (const each of classes)
      for (const figure of CLASS_FIGURES) row[`${each.name}.${figure}`] = stored(each, figure);
    return row;
  };

  const columns = [
    ...axes.map((axis) => column(axis.path, quantityOf(axis))),
    ...columnsOf(["requestRate", ...NETWORK_FIGURES]),
    ...percentiles.map((percentile) => column(percentileKey(percentile), "seconds")),
    column("warnings", "count"),
    column("error", "text"),
    // Last, since scripts may read the columns above by position.
    ...columnsOf([...TRAFFIC_FIGURES, ...(simulated ? (["originPeak"] as const) : [])]),
    ...classNames(result).flatMap((name) =>
      columnsOf(CLASS_FIGURES).map(({ key, quantity }) => column(`${name}.${key}`, quantity)),
    ),
  ];
  return { kind: "table", columns, rows: rows.map(cells) };
}

export function percentileKey(percentile: string): string {
  return `delay${percentile.toUpperCase()}`;
}

export function percentileOf(
  { network }: Pick<SweepRow, "network">,
  percentile: keyof DelayPercentiles,
): number | null | undefined {
  return (network as Partial<SimulationResult["network"]> | null)?.delayPercentiles?.[percentile];
}

function storedValue(value: SweepValue): Cell {
  // pandas and R both read this as a number.
  if (value === UNLIMITED) return "Inf";
  return typeof value === "object" && value !== null ? JSON.stringify(value) : value;
}

function figuresWorthShowing(rows: readonly SweepRow[]): FigureKey[] {
  const networks = rows.flatMap(({ network }) => network ?? []);
  const loses = figuresThatTell(networks, ["availability"]).length > 0;
  const bytesDiffer = figuresThatTell(networks, ["byteOffload"]).length > 0 && !loses;
  return [
    "hitRatio",
    ...figuresThatTell(networks, ["aggregationRatio", "staleRatio", "expiredRatio"]),
    "originRate",
    ...(bytesDiffer ? (["byteOffload", "originThroughput"] as const) : []),
    "delay",
    ...figuresThatTell(networks, ["downloadTime", "cost"]),
    ...(loses ? (["availability", "throughput"] as const) : []),
  ];
}
