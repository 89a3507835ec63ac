import { InputError, placeOfOption } from "../../errors/input-error.js";
import { option } from "../../errors/option.js";
import { sum } from "../../math/statistics.js";
import { inObjects } from "../../network/compile/capacities.js";
import { RouterNames } from "../../network/compile/router-names.js";
import { packetBytes } from "../../network/demand.js";
import type { Network } from "../../network/network.js";
import { placed } from "../../scenario/field.js";
import { type CacheSize, parseCacheSize } from "../../units/cache-size.js";
import { checkTarget, figureOf, PLAN_FIGURES, type PlanFigure } from "./goal.js";
import type { Brief } from "./judge.js";
import type { PlanOptions } from "./options.js";
import { resized } from "./questions.js";
import { writtenSize } from "./written.js";

/** A plan's options, checked and in the plan's unit. */
export interface Terms extends Brief {
  /** The unit that the user thinks in. */
  readonly writtenIn: CacheSize["unit"];
  /** The room for the caches that are not kept, if a budget was given. */
  readonly allowed: number | undefined;
  readonly warnings: readonly string[];
}

export function termsOf(given: Network, options: PlanOptions): Terms {
  const figure = checkedFigure(given, options);
  const budget = typeof options.budget === "string" ? readBudget(given, options.budget) : undefined;
  const writtenIn = budget?.amount ? budget.unit : usualUnit(given, figure);
  const sizesDiffer = packetBytes(given.demand) === undefined;
  // A budget that is a bare number is in the network's own unit.
  const keepsUnit = typeof options.budget === "number";
  const unit = keepsUnit ? given.caches.unit : writtenIn === "bytes" && sizesDiffer ? "bytes" : "objects";
  const kept = keptSizes(given, options.keep);
  const keptRoom = sum(kept.values());
  if (unit !== given.caches.unit && keptRoom > 0) {
    throw new InputError(
      `the caches to keep count ${given.caches.unit}, and objects differ in size. Give ${option("budget")} in ${given.caches.unit} too.`,
    );
  }
  const network = unit === given.caches.unit ? given : resized(given, { sizes: given.routers.map(() => 0), unit });
  const room = budget ? (unit === "bytes" ? budget.amount : inObjects(budget, given.demand)) : checkedRoom(options);
  if (room !== undefined && room < keptRoom) {
    throw new InputError(
      `the caches to keep already take ${writtenSize(network, writtenIn, keptRoom)}. They are part of the budget, so raise ${option("budget")}.`,
    );
  }
  const warnings = [
    budget?.amount && room === 0 && `${option("budget")} is less than one object, so it gives no cache.`,
    figure === "delay" &&
      given.links.every(({ delay, bandwidth }) => delay === 0 && bandwidth === Infinity) &&
      `No link has a delay, so no sizes give less of it than others. Set links.delay, or give ${option("minimize", "origin-bytes")}.`,
    PLAN_FIGURES[figure].countsBytes &&
      lacksSizes(given) &&
      `The log has no sizes, so every object counts as ${packetBytes(given.demand)} bytes. Set catalog.objectSize.`,
  ].filter((warning) => typeof warning === "string");
  return {
    network,
    figure,
    kept,
    writtenIn: writtenIn === "bytes" && sizesDiffer ? unit : writtenIn,
    allowed: room === undefined ? undefined : room - keptRoom,
    warnings,
  };
}

function checkedFigure({ costs }: Network, { minimize, target, by = "router" }: PlanOptions): PlanFigure {
  if (by !== "router" && by !== "level") throw new InputError(`a plan is by router or by level, not by ${by}.`);
  if (target !== undefined) {
    if (minimize !== undefined) throw new InputError("a plan has either a target or something to minimize. Give one.");
    checkTarget(target);
  }
  const figure = target?.figure ?? figureOf(minimize ?? "delay");
  if (figure === "cost" && !costs?.storage && !costs?.egress) {
    throw new InputError(
      "a plan for cost needs prices. Add them to the scenario, as in costs: { storage: 0.08, egress: 0.05 }: money for a GB of cache a month, and for a GB from the origin.",
    );
  }
  return figure;
}

function checkedRoom({ budget }: PlanOptions): number | undefined {
  if (budget === undefined || (typeof budget === "number" && Number.isSafeInteger(budget) && budget >= 0))
    return budget;
  throw new InputError(`a budget must be a whole number of at least 0, not ${budget}.`);
}

function readBudget(network: Network, typed: string): CacheSize {
  return placed("", placeOfOption("budget"), () => {
    const budget = parseCacheSize(typed);
    if (budget.unit !== "bytes" || budget.amount === 0 || !lacksSizes(network)) return budget;
    throw new InputError(
      "this size is in bytes, but the trace has no sizes. Count objects, or set catalog.objectSize.",
    );
  });
}

function lacksSizes({ demand }: Network): boolean {
  return demand.kind === "trace" && demand.guessesSize === true;
}

/** The scenario's own. One without caches has none, and a question about bytes is then answered in bytes. */
function usualUnit(network: Network, figure: PlanFigure): CacheSize["unit"] {
  const { caches, routers } = network;
  const isOpen = routers.every(({ capacity }) => capacity === 0) && !lacksSizes(network);
  return caches.writtenIn ?? (isOpen && PLAN_FIGURES[figure].countsBytes ? "bytes" : caches.unit);
}

function keptSizes({ routers, links }: Network, keep: PlanOptions["keep"] = []): Map<number, number> {
  return placed("", placeOfOption("keep"), () => {
    if (!Array.isArray(keep) || keep.some((name) => typeof name !== "string")) {
      throw new InputError('this is a list of routers, such as ["fra", "level=1"].');
    }
    const names = new RouterNames({ places: new Map() }, routers, [], links);
    const kept = new Set(keep.flatMap((name) => names.findAll(name, "")));
    if (kept.size === routers.length) throw new InputError("this keeps every cache, which leaves nothing to plan.");
    return new Map([...kept].sort((a, b) => a - b).map((router) => [router, routers[router].capacity]));
  });
}
