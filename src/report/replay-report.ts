import { extent } from "../math/statistics.js";
import type { CacheResult, CurvePoint, ReplayResult } from "../replay/result.js";
import { cellOf } from "./figures.js";
import { formatQuantity, timeUnit } from "./quantity.js";
import type { Chart, Column, Point, Report, Section, Series, Table } from "./report.js";
import { describeSample } from "./sample-notes.js";
import { LOGGED, witnessSections } from "./witness-report.js";

/** With more sizes than this, and than policies, sizes run down a table and policies across. */
const MOST_SIZES_ACROSS = 6;
/** Charts over time are drawn for this many sizes. */
const MOST_TIMELINES = 6;

type ReplayMeasure = "hitRatio" | "byteHitRatio";

const MEASURES: Record<ReplayMeasure, string> = { hitRatio: "Hit ratio", byteHitRatio: "Byte hit ratio" };

const ORIGIN_COLUMNS: readonly Column[] = [
  { key: "stale", label: "served stale", quantity: "count" },
  { key: "expired", label: "found expired", quantity: "count" },
  { key: "originRequests", label: "origin requests", quantity: "count" },
  { key: "originBytes", label: "origin bytes", quantity: "bytes" },
];

const DATA_COLUMNS: readonly Column[] = [
  { key: "policy", label: "policy", quantity: "text" },
  { key: "size", label: "size", quantity: "count" },
  { key: "unit", label: "unit", quantity: "text" },
  { key: "share", label: "share", quantity: "ratio" },
  { key: "hits", label: "hits", quantity: "count" },
  { key: "misses", label: "misses", quantity: "count" },
  { key: "hitRatio", label: "hit ratio", quantity: "ratio" },
  { key: "byteHitRatio", label: "byte hit ratio", quantity: "ratio" },
  ...ORIGIN_COLUMNS,
];

/** `source` names the trace in the title. */
export function replayReport(result: ReplayResult, source: string): Report {
  const { results, curve, witness, warnings } = result;
  const hasSizes = results.some(({ byteHitRatio }) => byteHitRatio !== null);
  const measures: ReplayMeasure[] = hasSizes ? ["hitRatio", "byteHitRatio"] : ["hitRatio"];
  const sections: Section[] = [
    { kind: "paragraph", text: headline(result) },
    ...measures.map((measure) => ratioTable(results, measure)),
    ...(witness ? witnessSections(witness, cacheLabel(results[witness.result])) : []),
    ...originTables(results),
    ...statisticsTables(results),
    ...measures.flatMap((measure) => sizeCharts(results, measure, witness?.logged[measure])),
    ...timelineCharts(results),
    ...(curve === undefined ? [] : curveSections(curve, result.sample !== undefined)),
  ];
  const rows = results.map(({ statistics, timeline, margins, ...row }) => row);
  return { title: `Replay of ${source}`, sections, data: { kind: "table", columns: DATA_COLUMNS, rows }, warnings };
}

function headline({ trace, warmup, sample }: ReplayResult): string {
  const [requests, objects, warming] = [trace.requests, trace.objects, warmup].map((count) =>
    formatQuantity(count, "count"),
  );
  const start = warmup === 0 ? "Caches start empty." : `The first ${warming} warm the caches, and are not counted.`;
  const estimates = sample ? ` ${describeSample(sample)} ± gives 95% confidence intervals.` : "";
  return `${requests} requests for ${objects} objects (${trace.format}). ${start}${estimates}`;
}

function sizeLabel({ size, unit, share }: CacheResult): string {
  const amount =
    unit === "bytes"
      ? formatQuantity(size, "bytes")
      : `${formatQuantity(size, "count")} ${size === 1 ? "object" : unit}`;
  return share === undefined ? amount : `${amount} (${Number((100 * share).toPrecision(6))}%)`;
}

const cacheLabel = (result: CacheResult): string => `${result.policy} at ${sizeLabel(result)}`;

function groupBy(results: readonly CacheResult[], keyOf: (result: CacheResult) => string): CacheResult[][] {
  const groups = new Map<string, CacheResult[]>();
  for (const result of results) groups.set(keyOf(result), [...(groups.get(keyOf(result)) ?? []), result]);
  return [...groups.values()];
}

const policyOf = ({ policy }: CacheResult): string => policy;
/** Not the label, which is rounded. */
const sizeKey = ({ size, unit, share }: CacheResult): string => `${size} ${unit} ${share}`;

function ratioTable(results: readonly CacheResult[], measure: ReplayMeasure): Table {
  const policies = {
    heading: "policy",
    groups: groupBy(results, policyOf),
    keyOf: policyOf,
    labelOf: policyOf,
  };
  const sizes = { heading: "size", groups: groupBy(results, sizeKey), keyOf: sizeKey, labelOf: sizeLabel };
  const sizesDown = sizes.groups.length > Math.max(MOST_SIZES_ACROSS, policies.groups.length);
  const [down, across] = sizesDown ? [sizes, policies] : [policies, sizes];
  return {
    kind: "table",
    title: MEASURES[measure],
    columns: [
      { key: "", label: down.heading, quantity: "text" },
      ...across.groups.map(
        ([first]): Column => ({ key: across.keyOf(first), label: across.labelOf(first), quantity: "ratio" }),
      ),
    ],
    rows: down.groups.map((group) =>
      Object.fromEntries([
        ["", down.labelOf(group[0])],
        ...group.map((result) => [across.keyOf(result), cellOf(result, measure)]),
      ]),
    ),
  };
}

/** Where copies expire, the hit ratios no longer tell what the origin has to do. */
function originTables(results: readonly CacheResult[]): Table[] {
  if (!results.some(({ stale, expired }) => stale || expired)) return [];
  const columns: Column[] = [
    { key: "policy", label: "policy", quantity: "text" },
    { key: "size", label: "size", quantity: "text" },
    ...ORIGIN_COLUMNS,
  ];
  const rows = results.map(({ statistics, timeline, margins, ...row }) => ({ ...row, size: sizeLabel(row) }));
  return [{ kind: "table", title: "Expiry and the origin", columns, rows }];
}

/** One table for the policies that report the same figures. */
function statisticsTables(results: readonly CacheResult[]): Table[] {
  const namesOf = ({ statistics = {} }: CacheResult): string[] => Object.keys(statistics);
  const reporting = results.filter((result) => namesOf(result).length > 0);
  return groupBy(reporting, (result) => namesOf(result).join()).map((group) => ({
    kind: "table",
    title: "Policies' own figures, at the end",
    columns: [
      { key: "policy", label: "policy", quantity: "text" },
      { key: "size", label: "size", quantity: "text" },
      ...namesOf(group[0]).map((label): Column => ({ key: `statistics.${label}`, label, quantity: "number" })),
    ],
    rows: group.map((result) => ({
      policy: result.policy,
      size: sizeLabel(result),
      ...Object.fromEntries(namesOf(result).map((name) => [`statistics.${name}`, result.statistics?.[name]])),
    })),
  }));
}

/** One chart for each unit: lines over the sizes, or bars where there is only one. `logged` is the log's own ratio. */
function sizeCharts(results: readonly CacheResult[], measure: ReplayMeasure, logged?: number | null): Chart[] {
  const inLog = (x: number | string): Point[] => (typeof logged === "number" ? [{ x, y: logged }] : []);
  const y = { label: MEASURES[measure], quantity: "ratio" } as const;
  return groupBy(results, ({ unit }) => unit).map((group): Chart => {
    if (group.every(({ size }) => size === group[0].size)) {
      const points = [...group.map((result) => ({ x: result.policy, y: result[measure] })), ...inLog(LOGGED)];
      const title = `${y.label} at ${sizeLabel(group[0])}`;
      return {
        kind: "chart",
        title,
        x: { label: "Policy", quantity: "text" },
        y,
        series: [{ name: y.label, mark: "bar", points }],
      };
    }
    const inBytes = group[0].unit === "bytes";
    const lines = groupBy(group, policyOf).map(
      (line): Series => ({
        name: line[0].policy,
        mark: "line-point",
        points: line.map((result) => ({ x: result.size, y: result[measure] })),
      }),
    );
    const level = extent(group.map(({ size }) => size)).flatMap(inLog);
    return {
      kind: "chart",
      title: `${y.label} by size in ${group[0].unit}`,
      x: {
        label: inBytes ? "Cache size" : "Cache size (objects)",
        quantity: inBytes ? "bytes" : "count",
        scale: "log",
      },
      y,
      series: level.length === 0 ? lines : [...lines, { name: LOGGED, mark: "line", points: level }],
    };
  });
}

function timelineCharts(results: readonly CacheResult[]): Chart[] {
  const stretches = results[0]?.timeline;
  if (stretches === undefined || stretches.length < 2) return [];
  // Where time stands still, as in a log that is far out of order, stretches would fall on one another.
  const timed = stretches.every(({ time }, index) => time !== null && time > (stretches[index - 1]?.time ?? -1));
  const { label, seconds } = timeUnit(stretches.at(-1)?.time ?? 0);
  const sizes = groupBy(results, sizeKey);
  const drawn = sizes.filter((_, index) => index % Math.ceil(sizes.length / MOST_TIMELINES) === 0);
  return drawn.map((group) => ({
    kind: "chart",
    title: `Hit ratio over time, at ${sizeLabel(group[0])}`,
    subtitle: `Each point covers ${formatQuantity(stretches[0].requests, "count")} requests`,
    x: timed ? { label: `Time (${label})`, quantity: "number" } : { label: "Requests", quantity: "count" },
    y: { label: "Hit ratio", quantity: "ratio" },
    series: group.map(({ policy, timeline = [] }) => ({
      name: policy,
      mark: "line",
      points: timeline.map(({ time, requests, hitRatio }) => ({
        x: timed ? (time ?? 0) / seconds : requests,
        y: hitRatio,
      })),
    })),
  }));
}

function curveSections(curve: readonly CurvePoint[], isSampled: boolean): Section[] {
  const table: Table = {
    kind: "table",
    title: "LRU's miss ratio",
    columns: [
      { key: "size", label: "objects", quantity: "count" },
      { key: "missRatio", label: "miss ratio", quantity: "ratio" },
    ],
    rows: curve
      .filter(({ size }, index) => /^10*$/.test(`${size}`) || index === curve.length - 1)
      .map((point) => ({ ...point })),
  };
  const chart: Chart = {
    kind: "chart",
    title: "LRU's miss-ratio curve",
    subtitle: isSampled ? "Estimated from the sample" : "Exact, from one pass over the trace",
    x: { label: "Cache size (objects)", quantity: "count", scale: "log" },
    y: { label: "Miss ratio", quantity: "ratio" },
    series: [{ name: "lru", mark: "line", points: curve.map(({ size, missRatio }) => ({ x: size, y: missRatio })) }],
  };
  return [chart, table];
}
