import { engineFor } from "../../engines/registry.js";
import { InputError } from "../../errors/input-error.js";
import { option } from "../../errors/option.js";
import { sum } from "../../math/statistics.js";
import { NO_CACHES } from "../../network/compile/capacities.js";
import { checkCompiled, type Network } from "../../network/network.js";
import type { CapacityUnit } from "../../policies/eviction/policy.js";
import { unitBytes } from "../../result/cost.js";
import { losesRequests, type NetworkFigures } from "../../result/result.js";
import { ALLOCATIONS, type Allocation } from "../../scenario/scenario.js";
import type { CacheSize } from "../../units/cache-size.js";
import type { SampleFacts } from "../../workload/sampling.js";
import { type Beside, eachStock } from "./baselines.js";
import { cheapest } from "./cheapest.js";
import { asScore, type PlanFigure, type Target } from "./goal.js";
import { bestOf, Judge, type Sizes, type Trial } from "./judge.js";
import { ceilingOf, leastBudget } from "./least-budget.js";
import type { PlanOptions } from "./options.js";
import { type Asking, answerInTurn, askOnce, resized } from "./questions.js";
import { Search } from "./search.js";
import { type Terms, termsOf } from "./terms.js";
import { tidy } from "./tidy.js";
import { alikeTiers, levelTiers } from "./tiers.js";
import { shortfall, type Verification, verify } from "./verify.js";
import { evened, type WrittenCaches, writtenCaches } from "./written.js";

/** The fields that no option asks for are optional only because a plan of version 0.1 lacks them. */
export interface Plan extends Beside<NetworkFigures> {
  /** What judged the allocations: a model's name, `sample` or `simulate`. */
  readonly engine: string;
  /** The figure that was improved. */
  readonly figure: PlanFigure;
  /** It is not `reached` if the search fell short, or if `verify` did by more than chance. */
  readonly target?: Target & { readonly reached: boolean };
  readonly budget: number;
  /** What `budget` and `sizes` count, as a router's `capacity` does. */
  readonly unit: CapacityUnit;
  /** By router id. They add up to the budget. */
  readonly sizes: Readonly<Record<string, number>>;
  /** The unit of the budget as it was given, or else of the scenario's sizes. */
  readonly writtenIn?: CacheSize["unit"];
  /** The same sizes in that unit, as a scenario's `caches` takes them. Large ones that differ by one are written alike. */
  readonly caches?: WrittenCaches;
  /** The ids of the routers that `keep` names. */
  readonly kept?: readonly string[];
  /** The sizes that the scenario has, judged as the plan was. */
  readonly today?: Pick<Plan, "budget" | "unit" | "sizes" | "network">;
  /** The requests that each allocation was judged on, and those before them. Absent under a model. */
  readonly measured?: { readonly requests: number; readonly warmup: number };
  /** Where a sample of the log stood in for it. */
  readonly sample?: SampleFacts;
  /** How many allocations were judged. */
  readonly trials: number;
  readonly curve?: readonly (Beside<NetworkFigures> & { readonly budget: number })[];
  readonly verification?: Verification;
  readonly warnings: readonly string[];
}

const CURVE_SCALES = [1 / 8, 1 / 4, 1 / 2, 1, 2, 4, 8];
/** Measured in each simulation of a search. All see the same requests, so even short ones rank allocations well. */
const SEARCH_REQUESTS = 100_000;
/** The share of its score that a plan may give up for tidier sizes. */
const HARMLESS = 5e-4;

/** Works out how much cache each router should get. The plan is never worse than a stock allocation, as judged. */
export function plan(network: Network, options: PlanOptions = {}): Plan {
  const { policies, memoryLimit, onProgress } = options;
  return answerInTurn(network, planning(network, options), { policies, memoryLimit, onProgress });
}

/** `plan`, with its questions left to the caller. */
export function* planning(given: Network, options: PlanOptions): Asking<Plan> {
  checkCompiled(given);
  const terms = termsOf(given, options);
  const { network, figure, kept, writtenIn } = terms;
  const { target, requests, warmup, seed, runs } = options;
  const { unit } = network.caches;
  const search = searchFor(terms, options);
  const { judge } = search;

  const present = { sizes: given.routers.map(({ capacity }) => capacity), unit: given.caches.unit };
  const found = yield* find(search, terms, options, present.unit === unit ? present.sizes : undefined);
  const stock = yield* stockAt(search, found.spent);
  // A stock allocation need not keep to levels, so it may beat a plan that does; it then becomes the plan.
  const best = options.by === "level" ? found : bestOf([found, ...Object.values(stock)]);
  const curve = options.curve && (yield* curveOf(search, best));

  // The search does without a sample's margins, which take as long again.
  const [asked, askedToday] = [judge.question(best.sizes), { ...judge.question(present.sizes), ...present }].map(
    (question) => ({ ...question, settings: { ...question.settings, margins: true } }),
  );
  const [today, planned = best] = yield* askOnce(best.sample ? [askedToday, asked] : [askedToday]);
  const sized = { plan: asked, today: present, ...eachStock((name) => ({ sizes: stock[name].sizes, unit })) };
  const verified = options.verify && (yield* verify(network, sized, { requests, warmup, seed, runs }));

  const isFound = target === undefined || best.score <= asScore(figure, target.value);
  const miss = isFound && target && verified ? shortfall(network, target, verified.figures.network) : undefined;
  const warnings = [
    ...(isFound ? [] : [unreached(options)]),
    ...(miss ? [miss.warning] : []),
    ...(losesRequests(best.network) ? [unanswered(best.network)] : []),
    ...terms.warnings,
    ...best.warnings,
    ...(verified ? verified.warnings : []),
  ];
  const ofToday = today.warnings.filter((warning) => !warnings.includes(warning));
  const keptIds = [...kept.keys()].map((router) => network.routers[router].id);
  const byId = (sizes: Sizes): Plan["sizes"] =>
    Object.fromEntries(network.routers.map(({ id }, router) => [id, sizes[router]]));
  return {
    engine: judge.engine.name,
    figure,
    ...(target && { target: { ...target, reached: isFound && (miss?.isChance ?? true) } }),
    budget: sum(best.sizes),
    unit,
    sizes: byId(best.sizes),
    writtenIn,
    caches: writtenCaches(resized(network, { sizes: evened(network, best.sizes, keptIds), unit }), writtenIn),
    kept: keptIds,
    network: planned.network,
    today: { budget: sum(present.sizes), unit: present.unit, sizes: byId(present.sizes), network: today.network },
    baselines: eachStock((name) => stock[name].network),
    ...(best.simulation && { measured: { requests: best.simulation.requests, warmup: best.simulation.warmup } }),
    ...(best.sample && { sample: best.sample }),
    trials: judge.count,
    ...(curve && { curve }),
    ...(verified && { verification: verified.figures }),
    warnings: [...new Set(warnings), ...ofToday.map((warning) => `With today's sizes: ${warning}`)].filter(
      (warning) => warning !== NO_CACHES,
    ),
  };
}

function searchFor(terms: Terms, options: PlanOptions): Search {
  const { network, kept } = terms;
  const { warmup, seed, runs, sample, policies, onProgress } = options;
  const { requests = network.demand.kind === "catalog" ? SEARCH_REQUESTS : undefined } = options;
  const settings = { requests, warmup, seed, runs, sample, margins: false };
  const engine = engineFor(network, { ...settings, policies });
  const { by = engine.simulates ? "level" : "router" } = options;
  const alike = alikeTiers(network, kept);
  // Trials for refining: fewer where each costs more. It depends on the network alone, so a plan can be repeated.
  const effort = engine.simulates
    ? 30
    : Math.min(300, Math.floor(10_000 / (alike.length * Math.sqrt(network.origins.length))));
  const expected = (effort + 40) * (isExact(terms, options) ? 1 : 2) + (options.curve ? 12 * CURVE_SCALES.length : 0);
  const judge = new Judge(terms, engine, settings, (done) =>
    onProgress?.({ stage: "planning", done, total: Math.max(expected, done + 1) }),
  );
  return new Search(judge, by === "level" ? levelTiers(network) : alike, effort);
}

/** Whether the budget is to be spent exactly, and is not just a limit. */
function isExact({ figure }: Terms, { target }: PlanOptions): boolean {
  return target === undefined && figure !== "cost";
}

/** The best plan that the search finds, in tidy sizes; or the `present` sizes, if they do as well. */
function* find(search: Search, terms: Terms, options: PlanOptions, present?: Sizes): Asking<Trial> {
  const { judge } = search;
  const { network, figure, writtenIn, allowed } = terms;
  const goal = options.target && asScore(figure, options.target.value);
  const presentRoom = present ? judge.spentOn(present) : 0;
  const exact = isExact(terms, options);
  if (exact && allowed === undefined && presentRoom === 0)
    throw new InputError(`there is nothing to spend. Give ${option("budget")} or ${option("target")}.`);

  let found: Trial;
  if (exact) found = yield* search.refine(yield* search.propose(allowed ?? presentRoom, present && [present]));
  else found = yield* figure === "cost" ? cheapest(search, allowed) : ceilingOf(search, allowed);
  if (goal !== undefined) found = yield* leastBudget(search, goal, found);

  const reaches = ({ score }: Trial): boolean => goal !== undefined && score <= goal;
  const rivals = exact && options.by !== "level" ? Object.values(yield* stockAt(search, found.spent)) : [];
  const tolerated = goal !== undefined && reaches(found) ? goal : found.score + HARMLESS * Math.abs(found.score);
  const best = yield* tidy(search, found, {
    isExact: exact,
    most: allowed,
    worst: Math.min(tolerated, ...rivals.map(({ score }) => score)),
    unitBytes: writtenIn === "bytes" ? unitBytes(network) : undefined,
  });

  const mayStay = exact ? presentRoom === best.spent : presentRoom <= (allowed ?? Infinity);
  if (present === undefined || !mayStay || options.by === "level") return best;
  const today = yield* judge.try(present);
  if (goal === undefined) return today.score <= best.score ? today : best;
  return reaches(today) && (!reaches(best) || today.spent <= best.spent) ? today : best;
}

function* stockAt({ judge, stockWeights }: Search, spent: number): Asking<Record<Allocation, Trial>> {
  const trials = yield* judge.tryAll(ALLOCATIONS.map((name) => judge.spend(spent, stockWeights[name])));
  return eachStock((name) => trials[ALLOCATIONS.indexOf(name)]);
}

/** Plans for less and more room than `best` spends. The kept caches stay. */
function* curveOf(search: Search, best: Trial): Asking<NonNullable<Plan["curve"]>> {
  const keptRoom = sum(best.sizes) - best.spent;
  // Around a plan that spends nothing, the curve shows why: up to one cache that holds everything.
  const scaled = CURVE_SCALES.map((scale) => Math.round(scale * (best.spent || search.footprint / 8)));
  const points = [];
  for (const spent of new Set([...scaled, best.spent].sort((a, b) => a - b))) {
    const budget = keptRoom + spent;
    if (budget === 0 || !Number.isSafeInteger(budget)) continue;
    const planned = spent === best.spent ? best : yield* search.propose(spent, [best.sizes]);
    const others = yield* stockAt(search, spent);
    points.push({ budget, network: planned.network, baselines: eachStock((name) => others[name].network) });
  }
  return points;
}

function unanswered({ availability }: NetworkFigures): string {
  const share = `Under this plan ${(100 * (1 - (availability ?? 0))).toPrecision(2)}% of requests go unanswered`;
  return `${share}, so delay, cost and what reaches the origin were each divided by the share that is answered.`;
}

function unreached({ budget }: PlanOptions): string {
  const limit = budget === undefined ? "No budget reaches" : "This budget does not reach";
  return `${limit} the target. The plan is the smallest that comes as close as any.`;
}
