import { findEngine } from "../engines/registry.js";
import { extent, sum } from "../math/statistics.js";
import type { Network } from "../network/network.js";
import { losesRequests, type NetworkFigures } from "../result/result.js";
import type { Beside } from "../studies/plan/baselines.js";
import type { Plan } from "../studies/plan/plan.js";
import { cellsOf, columnsOf, type FigureKey, pointOf, routerName } from "./figures.js";
import { formatQuantity } from "./quantity.js";
import type { Chart, Column, Quantity, Report, Section, Table } from "./report.js";

const TERMINAL_ROWS = 12;
const MOST_BARS = 40;

/** A plan for `network`, for people. `name` is the scenario's. */
export function planReport(plan: Plan, network: Network, name: string): Report {
  const judge = findEngine(plan.engine).title;
  const sizes = routerSizes(plan, network);
  const sections: (Section | undefined)[] = [
    { kind: "paragraph", text: summary(plan) },
    network.routers[0].level === undefined ? sizes : levelSizes(plan, network),
    besideTable(`Beside the stock allocations, by ${judge}`, plan, plan),
    plan.verification && besideTable("Checked by simulation, with 95% confidence intervals", plan, plan.verification),
    plan.curve && curveTable(plan),
    sizeChart(plan, sizes),
    plan.curve && curveChart(plan),
  ];
  return {
    title: `${name}: plan`,
    sections: sections.filter((section) => section !== undefined),
    data: { ...sizes, columns: [{ key: "id", label: "id", quantity: "text" }, ...sizes.columns.slice(1)] },
    warnings: plan.warnings,
  };
}

const roomQuantity = ({ unit }: Plan): Quantity => (unit === "bytes" ? "bytes" : "count");
const aimOf = ({ figure }: Plan): Column =>
  figure === "originRatio" ? { key: figure, label: "origin load", quantity: "ratio" } : columnsOf([figure])[0];

function summary(plan: Plan): string {
  const { label, quantity } = aimOf(plan);
  const budget = formatQuantity(plan.budget, roomQuantity(plan)) + (plan.unit === "objects" ? " objects" : "");
  const outcome = formatQuantity(plan.network[plan.figure], quantity);
  if (plan.target === undefined) return `The least ${label} found for a budget of ${budget} is ${outcome}.`;
  const target = `the target, ${label} ${formatQuantity(plan.target.value, quantity)}`;
  if (plan.target.reached) return `The least budget found to reach ${target}, is ${budget}.`;
  return `No plan reaches ${target}. The best is ${outcome}, with a budget of ${budget}.`;
}

function sizeColumns(plan: Plan, label: string): Column[] {
  return [
    { key: "size", label, quantity: roomQuantity(plan) },
    { key: "share", label: "of the budget", quantity: "ratio" },
  ];
}

function routerSizes(plan: Plan, { routers }: Network): Table {
  const rows = routers.map((router) => {
    const size = plan.sizes[router.id];
    return { id: router.id, router: routerName(router), size, share: size / (plan.budget || 1) };
  });
  return {
    kind: "table",
    title: "Cache sizes, largest first",
    columns: [{ key: "router", label: "router", quantity: "text" }, ...sizeColumns(plan, "cache size")],
    rows: rows.sort((a, b) => b.size - a.size),
    terminalRows: TERMINAL_ROWS,
  };
}

function levelSizes(plan: Plan, { routers }: Network): Table {
  const levels: number[][] = [];
  for (const { id, level = 1 } of routers) {
    levels[level - 1] ??= [];
    levels[level - 1].push(plan.sizes[id]);
  }
  const rows = levels.map((sizes, position) => {
    const total = sum(sizes);
    const [least, most] = extent(sizes);
    // Sizes that differ by one only spend the budget exactly.
    const size =
      most - least <= 1
        ? Math.round(total / sizes.length)
        : [least, most].map((each) => formatQuantity(each, roomQuantity(plan))).join(" to ");
    return { level: position + 1, routers: sizes.length, size, share: total / (plan.budget || 1) };
  });
  const counts = ["level", "routers"].map((key): Column => ({ key, label: key, quantity: "count" }));
  return {
    kind: "table",
    title: "Cache sizes, from the edge",
    columns: [...counts, ...sizeColumns(plan, "size of each")],
    rows,
  };
}

function allocationsOf({ network, baselines }: Beside<NetworkFigures>): [string, NetworkFigures][] {
  return [["plan", network], ...Object.entries(baselines)];
}

function besideTable(title: string, plan: Plan, results: Beside<NetworkFigures>): Table {
  const figures: FigureKey[] = ["hitRatio", "originRatio", "originRate", "delay"];
  if (allocationsOf(results).some(([, network]) => losesRequests(network))) figures.push("availability");
  const ours = results.network[plan.figure];
  return {
    kind: "table",
    title,
    columns: [
      { key: "allocation", label: "", quantity: "text" },
      ...columnsOf(figures),
      { key: "gain", label: `plan's ${aimOf(plan).label}`, quantity: "change" },
    ],
    rows: allocationsOf(results).map(([allocation, network], row) => {
      const theirs = network[plan.figure];
      return {
        allocation,
        ...cellsOf(network, figures),
        gain: row === 0 || !theirs || ours === null ? null : ours / theirs - 1,
      };
    }),
  };
}

function curveTable(plan: Plan): Table {
  const { label, quantity } = aimOf(plan);
  return {
    kind: "table",
    title: `The ${label} at other budgets`,
    columns: [
      { key: "budget", label: "budget", quantity: roomQuantity(plan) },
      ...allocationsOf(plan).map(([key]) => ({ key, label: key, quantity })),
    ],
    rows: (plan.curve ?? []).map((point) => ({
      budget: point.budget,
      ...Object.fromEntries(allocationsOf(point).map(([name, network]) => [name, network[plan.figure]])),
    })),
  };
}

function curveChart(plan: Plan): Chart {
  const { label, quantity } = aimOf(plan);
  return {
    kind: "chart",
    title: "What a budget buys",
    x: { label: plan.unit === "objects" ? "Budget in objects" : "Budget", quantity: roomQuantity(plan), scale: "log" },
    y: { label: label[0].toUpperCase() + label.slice(1), quantity },
    series: allocationsOf(plan).map(([name], position) => ({
      name,
      mark: "line-point",
      points: (plan.curve ?? []).map((point) => pointOf(point.budget, allocationsOf(point)[position][1], plan.figure)),
    })),
  };
}

function sizeChart(plan: Plan, { rows }: Table): Chart {
  const points = rows.slice(0, MOST_BARS).map(({ router, size }) => ({ x: String(router), y: Number(size) }));
  return {
    kind: "chart",
    title: "Where the budget goes",
    x: { label: rows.length > MOST_BARS ? `Router (the ${MOST_BARS} largest)` : "Router", quantity: "text" },
    y: { label: plan.unit === "objects" ? "Cache size in objects" : "Cache size", quantity: roomQuantity(plan) },
    series: [{ name: "plan", mark: "bar", points }],
  };
}
