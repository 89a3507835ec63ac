import type { Network } from "../network/network.js";
import type { Plan } from "../studies/plan/plan.js";
import { curveTable, stockTable } from "./plan/alternatives.js";
import { basisTable } from "./plan/basis.js";
import { costChart, curveChart, sizeChart } from "./plan/charts.js";
import { outcomeTable } from "./plan/outcomes.js";
import { action, reason } from "./plan/recommendation.js";
import { Rooms } from "./plan/rooms.js";
import type { Column, Report, Section, Table } from "./report.js";
import { describeSample, isWhole } from "./sample-notes.js";

const TERMINAL_ROWS = 12;
/** With no more groups of caches than this, the table says all that a chart would. */
const FEW_GROUPS = 3;

/**
 * A plan for `network`, for someone who has not seen the scenario: what to do, what that changes, and then why to believe
 * it. `name` is the scenario's.
 */
export function planReport(plan: Plan, network: Network, name: string): Report {
  const { today, curve, verification, sample, figure } = plan;
  const rooms = new Rooms(plan, network);
  const isOperators = network.demand.kind === "trace" || network.costs !== undefined;
  const sections: (Section | undefined | false)[] = [
    { kind: "paragraph", text: action(plan, rooms), isLead: true },
    { kind: "paragraph", text: reason(plan, network, rooms) },
    sample && !isWhole(sample) && { kind: "paragraph", text: describeSample(sample) },
    sizeTable(rooms),
    today && outcomeTable("Today and with the plan", plan, network, [today.network, plan.network]),
    verification?.today &&
      outcomeTable("The same, checked by simulation", plan, network, [verification.today, verification.network]),
    curve && network.costs && costChart(plan, network, rooms),
    curve && curveChart(plan, rooms, figure === "cost" ? "originThroughput" : figure, !isOperators),
    (!curve || rooms.groups.length > FEW_GROUPS) && sizeChart(rooms),
    basisTable(plan, network),
    stockTable("The same room, shared out by simple rules", plan, plan),
    verification && stockTable("Those rules, checked by simulation", plan, verification),
    curve && curveTable(plan, rooms),
  ];
  return {
    title: `${name}: cache plan`,
    sections: sections.filter((section) => section !== undefined && section !== false),
    data: routerSizes(plan, network, rooms),
    warnings: plan.warnings,
  };
}

function sizeTable(rooms: Rooms): Table {
  const { groups, quantity, today, planned } = rooms;
  const hasKept = groups.some(({ isKept }) => isKept);
  const rows = groups.map(({ isKept, ...group }) => ({ ...group, note: isKept ? "kept" : "" }));
  const count = groups.reduce((total, group) => total + group.count, 0);
  const whole = { name: "all together", count, today, planned, note: "" };
  return {
    kind: "table",
    title: rooms.label("The size of each cache"),
    columns: [
      { key: "name", label: "at", quantity: "text" },
      { key: "count", label: "caches", quantity: "count" },
      { key: "today", label: "today", quantity },
      { key: "planned", label: "with the plan", quantity },
      ...(hasKept ? [{ key: "note", label: "", quantity: "text" } as const] : []),
    ],
    rows: count > 1 ? [...rows, whole] : rows,
    terminalRows: TERMINAL_ROWS,
  };
}

/** For CSV: a row for each router, largest first. */
function routerSizes(plan: Plan, { routers }: Network, rooms: Rooms): Table {
  const inBytes: Column[] = rooms.quantity === "bytes" ? [{ key: "bytes", label: "in bytes", quantity: "bytes" }] : [];
  const rows = routers.map(({ id }) => {
    const size = plan.sizes[id];
    return { id, size, share: size / (plan.budget || 1), bytes: rooms.shown(size), unit: plan.unit };
  });
  return {
    kind: "table",
    columns: [
      { key: "id", label: "id", quantity: "text" },
      { key: "size", label: "cache size", quantity: plan.unit === "bytes" ? "bytes" : "count" },
      { key: "share", label: "of the budget", quantity: "ratio" },
      ...(plan.unit === "objects" ? inBytes : []),
      { key: "unit", label: "unit of the size", quantity: "text" },
    ],
    rows: rows.sort((a, b) => b.size - a.size),
  };
}
