import type { FigureRange, GraphsResult } from "../studies/graphs.js";
import { columnsOf } from "./figures.js";
import { formatQuantity } from "./quantity.js";
import type { Chart, Column, Quantity, Report, Table } from "./report.js";

const NETWORK = ["hitRatio", "aggregationRatio", "originRatio", "originRate", "delay", "hops", "availability"] as const;
const BY_DEGREE = ["requestRate", "hitRatio", "delay"] as const;
const TERMINAL_ROWS = 12;

/** An analysis over many graphs, for people. `name` is the scenario's. */
export function graphsReport(result: GraphsResult, name: string): Report {
  const { engine, graphs, warnings } = result;
  const text =
    `${graphs.length} graphs, with seeds from ${graphs[0].seed}. ± gives the 95% confidence interval of a mean. ` +
    "Any one network of this kind may lie anywhere in the range.";
  const seed: Column = { key: "seed", label: "seed", quantity: "count" };
  return {
    title: `${name}: ${engine} model, over random graphs`,
    sections: [
      { kind: "paragraph", text },
      networkTable(result),
      degreeTable(result),
      distribution(result, "delay", "Delay"),
      distribution(result, "hitRatio", "Hit ratio"),
    ],
    data: { kind: "table", columns: [seed, ...columnsOf(NETWORK)], rows: graphs.map((graph) => ({ ...graph })) },
    warnings,
  };
}

function networkTable({ network }: GraphsResult): Table {
  return {
    kind: "table",
    title: "Network",
    columns: [
      { key: "figure", label: "figure", quantity: "text" },
      { key: "mean", label: "mean", quantity: "number" },
      { key: "range", label: "nine graphs in ten", quantity: "number" },
    ],
    rows: columnsOf(NETWORK).map(({ label, quantity }, at) => {
      const range = network[NETWORK[at]];
      const mean = range && varies(range) ? { value: range.mean, margin: range.margin } : range?.mean;
      return { figure: label, mean: formatQuantity(mean, quantity), range: span(range, quantity) };
    }),
  };
}

function degreeTable({ degrees }: GraphsResult): Table {
  const columns = columnsOf(BY_DEGREE);
  return {
    kind: "table",
    title: "Routers by degree, in nine graphs of ten",
    columns: [
      { key: "degree", label: "degree", quantity: "count" },
      { key: "routers", label: "routers", quantity: "number" },
      ...columns,
    ],
    rows: degrees.map((row) => ({
      degree: row.degree,
      routers: row.routers,
      ...Object.fromEntries(BY_DEGREE.map((key, at) => [key, span(row[key], columns[at].quantity)])),
    })),
    terminalRows: TERMINAL_ROWS,
  };
}

function distribution({ graphs }: GraphsResult, figure: "delay" | "hitRatio", label: string): Chart {
  const values = graphs.flatMap((graph) => graph[figure] ?? []).sort((a, b) => a - b);
  return {
    kind: "chart",
    title: `${label} over the graphs`,
    x: { label, quantity: columnsOf([figure])[0].quantity },
    y: { label: "Graphs with at most this", quantity: "ratio" },
    series: [{ name: label, mark: "line", points: values.map((x, at) => ({ x, y: (at + 1) / values.length })) }],
  };
}

/** By more than rounding. */
function varies({ mean, margin }: FigureRange): boolean {
  return margin !== null && margin > 1e-9 * mean;
}

function span(range: FigureRange | null, quantity: Quantity): string {
  const [low, high] = [range?.low, range?.high].map((value) => formatQuantity(value, quantity));
  return low === high ? low : `${low} to ${high}`;
}
