import { type TraceDescription, widestGap } from "../inspect/describe-trace.js";
import type { LoggedOutcomes } from "../workload/trace.js";
import { formatQuantity, timeUnit } from "./quantity.js";
import type { Chart, Column, Report, Section, Series, Table } from "./report.js";
import { isWhole } from "./sample-notes.js";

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
    ...profileSections(trace),
    ...readingSections(trace),
    ...loggedSections(trace),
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

function profileSections({ sample }: TraceDescription): Section[] {
  if (sample === undefined) return [];
  const kept = `${formatQuantity(sample.requests, "count")} of the log's requests`;
  const text = isWhole(sample)
    ? "This is a profile that holds all of its log."
    : `This is a profile with a sample of ${kept}. The prefixes and LRU's hit ratios are estimates; all else is the log's own.`;
  return [{ kind: "paragraph", text }];
}

const REQUEST_COLUMNS: readonly Column[] = [
  { key: "time", label: "time", quantity: "text" },
  { key: "name", label: "name", quantity: "text" },
  { key: "size", label: "size", quantity: "bytes" },
  { key: "sent", label: "sent", quantity: "bytes" },
  { key: "ttl", label: "lifetime", quantity: "seconds" },
  { key: "site", label: "site", quantity: "text" },
  { key: "cache", label: "outcome", quantity: "text" },
];

/** Times between these, the years 1985 and 2100, are taken to count from 1970. */
const [FIRST_DATE, LAST_DATE] = [4.8e8, 4.1e9];
const LONGEST_NAME = 60;

/** How the log was understood. */
function readingSections({ firstRequests = [], columns }: TraceDescription): Section[] {
  const rows = firstRequests.map(({ name, time, ...rest }) => ({
    ...rest,
    name: name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME / 2)}…${name.slice(1 - LONGEST_NAME / 2)}` : name,
    time: time === undefined ? undefined : shownTime(time),
  }));
  const filled = REQUEST_COLUMNS.filter(({ key }) => firstRequests.some((request) => key in request));
  const table: Section[] =
    rows.length === 0 ? [] : [{ kind: "table", title: "The first requests, as they were read", columns: filled, rows }];
  return columns === undefined
    ? table
    : [...table, { kind: "paragraph", text: `Columns: ${columns.replaceAll(",", ", ")}` }];
}

function shownTime(seconds: number): string {
  if (seconds < FIRST_DATE || seconds > LAST_DATE) return `${Number(seconds.toFixed(6))} s`;
  return new Date(Math.round(1000 * seconds)).toISOString().replace(".000", "");
}

/** `2024-01-01 00:00 to 2024-01-02 03:46 UTC (27.8 hours)`, or the length alone where the times are no dates. */
export function describePeriod(start: number, duration: number): string {
  const length = formatQuantity(longSpan(duration), "seconds");
  if (start < FIRST_DATE || start + duration > LAST_DATE) return length;
  const [from, to] = [start, start + duration].map((time) =>
    new Date(1000 * time).toISOString().slice(0, 16).replace("T", " "),
  );
  return `${from} to ${to} UTC (${length})`;
}

function loggedSections({ logged, requests }: TraceDescription): Section[] {
  if (logged === undefined) return [];
  const rows = Object.entries(logged.outcomes)
    .filter(([, count]) => count > 0)
    .map(([outcome, count]) => ({ outcome, count, share: count / requests }));
  const columns: Column[] = [
    { key: "outcome", label: "outcome", quantity: "text" },
    { key: "count", label: "requests", quantity: "count" },
    { key: "share", label: "share", quantity: "ratio" },
  ];
  return [
    { kind: "table", title: "What the log says that its cache did", columns, rows },
    { kind: "paragraph", text: `${loggedSentence(logged)} calibrate finds the lifetime and the size behind that.` },
  ];
}

export function loggedSentence({ hitRatio, byteHitRatio, outcomes }: LoggedOutcomes): string {
  const which = outcomes.unknown > 0 ? "the requests that have a status" : "the requests";
  const bytes = byteHitRatio === null ? "" : `, and ${formatQuantity(byteHitRatio, "ratio")} of their bytes`;
  return `The log's own cache hit ${formatQuantity(hitRatio, "ratio")} of ${which}${bytes}.`;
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
