import { type TraceDescription, widestGap } from "../inspect/describe-trace.js";
import { timeUnit } from "./quantity.js";
import type { Chart, Column, Report, Section, Series, Table } from "./report.js";

/** A difference of hit ratios that is too small to worry about. */
const SMALL_GAP = 0.02;

const FIGURES = [
  { key: "format", label: "format", quantity: "text" },
  { key: "requests", label: "requests", quantity: "count" },
  { key: "objects", label: "objects", quantity: "count" },
  { key: "clients", label: "clients", quantity: "count" },
  { key: "skipped", label: "skipped lines", quantity: "count" },
  { key: "bytes", label: "bytes requested", quantity: "bytes" },
  { key: "footprint", label: "bytes of all objects", quantity: "bytes" },
  { key: "duration", label: "duration", quantity: "seconds" },
  { key: "rate", label: "mean rate", quantity: "requestRate" },
  { key: "requestedOnce", label: "objects requested once", quantity: "ratio" },
  { key: "zipf", label: "Zipf exponent", quantity: "number" },
] as const satisfies readonly Column[];

/** `source` names the trace in the title. */
export function traceReport(trace: TraceDescription, source: string): Report {
  const shown = { ...trace, duration: trace.duration && longSpan(trace.duration) };
  const sections: Section[] = [
    { kind: "facts", facts: FIGURES.map(({ key, label, quantity }) => ({ label, quantity, value: shown[key] })) },
    ...prefixTables(trace),
    popularityChart(trace),
    ...independenceSections(trace),
  ];
  const row = Object.fromEntries(FIGURES.map(({ key }) => [key, trace[key]]));
  return {
    title: `Trace ${source}`,
    sections,
    data: { kind: "table", columns: FIGURES, rows: [row] },
    warnings: trace.warnings,
  };
}

/** The quantity `seconds` has no larger unit. */
function longSpan(duration: number): number | string {
  const { label, seconds } = timeUnit(duration);
  return seconds === 1 ? duration : `${Number((duration / seconds).toPrecision(3))} ${label}`;
}

/** Hosts or, where there is only one, its folders. */
function prefixTables(trace: TraceDescription): Table[] {
  let { prefixes } = trace;
  while (prefixes.length === 1 && prefixes[0].children.length > 0) prefixes = prefixes[0].children;
  const rows = prefixes.map(({ children, ...row }) => ({ ...row, share: row.requests / trace.requests }));
  const columns: Column[] = [
    { key: "prefix", label: "prefix", quantity: "text" },
    { key: "requests", label: "requests", quantity: "count" },
    { key: "share", label: "share", quantity: "ratio" },
    { key: "objects", label: "objects", quantity: "count" },
  ];
  return prefixes.length === 0 ? [] : [{ kind: "table", title: "Top prefixes", columns, rows }];
}

function popularityChart({ popularity, zipf }: TraceDescription): Chart {
  const measured: Series = {
    name: "trace",
    mark: "point",
    points: popularity.map((row) => ({ x: row.rank, y: row.requests })),
  };
  const fitted: Series = {
    name: "fitted law",
    mark: "line",
    points: popularity.map((row) => ({ x: row.rank, y: row.fitted })),
  };
  return {
    kind: "chart",
    title: "Popularity",
    x: { label: "Rank", quantity: "count", scale: "log" },
    y: { label: "Requests", quantity: "count", scale: "log" },
    series: zipf === null ? [measured] : [measured, fitted],
  };
}

function independenceSections(trace: TraceDescription): Section[] {
  const widest = widestGap(trace);
  const table: Table = {
    kind: "table",
    title: "LRU's hit ratio, and Che's approximation for independent requests",
    columns: [
      { key: "size", label: "objects", quantity: "count" },
      { key: "hitRatio", label: "true", quantity: "ratio" },
      { key: "independentHitRatio", label: "if independent", quantity: "ratio" },
      { key: "error", label: "error", quantity: "points" },
    ],
    rows: trace.lru
      .filter((row) => row === widest || /^10+$/.test(`${row.size}`))
      .map((row) => ({ ...row, error: row.independentHitRatio - row.hitRatio })),
  };
  const chart: Chart = {
    kind: "chart",
    title: "LRU's hit ratio",
    x: { label: "Cache size (objects)", quantity: "count", scale: "log" },
    y: { label: "Hit ratio", quantity: "ratio" },
    series: [
      { name: "true", mark: "line", points: trace.lru.map((row) => ({ x: row.size, y: row.hitRatio })) },
      {
        name: "if independent",
        mark: "line",
        points: trace.lru.map((row) => ({ x: row.size, y: row.independentHitRatio })),
      },
    ],
  };
  return [table, chart, { kind: "paragraph", text: verdict(widest.independentHitRatio - widest.hitRatio) }];
}

function verdict(error: number): string {
  const points = `${(100 * Math.abs(error)).toFixed(1)} points`;
  if (Math.abs(error) <= SMALL_GAP)
    return `A model that assumes independent requests is within ${points} of this trace.`;
  return (
    `A model that assumes independent requests ${error < 0 ? "understates" : "overstates"} LRU's hit ratio on this trace ` +
    `by up to ${points}. Use replay, or simulate with demand.trace.`
  );
}
