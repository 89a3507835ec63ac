import { InputError } from "../../errors/input-error.js";
import { option } from "../../errors/option.js";
import { sum } from "../../math/statistics.js";
import { NO_CACHES } from "../../network/compile/capacities.js";
import { checkCompiled, type Network } from "../../network/network.js";
import type { CapacityUnit } from "../../policies/eviction/policy.js";
import { losesRequests, type NetworkFigures } from "../../result/result.js";
import type { Allocation } from "../../scenario/scenario.js";
import type { SimulateOptions } from "../../simulator/settings.js";
import type { SimulationResult } from "../../simulator/simulation-result.js";
import { type Beside, eachStock } from "./baselines.js";
import { asCost, checkTarget, figureOf, type Objective, type PlanFigure, type Target } from "./goal.js";
import { bestOf, Judge, type Trial } from "./judge.js";
import { leastBudget } from "./least-budget.js";
import { Search } from "./search.js";
import { alikeTiers, levelTiers } from "./tiers.js";
import { verify } from "./verify.js";

/** The simulator's options apply to `verify`, and to a search where no model applies. */
export interface PlanOptions extends Omit<SimulateOptions, "ranks" | "timeline" | "margins"> {
  /** Room to spend, in the network's unit. Default: what its caches have now. With a target: the most to spend. */
  readonly budget?: number;
  /** Default `delay`. */
  readonly minimize?: Objective;
  /** Look for the least budget that reaches this. */
  readonly target?: Target;
  /** Whether routers get sizes of their own, or one for each level. Default: by router, but by level if simulating. */
  readonly by?: "router" | "level";
  /** Also plan for budgets from an eighth to eight times as large. */
  readonly curve?: boolean;
  /** Also simulate the plan and the stock allocations, on the same requests. */
  readonly verify?: boolean;
}

export interface Plan extends Beside<NetworkFigures> {
  /** What judged the allocations: a model's name, or `simulate`. */
  readonly engine: string;
  /** The figure that was improved. */
  readonly figure: PlanFigure;
  readonly target?: Target & { readonly reached: boolean };
  readonly budget: number;
  readonly unit: CapacityUnit;
  /** By router id. They add up to the budget. */
  readonly sizes: Readonly<Record<string, number>>;
  /** How many allocations were judged. */
  readonly trials: number;
  readonly curve?: readonly (Beside<NetworkFigures> & { readonly budget: number })[];
  readonly verification?: Beside<SimulationResult["network"]>;
  readonly warnings: readonly string[];
}

const CURVE_SCALES = [1 / 8, 1 / 4, 1 / 2, 1, 2, 4, 8];

/** Works out how much cache each router should get. The plan is never worse than a stock allocation, as judged. */
export function plan(network: Network, options: PlanOptions = {}): Plan {
  checkCompiled(network);
  const { target, onProgress } = options;
  const figure = checkedFigure(options);
  const { requests, warmup, seed, runs, policies, memoryLimit } = options;
  const simulation = { requests, warmup, seed, runs, policies, memoryLimit };
  let expected = 0;
  const judge = new Judge(network, figure, simulation, (done) =>
    onProgress?.({ stage: "planning", done, total: Math.max(expected, done + 1) }),
  );
  const { by = judge.engine.simulates ? "level" : "router" } = options;
  const alike = alikeTiers(network);
  const effort = effortFor(judge, alike.length);
  expected = (effort + 40) * (target ? 2 : 1) + (options.curve ? 12 * CURVE_SCALES.length : 0);
  const search = new Search(judge, by === "level" ? levelTiers(network) : alike, effort);

  const goal = target && asCost(figure, target.value);
  const found =
    goal === undefined
      ? search.refine(search.propose(budgetOf(network, options)))
      : leastBudget(search, goal, options.budget);
  const stockAt = (budget: number): Record<Allocation, Trial> =>
    eachStock((name) => judge.try(budget, search.stockWeights[name]));
  const stock = stockAt(found.budget);
  // A stock allocation need not keep to levels, so it may beat a plan that does; it then becomes the plan.
  const best = options.by === "level" ? found : bestOf([found, ...Object.values(stock)]);
  const reached = goal === undefined || best.cost <= goal;

  const curve =
    options.curve &&
    curveBudgets(best.budget).map((budget) => {
      const others = stockAt(budget);
      const planned = budget === best.budget ? best : search.propose(budget, [best.sizes]);
      return { budget, network: planned.network, baselines: eachStock((name) => others[name].network) };
    });
  const verified = options.verify && verify(network, best, stock, { ...simulation, onProgress });
  const warnings = [
    ...(reached ? [] : [unreached(options)]),
    ...(losesRequests(best.network) ? [unanswered(best.network)] : []),
    ...best.warnings,
    ...(verified ? verified.warnings : []),
  ];
  return {
    engine: judge.engine.name,
    figure,
    ...(target && { target: { ...target, reached } }),
    budget: best.budget,
    unit: network.caches.unit,
    sizes: Object.fromEntries(network.routers.map(({ id }, router) => [id, best.sizes[router]])),
    network: best.network,
    baselines: eachStock((name) => stock[name].network),
    trials: judge.count,
    ...(curve && { curve }),
    ...(verified && { verification: verified.figures }),
    warnings: [...new Set(warnings)].filter((warning) => warning !== NO_CACHES),
  };
}

function checkedFigure({ minimize, target, budget, by = "router" }: PlanOptions): PlanFigure {
  if (by !== "router" && by !== "level") throw new InputError(`a plan is by router or by level, not by ${by}.`);
  if (budget !== undefined && !(Number.isSafeInteger(budget) && budget >= 0)) {
    throw new InputError(`a budget must be a whole number of at least 0, not ${budget}.`);
  }
  if (target === undefined) return figureOf(minimize ?? "delay");
  if (minimize !== undefined) throw new InputError("a plan has either a target or something to minimize. Give one.");
  checkTarget(target);
  return target.figure;
}

function budgetOf({ routers }: Network, { budget }: PlanOptions): number {
  const present = sum(routers.map(({ capacity }) => capacity));
  if (budget === undefined && present === 0)
    throw new InputError(`there is nothing to spend. Give ${option("budget")} or ${option("target")}.`);
  return budget ?? present;
}

/** Trials for refining: fewer where each costs more. It depends on the network alone, so a plan can be repeated. */
function effortFor({ engine, network }: Judge, distinctRouters: number): number {
  if (engine.simulates) return 30;
  return Math.min(300, Math.floor(10_000 / (distinctRouters * Math.sqrt(network.origins.length))));
}

function curveBudgets(budget: number): number[] {
  const budgets = CURVE_SCALES.map((scale) => Math.round(scale * budget));
  return [...new Set(budgets)].filter((each) => each > 0 && Number.isSafeInteger(each));
}

function unanswered({ availability }: NetworkFigures): string {
  const share = `Under this plan ${(100 * (1 - (availability ?? 0))).toPrecision(2)}% of requests go unanswered`;
  return `${share}, so delay and origin load were judged divided by the share that is answered.`;
}

function unreached({ budget }: PlanOptions): string {
  const limit = budget === undefined ? "No budget reaches" : "This budget does not reach";
  return `${limit} the target. The plan is the smallest that comes as close as any.`;
}
