import { simulator } from "../engines/simulator.js";
import { option } from "../errors/option.js";
import { losesRequests, type Result } from "../result/result.js";
import type { Comparison } from "../studies/compare.js";
import type { SampleFacts } from "../workload/sampling.js";
import { cellOf, cellsOf, columnsOf, type FigureKey, figuresThatTell, pointOf } from "./figures.js";
import { formatQuantity } from "./quantity.js";
import type { Chart, Column, Report, Section, Table } from "./report.js";
import { placesOf } from "./result-charts.js";
import { describeSimulation, HITS_ARE_NOT_ANSWERS, resultTable } from "./result-report.js";
import { isWhole } from "./sample-notes.js";

const TERMINAL_ROWS = 12;
const ENGINE: Column = { key: "engine", label: "", quantity: "text" };

const nameOf = ({ engine }: Result): string => (engine === simulator.name ? simulator.title : engine);

/** The models beside the simulation, for people. `name` is the scenario's. */
export function comparisonReport(comparison: Comparison, name: string): Report {
  const { simulation, models, skipped, warnings } = comparison;
  const results = [simulation, ...models];
  const inBytes = models.some(({ sample }) => sample) ? figuresThatTell([simulation.network], ["byteOffload"]) : [];
  const figures: FigureKey[] = ["hitRatio", "aggregationRatio", "originRatio", ...inBytes, "delay"];
  const lossy = results.some(({ network }) => losesRequests(network));
  if (lossy) figures.push("availability", "throughput");

  const sections: Section[] = [
    { kind: "paragraph", text: describeSimulation(simulation) },
    ...models.flatMap(({ sample }): Section[] =>
      sample ? [{ kind: "paragraph", text: describeCompared(sample) }] : [],
    ),
    {
      kind: "table",
      title: "Network",
      columns: [ENGINE, ...columnsOf(figures)],
      rows: results.map((result) => ({ engine: nameOf(result), ...cellsOf(result.network, figures) })),
    },
    ...(lossy ? [HITS_ARE_NOT_ANSWERS] : []),
    ...(models.length > 0 ? [errorTable(comparison, figures)] : []),
    placeTable(results),
    ...(simulation.objects.length > 0 ? [objectTable(results)] : []),
    ...skippedNotes(skipped),
    placeChart(results, "hitRatio", "Hit ratio"),
    placeChart(results, "aggregationRatio", "Share aggregated"),
  ];
  return {
    title: `${name}: ${models.some(({ sample }) => sample) ? "a sample" : "models"} beside the simulation`,
    sections,
    data: resultTable(results),
    warnings,
  };
}

function describeCompared(sample: SampleFacts): string {
  if (isWhole(sample)) return `The log is short enough to be its own sample. ${option("sample")} draws a smaller one.`;
  return `The sample has ${formatQuantity(sample.requests, "count")} of the log's requests. ± gives its 95% confidence intervals.`;
}

function skippedNotes(skipped: Comparison["skipped"]): Section[] {
  return [...new Set(skipped.map(({ reason }) => reason))].map((reason) => {
    const names = skipped.filter((each) => each.reason === reason).map(({ model }) => model);
    const verdict = names.length > 1 ? `do not apply: ${reason.replace(/^it /, "each ")}` : `does not apply: ${reason}`;
    return { kind: "paragraph", text: `${names.join(", ")} ${verdict}.` };
  });
}

function errorTable({ simulation, models }: Comparison, figures: readonly FigureKey[]): Table {
  const place = simulation.levels.length > 0 ? "level" : "router";
  return {
    kind: "table",
    title: "Error against the simulation (pt: percentage points)",
    columns: [
      ENGINE,
      ...columnsOf(figures).map(
        (column): Column => ({ ...column, quantity: column.quantity === "ratio" ? "points" : "change" }),
      ),
      { key: "worstHitRatio", label: `worst ${place}'s hit ratio`, quantity: "points" },
    ],
    rows: models.map(({ engine, errors }) => ({ engine, ...errors })),
  };
}

function hitRatioColumns(results: readonly Result[]): Column[] {
  return results.map((result) => ({ key: result.engine, label: nameOf(result), quantity: "ratio" }));
}

function placeTable(results: readonly Result[]): Table {
  const { axis, pick } = placesOf(results[0]);
  const places = results.map(pick);
  return {
    kind: "table",
    title: `Hit ratio by ${axis.toLowerCase()}`,
    columns: [{ key: "place", label: "", quantity: "text" }, ...hitRatioColumns(results)],
    rows: places[0].map(({ name }, place) => ({
      place: name,
      ...Object.fromEntries(results.map(({ engine }, n) => [engine, cellOf(places[n][place].row, "hitRatio")])),
    })),
    terminalRows: TERMINAL_ROWS,
  };
}

function objectTable(results: readonly Result[]): Table {
  return {
    kind: "table",
    title: "Hit ratio by object",
    columns: [
      { key: "rank", label: "rank", quantity: "count" },
      { key: "router", label: "router", quantity: "text" },
      ...hitRatioColumns(results),
    ],
    rows: results[0].objects.map(({ rank, router }, row) => ({
      rank,
      router,
      ...Object.fromEntries(results.map(({ engine, objects }) => [engine, cellOf(objects[row], "hitRatio")])),
    })),
    terminalRows: 3 * TERMINAL_ROWS,
  };
}

function placeChart(results: readonly Result[], figure: FigureKey, label: string): Chart {
  const { axis, pick } = placesOf(results[0]);
  return {
    kind: "chart",
    title: `${label}: simulation and models`,
    x: { label: axis, quantity: "text" },
    y: { label, quantity: "ratio" },
    series: results.map((result) => ({
      name: nameOf(result),
      mark: "bar",
      points: pick(result).map(({ name, row }) => pointOf(name, row, figure)),
    })),
  };
}
