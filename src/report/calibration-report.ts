import { writtenLifetime } from "../calibrate/calibrated-scenario.js";
import type { Bounds, CalibratedCache, Calibration, HitsAt } from "../calibrate/calibration.js";
import { formatQuantity, timeUnit } from "./quantity.js";
import type { Axis, Cell, Chart, Column, Facts, Report, Section, Table } from "./report.js";

const TERMINAL_ROWS = 30;
/** Bounds that are closer than this share are not worth showing. */
const NARROW = 0.01;
/** A point of a chart stands for at least this many requests. */
const LEAST_REQUESTS = 5;

const COMPARISON: readonly Column[] = [
  { key: "logged", label: "logged hit ratio", quantity: "ratio" },
  { key: "predicted", label: "predicted hit ratio", quantity: "ratio" },
  { key: "agreement", label: "agreement", quantity: "ratio" },
];

const count = (value: number): string => formatQuantity(Math.round(value), "count");

/** `source` names the log in the title. */
export function calibrationReport(calibration: Calibration, source: string): Report {
  const { sites, basis, warnings } = calibration;
  const compared = comparisonOf(calibration);
  const sections: Section[] = [
    { kind: "paragraph", text: headline(calibration) },
    settingFacts(calibration),
    ...ruleTables(calibration),
    {
      kind: "facts",
      title: "A replay with those settings",
      facts: [
        ...COMPARISON.map(({ key, label, quantity }) => ({ label, quantity, value: compared[key] })),
        { label: "requests right", quantity: "text", value: `${count(basis.right)} of ${count(basis.judged)}` },
      ],
    },
    ...(sites ? [siteTable(calibration, sites)] : []),
    ...charts(calibration),
  ];
  return { title: `Calibration of ${source}`, sections, data: dataTable(calibration), warnings };
}

function headline({ trace, basis }: Calibration): string {
  const span = basis.seconds === null ? "" : `, over ${duration(basis.seconds)}`;
  const whole = `${count(trace.requests)} requests for ${count(trace.objects)} objects (log format: ${trace.format})`;
  if (basis.part === "whole") return `${whole}${span}.`;
  const part =
    basis.part === "start"
      ? `the first ${count(basis.requests)}`
      : `the ${count(basis.requests)} for a sample of the objects`;
  return `${whole}. The settings come from ${part}${span}.`;
}

function duration(span: number): string {
  const { label, seconds } = timeUnit(span);
  return `${Number((span / seconds).toPrecision(3))} ${label}`;
}

/** A limit with what else would do, or how far the log shows that there is none. */
function limitText(
  value: number | null,
  { least, most }: Bounds,
  show: (value: number) => string,
  rough = show,
): string {
  if (value === null) return least > 0 ? `no limit shows up to ${rough(least)}` : "no limit shows";
  return most === null || most - least <= Math.max(1, NARROW * value)
    ? show(value)
    : `${show(value)} (${rough(least)} to ${rough(most)})`;
}

function sizeText({ unit }: Calibration, { size, sizeBounds }: CalibratedCache): string {
  return limitText(size, sizeBounds, (amount) =>
    unit === "bytes" ? formatQuantity(Math.round(amount), "bytes") : `${count(amount)} objects`,
  );
}

function settingFacts(calibration: Calibration): Facts {
  const { explained, ttl, ttlBounds, stale, revalidate, rules, admission, idle, sites } = calibration;
  const { uses, size: largest } = admission?.parameters ?? {};
  const isCommon = sites?.every(({ size }) => size === calibration.size) ?? true;
  const settings: [label: string, value: string | false][] = [
    [rules.length > 0 ? "lifetime of other names" : "lifetime", limitText(ttl, ttlBounds, writtenLifetime, duration)],
    ["then served stale for", stale > 0 && writtenLifetime(stale)],
    ["revalidates", revalidate && "yes"],
    ["removes what is unused for", idle !== null && writtenLifetime(idle)],
    [
      idle !== null ? "size that stands in for that" : sites ? "size at each site" : "size",
      isCommon && sizeText(calibration, calibration),
    ],
    ["stores an object from its request", uses !== undefined && `${uses}`],
    ["stores objects of at most", largest !== undefined && formatQuantity(largest, "bytes")],
  ];
  return {
    kind: "facts",
    title: explained ? "The LRU cache that explains it" : "No LRU cache explains it. The nearest",
    facts: settings
      .filter(([, value]) => value !== false)
      .map(([label, value]) => ({ label, value, quantity: "text" })),
  };
}

function ruleTables({ rules }: Calibration): Table[] {
  const columns: Column[] = [
    { key: "match", label: "names", quantity: "text" },
    { key: "ttl", label: "lifetime", quantity: "text" },
  ];
  const rows = rules.map(({ match, ttl }) => ({
    match,
    ttl: ttl === 0 ? "not cacheable" : ttl === null ? "no limit shows" : writtenLifetime(ttl),
  }));
  return rows.length === 0
    ? []
    : [{ kind: "table", title: "Lifetimes by name; the first that fits applies", columns, rows }];
}

function comparisonOf({ logged, predicted, agreement }: CalibratedCache): Record<string, Cell> {
  return { logged: logged.hitRatio, predicted: predicted.hitRatio, agreement };
}

function siteTable(calibration: Calibration, sites: NonNullable<Calibration["sites"]>): Table {
  return {
    kind: "table",
    title: "Sites",
    columns: [
      { key: "name", label: "site", quantity: "text" },
      { key: "requests", label: "requests", quantity: "count" },
      { key: "size", label: "size", quantity: "text" },
      ...COMPARISON,
    ],
    rows: sites.map((site) => ({
      name: site.name,
      requests: site.requests,
      size: sizeText(calibration, site),
      ...comparisonOf(site),
    })),
    terminalRows: TERMINAL_ROWS,
  };
}

/** A row for the whole log, and one for each site. */
function dataTable(calibration: Calibration): Table {
  const { ttl, stale, unit, explained, sites = [] } = calibration;
  const keys = ["site", "ttl", "stale", "size", "unit", "explained"];
  return {
    kind: "table",
    columns: [...keys.map((key): Column => ({ key, label: key, quantity: "text" })), ...COMPARISON],
    rows: [{ ...calibration, name: undefined }, ...sites].map((cache) => ({
      ...{ site: cache.name, ttl, stale, size: cache.size, unit, explained },
      ...comparisonOf(cache),
    })),
  };
}

function charts({ byAge, byDistance, ttl, stale, size, unit }: Calibration): Chart[] {
  const chart = (title: string, x: Axis, bins: readonly HitsAt[], limit: number | null, label: string): Chart[] => {
    const points = bins
      .filter(({ requests }) => requests >= LEAST_REQUESTS)
      .map(({ value, hitRatio }) => ({ x: value, y: hitRatio }));
    if (points.length < 2) return [];
    return [
      {
        ...{ kind: "chart", title, x: { ...x, scale: "log" }, y: { label: "Logged hit ratio", quantity: "ratio" } },
        subtitle: "Of the requests for an object that was asked for before. A limit shows as a drop to zero.",
        series: [{ name: "logged", mark: "line-point", points }],
        marks: limit === null ? [] : [{ x: limit, label }],
      },
    ];
  };
  const room: Axis =
    unit === "bytes" ? { label: "Room", quantity: "bytes" } : { label: "Room (objects)", quantity: "count" };
  return [
    ...chart(
      "Hits by the age of the copy",
      { label: "Age", quantity: "seconds" },
      byAge,
      ttl && ttl + stale,
      stale > 0 ? "lifetime and stale" : "lifetime",
    ),
    ...chart("Hits by the room that LRU needs to keep the copy", room, byDistance, size, "size"),
  ];
}
