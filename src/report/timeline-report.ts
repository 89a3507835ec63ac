import type { MarkedEvent, SimulationResult, TimelineRow } from "../simulator/simulation-result.js";
import { axisOf, cellsOf, columnsOf, type FigureKey, figuresThatTell, pointOf } from "./figures.js";
import { timeUnit } from "./quantity.js";
import type { Chart, Section, Table } from "./report.js";

const TERMINAL_ROWS = 40;

/** The figures that are charted in any case, in the order in which an incident is usually read. */
const ALWAYS: FigureKey[] = ["hitRatio", "originRate", "originThroughput", "delay", "requestRate"];
/** Those that are charted if they have something to tell. */
const OTHERS: FigureKey[] = [
  "availability",
  "downloadTime",
  "byteHitRatio",
  "byteOffload",
  "staleRatio",
  "expiredRatio",
  "aggregationRatio",
  "originRatio",
  "throughput",
  "hops",
  "pitEntries",
  "cost",
];
const IN_TABLE: FigureKey[] = ["requestRate", "hitRatio", "originRate", "originThroughput", "delay", "availability"];

/** A simulation's figures over time, as a table and as charts with its events marked. Nothing without a timeline. */
export function timelineSections({ timeline, simulation: { events = [] } }: SimulationResult): Section[] {
  if (timeline === undefined) return [];
  const figures = [...ALWAYS, ...figuresThatTell(timeline, OTHERS)];
  return [timelineChart(timeline, events, figures), timelineTable(timeline, events)];
}

function timelineTable(timeline: readonly TimelineRow[], events: readonly MarkedEvent[]): Table {
  const during = (row: number): string =>
    events
      .filter(({ at }) => at >= (timeline[row - 1]?.time ?? 0) && at < timeline[row].time)
      .map(({ label }) => label)
      .join("; ");
  return {
    kind: "table",
    title: "Over time, from the end of the warm-up",
    columns: [
      { key: "time", label: "until", quantity: "seconds" },
      ...columnsOf(IN_TABLE),
      ...(events.length > 0 ? [{ key: "events", label: "events", quantity: "text" } as const] : []),
    ],
    rows: timeline.map((row, index) => ({ time: row.time, ...cellsOf(row, IN_TABLE), events: during(index) })),
    terminalRows: TERMINAL_ROWS,
  };
}

function timelineChart(timeline: readonly TimelineRow[], events: readonly MarkedEvent[], figures: FigureKey[]): Chart {
  // Events are mostly timed in seconds, so a larger unit takes over later than usual.
  const unit = timeUnit(timeline[timeline.length - 1].time / 4);
  // An interval's figure stands at its middle, so that it lies on the right side of an event.
  const middle = (row: number): number => ((timeline[row - 1]?.time ?? 0) + timeline[row].time) / 2 / unit.seconds;
  const panels = figures.map((figure) => ({ name: axisOf(figure).label, y: axisOf(figure) }));
  return {
    kind: "chart",
    title: "The network over time",
    x: { label: `Time (${unit.label})`, quantity: "number", zero: true },
    y: panels[0].y,
    panels,
    columns: 2,
    series: figures.map((figure, index) => ({
      name: "simulated",
      mark: "line",
      panel: panels[index].name,
      points: timeline.map((row, at) => pointOf(middle(at), row, figure)),
    })),
    marks: events.map(({ at, label }) => ({ x: at / unit.seconds, label })),
  };
}
