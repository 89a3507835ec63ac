import type { Network } from "../../network/network.js";
import { egressCost } from "../../result/cost.js";
import type { NetworkFigures } from "../../result/result.js";
import type { PlanFigure } from "../../studies/plan/goal.js";
import type { Plan } from "../../studies/plan/plan.js";
import type { Axis, Chart, Series } from "../report.js";
import { allocationsOf } from "./alternatives.js";
import { columnOf } from "./outcomes.js";
import type { Rooms } from "./rooms.js";

const MOST_BARS = 20;

/** The monthly cost against the size of all caches, and the two parts that it is made of. */
export function costChart(plan: Plan, network: Network, rooms: Rooms): Chart {
  const egress = ({ originThroughput = 0 }: NetworkFigures): number => egressCost(network, originThroughput);
  const line = (name: string, y: (figures: NetworkFigures) => number): Series => ({
    name,
    mark: "line",
    points: (plan.curve ?? []).map((point) => ({ x: rooms.shown(point.budget), y: y(point.network) })),
  });
  return overSizes("What each size of cache would cost", plan, rooms, "cost", [
    line("in all", ({ cost }) => cost ?? 0),
    line("for origin traffic", egress),
    line("for the caches", (figures) => (figures.cost ?? 0) - egress(figures)),
  ]);
}

/** `figure` against the size of all caches: under the best plan for each and, if `withStock`, under the stock allocations. */
export function curveChart(plan: Plan, rooms: Rooms, figure: PlanFigure, withStock: boolean): Chart {
  const series = allocationsOf(plan)
    .slice(0, withStock ? undefined : 1)
    .map(
      ({ name }, position): Series => ({
        name: position === 0 ? "best plan for the size" : name,
        mark: "line",
        points: (plan.curve ?? []).map((point) => ({
          x: rooms.shown(point.budget),
          y: allocationsOf(point)[position].figures[figure] ?? null,
        })),
      }),
    );
  return overSizes("What more cache buys", plan, rooms, figure, series);
}

function overSizes(title: string, plan: Plan, rooms: Rooms, figure: PlanFigure, [main, ...others]: Series[]): Chart {
  const { label, quantity } = columnOf(figure);
  // A logarithmic axis has no place for a size of 0.
  const spot = (name: string, x: number, figures?: NetworkFigures): Series[] =>
    figures && x > 0 ? [{ name, mark: "point", points: [{ x, y: figures[figure] ?? null }] }] : [];
  return {
    kind: "chart",
    title,
    x: { ...roomAxis(rooms, "All caches together"), scale: "log" },
    y: { label: label[0].toUpperCase() + label.slice(1), quantity },
    series: [
      main,
      ...spot("the plan", rooms.planned, plan.network),
      ...spot("today", rooms.today, plan.today?.network),
      ...others,
    ],
  };
}

export function sizeChart(rooms: Rooms): Chart {
  const groups = rooms.groups.slice(0, MOST_BARS);
  const bars = (name: string, size: "today" | "planned"): Series => ({
    name,
    mark: "bar",
    points: groups.map((group) => ({ x: group.name, y: group[size] })),
  });
  return {
    kind: "chart",
    title: "Where the cache goes",
    x: { label: rooms.groups.length > MOST_BARS ? `Place (the first ${MOST_BARS})` : "Place", quantity: "text" },
    y: roomAxis(rooms, "Size of each cache"),
    series: [bars("with the plan", "planned"), ...(rooms.today > 0 ? [bars("today", "today")] : [])],
  };
}

function roomAxis(rooms: Rooms, name: string): Axis {
  return { label: rooms.label(name), quantity: rooms.quantity };
}
