import { losesRequests, type NetworkFigures } from "../../result/result.js";
import { ALLOCATIONS, type Allocation } from "../../scenario/scenario.js";
import type { Beside } from "../../studies/plan/baselines.js";
import type { Plan } from "../../studies/plan/plan.js";
import { cellsOf, type FigureKey } from "../figures.js";
import type { Table } from "../report.js";
import { columnOf } from "./outcomes.js";
import type { Rooms } from "./rooms.js";

const STOCK_NAMES: Readonly<Record<Allocation, string>> = {
  uniform: "evenly",
  edge: "all at the edge",
  degree: "by links",
  betweenness: "by paths through",
};

/** The plan, then the stock allocations. */
export function allocationsOf({
  network,
  baselines,
}: Beside<NetworkFigures>): { key: string; name: string; figures: NetworkFigures }[] {
  const stock = ALLOCATIONS.map((key) => ({ key, name: STOCK_NAMES[key], figures: baselines[key] }));
  return [{ key: "plan", name: "as planned", figures: network }, ...stock];
}

function hasChoice({ network, baselines }: Beside<NetworkFigures>): boolean {
  return Object.values(baselines).some(
    ({ hitRatio, delay }) => hitRatio !== network.hitRatio || delay !== network.delay,
  );
}

/** The plan beside the stock allocations of its budget; nothing where there is only one way to share it out. */
export function stockTable(title: string, { figure }: Plan, results: Beside<NetworkFigures>): Table | undefined {
  if (!hasChoice(results)) return undefined;
  const allocations = allocationsOf(results);
  const figures = [...new Set<FigureKey>([figure, "hitRatio", "originRatio", "delay"])];
  if (allocations.some((each) => losesRequests(each.figures))) figures.push("availability");
  const ours = results.network[figure] ?? null;
  return {
    kind: "table",
    title,
    columns: [
      { key: "allocation", label: "shared out", quantity: "text" },
      ...figures.map(columnOf),
      { key: "gain", label: `plan's change in ${columnOf(figure).label}`, quantity: "change" },
    ],
    rows: allocations.map((each, row) => {
      const theirs = each.figures[figure];
      const gain = row === 0 || !theirs || ours === null ? null : ours / theirs - 1;
      return { allocation: each.name, ...cellsOf(each.figures, figures), gain };
    }),
  };
}

export function curveTable(plan: Plan, rooms: Rooms): Table {
  const { label, quantity } = columnOf(plan.figure);
  const cost = plan.figure !== "cost" && typeof plan.network.cost === "number";
  return {
    kind: "table",
    title: `The ${label} with less and more cache`,
    columns: [
      { key: "budget", label: rooms.label("all caches"), quantity: rooms.quantity },
      ...allocationsOf(plan)
        .slice(0, plan.curve?.some(hasChoice) ? undefined : 1)
        .map(({ key, name }) => ({ key, label: name, quantity })),
      ...(cost ? [{ ...columnOf("cost"), label: "monthly cost, as planned" }] : []),
    ],
    rows: (plan.curve ?? []).map((point) => ({
      budget: rooms.shown(point.budget),
      ...Object.fromEntries(allocationsOf(point).map(({ key, figures }) => [key, figures[plan.figure]])),
      cost: point.network.cost,
    })),
  };
}
