import type { Network } from "../../network/network.js";
import { egressCost, MONTH } from "../../result/cost.js";
import { losesRequests, type NetworkFigures } from "../../result/result.js";
import type { PlanFigure } from "../../studies/plan/goal.js";
import type { Plan } from "../../studies/plan/plan.js";
import { cellOf, columnsOf, type FigureKey, type FigureRow, figuresThatTell } from "../figures.js";
import { formatQuantity } from "../quantity.js";
import type { Cell, Column, Quantity, Table } from "../report.js";

/** Where a plan's page has a plainer word than a result's. */
const LABELS: Partial<Record<FigureKey, string>> = {
  originRatio: "share of requests to origin",
  delay: "mean delay",
  cost: "monthly cost",
  availability: "requests answered",
};

export function columnOf(figure: FigureKey): Column {
  const [column] = columnsOf([figure]);
  return { ...column, label: LABELS[figure] ?? column.label, ...(figure === "cost" && { quantity: "money" }) };
}

export function figureText(figures: NetworkFigures, figure: PlanFigure): string {
  return formatQuantity(figures[figure], columnOf(figure).quantity);
}

/** Whether the objects' sizes are the user's, so that figures in bytes mean something. */
export function knowsBytes({ demand }: Network): boolean {
  return demand.kind === "catalog" || !demand.guessesSize;
}

/** A row for each figure, with today's value, the plan's and the change. */
export function outcomeTable(
  title: string,
  { figure }: Plan,
  network: Network,
  outcomes: readonly [today: NetworkFigures & FigureRow, planned: NetworkFigures & FigureRow],
): Table {
  const row = (label: string, quantity: Quantity, pick: (figures: (typeof outcomes)[0]) => Cell) => {
    const [today, planned] = outcomes.map(pick);
    const [todayText, plannedText] = [today, planned].map((cell) => formatQuantity(cell, quantity));
    return { label, today: todayText, planned: plannedText, change: changeOf(today, planned, quantity) };
  };
  const rowOf = (key: FigureKey) => row(columnOf(key).label, columnOf(key).quantity, (each) => cellOf(each, key));
  const egress = ({ originThroughput = 0 }: NetworkFigures): number => egressCost(network, originThroughput);
  const inMoney = network.costs && [
    rowOf("cost"),
    row("of that, for the caches", "money", (each) => (each.cost ?? 0) - egress(each)),
    row("of that, for origin traffic", "money", egress),
  ];
  const inBytes = knowsBytes(network) && [
    rowOf("originThroughput"),
    row("from the origin in a month", "bytes", ({ originThroughput = 0 }) => (MONTH * originThroughput) / 8),
    ...figuresThatTell(outcomes, ["byteOffload"]).map(rowOf),
  ];
  const others: FigureKey[] = ["originRatio", "originRate", "hitRatio", "delay"];
  if (outcomes.some(losesRequests)) others.push("availability");
  const rows = [...(inMoney ?? []), ...(inBytes || []), ...others.map(rowOf)];
  return {
    kind: "table",
    title,
    columns: [
      { key: "label", label: "", quantity: "text" },
      { key: "today", label: "today", quantity: "number" },
      { key: "planned", label: "with the plan", quantity: "number" },
      { key: "change", label: "change", quantity: "number" },
    ],
    rows: rows.some(({ label }) => label === columnOf(figure).label) ? rows : [rowOf(figure), ...rows],
  };
}

function changeOf(today: Cell, planned: Cell, quantity: Quantity): string | null {
  const [from, to] = [today, planned].map((cell) => (typeof cell === "object" ? cell?.value : cell));
  if (typeof from !== "number" || typeof to !== "number") return null;
  if (quantity === "ratio") return formatQuantity(to - from, "points");
  return from > 0 ? formatQuantity(to / from - 1, "change") : null;
}
