import { losesRequests, type Result } from "../result/result.js";
import type { ClassFigures, SimulationResult } from "../simulator/simulation-result.js";
import { cellsOf, columnsOf, type FigureKey, type FigureRow, factsOf, figuresThatTell, routerName } from "./figures.js";
import { formatQuantity } from "./quantity.js";
import type { Column, Facts, Report, Section, Table } from "./report.js";
import { outcomeChart, rankChart, spreadOver } from "./result-charts.js";
import { describeSample, isWhole } from "./sample-notes.js";
import { timelineSections } from "./timeline-report.js";
import { witnessSections } from "./witness-report.js";

const TERMINAL_ROWS = 12;
const OBJECT_ROWS = 60;

const NETWORK: FigureKey[] = [
  "requestRate",
  "hitRatio",
  "aggregationRatio",
  "originRatio",
  "originRate",
  "delay",
  "hops",
  "availability",
  "throughput",
  "pitEntries",
];
/** These stand after the figure that they go with, where they have something to tell. */
const BESIDE: Partial<Record<FigureKey, FigureKey[]>> = {
  hitRatio: ["byteHitRatio", "staleRatio", "expiredRatio"],
  originRate: ["byteOffload", "originThroughput", "originPeak"],
  delay: ["downloadTime"],
  pitEntries: ["cost", "routeEntries", "sharingThroughput"],
};
const CLASS: FigureKey[] = ["requestRate", "hitRatio", "originRate", "delay", "availability"];
const LEVEL: FigureKey[] = [
  "requestRate",
  "hitRatio",
  "aggregationRatio",
  "hitShare",
  "aggregationShare",
  "pitEntries",
];
const ROUTER: FigureKey[] = ["cacheSize", "requestRate", "hitRatio", "aggregationRatio", "delay", "pitEntries"];
const OBJECT: FigureKey[] = ["hitRatio", "aggregationRatio", "delay", "availability", "throughput"];

/** For a result in which requests go unanswered. */
export const HITS_ARE_NOT_ANSWERS: Section = {
  kind: "paragraph",
  text: "The hit ratio is the share that found a copy, even if its Data was then dropped. Availability is the share answered.",
};

/** A model's or a simulation's result, for people. `name` is the scenario's. */
export function resultReport(result: Result | SimulationResult, name: string): Report {
  const simulated = "simulation" in result;
  const sections: (Section | undefined)[] = [
    simulated ? { kind: "paragraph", text: describeSimulation(result) } : undefined,
    networkFacts(result),
    losesRequests(result.network) ? HITS_ARE_NOT_ANSWERS : undefined,
    ...(simulated
      ? witnessSections(result.witness, "the routers that have consumers", Boolean(result.simulation.events?.length))
      : []),
    simulated && result.classes ? classTable(result.classes) : undefined,
    ...(simulated ? timelineSections(result) : []),
    result.levels.length > 0 ? levelTable(result) : undefined,
    routerTable(result),
    linkTable(result),
    result.objects.length > 0 ? objectTable(result) : undefined,
    outcomeChart(result),
    rankChart(result),
  ];
  return {
    title: `${name}: ${simulated ? titleOf(result) : `${result.engine} model`}`,
    sections: sections.filter((section) => section !== undefined),
    data: resultTable([result]),
    warnings: result.warnings,
  };
}

function titleOf({ sample }: Result): string {
  return sample === undefined || isWhole(sample) ? "simulation" : "simulation of a sample";
}

/** One sentence on what was simulated. */
export function describeSimulation({ simulation, network, sample }: SimulationResult): string {
  const [requests, warmup] = [simulation.requests, simulation.warmup].map((count) => formatQuantity(count, "count"));
  const runs = simulation.runs > 1 ? `${simulation.runs} runs of ` : "";
  const intervals = network.margins.hitRatio === null ? "" : " ± gives 95% confidence intervals.";
  if (sample && !isWhole(sample)) {
    return `${describeSample(sample)} They are for ${requests} requests after a warm-up of ${warmup}.${intervals}`;
  }
  const whole = sample ? "The log is short enough to need no sample. " : "";
  return `${whole}Simulated ${runs}${requests} requests after a warm-up of ${warmup}, with seed ${simulation.seed}.${intervals}`;
}

/** Every row of each result in one tidy table, told apart by `engine` and `scope`. */
export function resultTable(results: readonly (Result & Pick<SimulationResult, "classes" | "timeline">)[]): Table {
  const figures = [
    ...new Set<FigureKey>([...NETWORK, ...LEVEL, ...ROUTER, "load", "utilization", ...Object.values(BESIDE).flat()]),
  ];
  const keys = ["engine", "scope", "id", "to", "rank"].map((key) => ({ key, label: key, quantity: "text" as const }));
  const rows = results.flatMap(({ engine, network, levels, routers, links, objects, classes = [], timeline = [] }) => [
    { engine, scope: "network", ...cellsOf(network, figures) },
    ...levels.map((row) => ({ engine, scope: "level", id: row.level, ...cellsOf(row, figures) })),
    ...routers.map((row) => ({ engine, scope: "router", id: row.id, ...cellsOf(row, figures) })),
    ...links.map((row) => ({ engine, scope: "link", id: row.from, to: row.to, ...cellsOf(row, figures) })),
    ...objects.map((row) => ({ engine, scope: "object", id: row.router, rank: row.rank, ...cellsOf(row, figures) })),
    ...classes.map((row) => ({ engine, scope: "class", id: row.name, ...cellsOf(row, figures) })),
    ...timeline.map((row) => ({ engine, scope: "time", id: row.time, ...cellsOf(row, figures) })),
  ]);
  return { kind: "table", columns: [...keys, ...columnsOf(figures)], rows };
}

/** `figures`, each followed by those of its companions that have something to tell in `rows`. */
function withCompanions(figures: readonly FigureKey[], rows: readonly FigureRow[]): FigureKey[] {
  return figures.flatMap((figure) => [figure, ...figuresThatTell(rows, BESIDE[figure] ?? [])]);
}

function networkFacts(result: Result | SimulationResult): Facts {
  const { network } = result;
  const figures = withCompanions(NETWORK, [network]);
  const facts = factsOf(network, figures);
  if ("simulation" in result && figures.includes("originPeak")) {
    const peak = figures.indexOf("originPeak");
    const seconds = Number(result.simulation.peakInterval?.toPrecision(3));
    facts[peak] = { ...facts[peak], label: `origin traffic, busiest ${seconds} s` };
  }
  if ("delayPercentiles" in network) {
    const { p50, p95, p99 } = network.delayPercentiles;
    const value = [p50, p95, p99].map((seconds) => formatQuantity(seconds, "seconds")).join(", ");
    facts.splice(figures.indexOf("delay") + 1, 0, { label: "delay p50, p95, p99", value, quantity: "text" });
  }
  return { kind: "facts", title: "Network", facts };
}

function classTable(classes: readonly ClassFigures[]): Table {
  const figures = withCompanions(CLASS, classes);
  return {
    kind: "table",
    title: "Classes of demand",
    columns: [{ key: "name", label: "class", quantity: "text" }, ...columnsOf(figures)],
    rows: classes.map((row) => ({ name: row.name, ...cellsOf(row, figures) })),
  };
}

function levelTable({ levels }: Result): Table {
  const figures = withCompanions(LEVEL, levels);
  return {
    kind: "table",
    title: "Levels, from the edge",
    columns: [{ key: "level", label: "level", quantity: "count" }, ...columnsOf(figures)],
    rows: levels.map((row) => ({ level: row.level, ...cellsOf(row, figures) })),
  };
}

function routerTable(result: Result): Table {
  const { routers, levels } = result;
  const figures = withCompanions(
    losesRequests(result.network) ? [...ROUTER, "availability", "throughput"] : ROUTER,
    routers,
  );
  const columns = columnsOf(figures).map(
    (column): Column =>
      column.key === "cacheSize" && result.cacheUnit === "bytes" ? { ...column, quantity: "bytes" } : column,
  );
  const cut = routers.length > TERMINAL_ROWS;
  const rows = cut ? routers.toSorted((a, b) => b.requestRate - a.requestRate) : routers;
  return {
    kind: "table",
    title: cut ? "Routers, busiest first" : "Routers",
    columns: [{ key: "router", label: "router", quantity: "text" }, ...columns],
    rows: rows.map((row) => ({ router: routerName(row), ...cellsOf(row, figures) })),
    // In a tree the levels say it all.
    terminalRows: levels.length > 0 ? 0 : TERMINAL_ROWS,
  };
}

function linkTable({ links, routers }: Result): Table {
  const limited = links.some(({ utilization }) => utilization !== null);
  const figures: FigureKey[] = limited ? ["load", "utilization"] : ["load"];
  const names = new Map(routers.map((router) => [router.id, routerName(router)]));
  const busiest = links.toSorted((a, b) => (b.utilization ?? 0) - (a.utilization ?? 0) || b.load - a.load);
  return {
    kind: "table",
    title: "Links, busiest first",
    columns: [
      { key: "from", label: "Data from", quantity: "text" },
      { key: "to", label: "to", quantity: "text" },
      ...columnsOf(figures),
    ],
    rows: busiest.map((row) => ({
      from: names.get(row.from) ?? row.from,
      to: names.get(row.to),
      ...cellsOf(row, figures),
    })),
    terminalRows: limited ? 5 : 0,
  };
}

function objectTable({ objects, routers }: Result): Table {
  const names = new Map(routers.map((router) => [router.id, routerName(router)]));
  const ranks = objects.length / routers.length;
  const shown = new Set(spreadOver(routers, Math.max(3, Math.floor(OBJECT_ROWS / ranks))).map(({ id }) => id));
  return {
    kind: "table",
    title: shown.size < routers.length ? "Objects, at some routers (the JSON and the CSV have all)" : "Objects",
    columns: [
      { key: "rank", label: "rank", quantity: "count" },
      { key: "router", label: "router", quantity: "text" },
      ...columnsOf(OBJECT),
    ],
    rows: objects
      .filter(({ router }) => shown.has(router))
      .map((row) => ({ rank: row.rank, router: names.get(row.router), ...cellsOf(row, OBJECT) })),
    terminalRows: OBJECT_ROWS,
  };
}
