import type { Network } from "../../network/network.js";
import type { NetworkFigures } from "../../result/result.js";
import { asScore, PLAN_FIGURES, type PlanFigure, scoreOf } from "../../studies/plan/goal.js";
import type { Plan } from "../../studies/plan/plan.js";
import { formatQuantity } from "../quantity.js";
import { columnOf, figureText, knowsBytes } from "./outcomes.js";
import type { Group, Rooms } from "./rooms.js";

/** More changes than this are left to the table. */
const MOST_SPELLED_OUT = 3;
/** A plan that lengthens the delay by this factor says so, whatever it was made for. */
const SLOWER = 1.02;

/** What to do, in a sentence or a few. A plan that misses its target must not read as advice that meets it. */
export function action({ target }: Plan, rooms: Rooms): string {
  return (target?.reached === false ? "This plan misses its target. " : "") + steps(rooms);
}

function steps(rooms: Rooms): string {
  const { groups } = rooms;
  const changed = groups.filter(({ today, planned }) => today !== planned);
  if (changed.length === 0) return rooms.planned === 0 ? "Add no cache." : "Keep the caches as they are.";
  if (changed.length > MOST_SPELLED_OUT) {
    const caches = groups.reduce((total, { count, planned }) => total + (planned > 0 ? count : 0), 0);
    const room = `${rooms.words(rooms.planned)} of cache in ${formatQuantity(caches, "count")} places, as the table of sizes shows`;
    return caches === 0 ? "Remove every cache." : `Put ${room}.`;
  }
  const each = changed.map((group) => stepFor(group, rooms));
  const hasOthers = groups.some(({ today, planned }) => today === planned && today > 0);
  return [...each, ...(hasOthers ? ["Leave the rest as it is."] : [])].join(" ");
}

function stepFor({ name, count, today, planned }: Group, rooms: Rooms): string {
  const [caches, each] = count === 1 ? ["cache", ""] : ["caches", " each"];
  if (planned === 0) return `Remove the ${caches} at ${name}.`;
  if (today === 0) return `Add ${count === 1 ? "a cache" : "caches"} of ${rooms.words(planned)}${each} at ${name}.`;
  return `${planned > today ? "Grow" : "Shrink"} the ${caches} at ${name} from ${rooms.words(today)} to ${rooms.words(planned)}${each}.`;
}

/** What the plan was made for, whether it gets there, and what it changes. */
export function reason(plan: Plan, network: Network, rooms: Rooms): string {
  // A simulation has the last word.
  const [today, planned] = plan.verification
    ? [plan.verification.today, plan.verification.network]
    : [plan.today?.network, plan.network];
  const told: PlanFigure[] = [plan.figure];
  if (knowsBytes(network)) told.push("originThroughput");
  if (network.costs) told.push("cost");
  if ((planned.delay ?? 0) > SLOWER * (today?.delay ?? Infinity)) told.push("delay");
  const changes = [...new Set(told)].map((figure) => changeIn(figure, today, planned));
  return [aim(plan, rooms), ...changes].join(" ");
}

function aim({ figure, target, network, verification }: Plan, rooms: Rooms): string {
  const { label, quantity } = columnOf(figure);
  const budget = rooms.words(rooms.planned);
  if (target === undefined) {
    if (figure === "cost") return `That makes ${budget} in all, the cheapest plan that was found.`;
    return `That gives the least ${label} found for ${budget} in all.`;
  }
  const bound = PLAN_FIGURES[figure].isGain ? "at least" : "at most";
  const goal = `the target, ${label} ${bound} ${formatQuantity(target.value, quantity)}`;
  if (scoreOf(figure, network) > asScore(figure, target.value)) {
    return `No plan that was found reaches ${goal}. This one, of ${budget} in all, comes as close as any.`;
  }
  const simulated = verification && figureText(verification.network, figure);
  if (!target.reached)
    return `That makes ${budget} in all, but it misses ${goal}: a simulation of it gives ${simulated}.`;
  const check = simulated === undefined ? "" : ` A simulation of it gives ${simulated}.`;
  return `That makes ${budget} in all, the least found to reach ${goal}.${check}`;
}

function changeIn(figure: PlanFigure, today: NetworkFigures | undefined, planned: NetworkFigures): string {
  const [name, to] = [`The ${columnOf(figure).label}`, figureText(planned, figure)];
  if (today === undefined) return `${name} is ${to}.`;
  const from = figureText(today, figure);
  if (from === to) return `${name} stays at ${to}.`;
  return `${name} ${(planned[figure] ?? 0) > (today[figure] ?? 0) ? "rises" : "falls"} from ${from} to ${to}.`;
}
