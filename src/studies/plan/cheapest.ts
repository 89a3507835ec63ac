import { storagePrice } from "../../result/cost.js";
import { bestOf, type Trial } from "./judge.js";
import { ceilingOf, leastBudget } from "./least-budget.js";
import type { Asking } from "./questions.js";
import type { Search } from "./search.js";

/** Budgets are first tried at this factor apart. */
const RUNG = 4;
const MOST_RUNGS = 8;
/** The last step is this factor, or finer. */
const FINEST_FACTOR = 1.015;

/** The plan, within `most`, with the least monthly cost. More cache costs more, and saves on what the origins send. */
export function* cheapest(search: Search, most: number | undefined): Asking<Trial> {
  const { judge, footprint, stockWeights } = search;
  const price = storagePrice(judge.brief.network);
  // Room that is free is still not worth having where it saves nothing.
  if (price === 0) return yield* leastBudget(search, -Infinity, yield* ceilingOf(search, most));

  const nothing = yield* judge.try(judge.spend(0, stockWeights.uniform));
  const top = Math.floor(Math.min(most ?? Infinity, judge.free.length * footprint, nothing.score / price));
  const rungs = Array.from({ length: MOST_RUNGS }, (_, rung) => Math.ceil(Math.min(top, footprint) / RUNG ** rung));
  const tried: Trial[] = [];
  for (const spent of new Set(rungs)) {
    if (spent * price > bestOf([nothing, ...tried]).score && tried.length > 0) continue;
    const trial = yield* search.propose(spent);
    tried.push(trial);
    // With less cache the origins send no less, and that part alone is already too dear.
    if (trial.score - spent * price >= bestOf(tried).score) break;
  }
  // Several caches that each hold everything may pay, where no one cache can serve all.
  for (let spent = RUNG * footprint; spent < RUNG * top; spent *= RUNG) {
    if (footprint >= top || (spent / RUNG) * price >= bestOf(tried).score) break;
    tried.push(yield* search.propose(Math.min(spent, top)));
  }

  const sized = yield* resize(search, bestOf(tried), RUNG, top);
  const shaped = yield* search.refine(yield* search.propose(sized.spent, [sized.sizes]));
  return bestOf([nothing, sized, shaped.score < sized.score ? yield* resize(search, shaped, 2, top) : shaped]);
}

/** The best budget for the proportions of `start`, within a factor of `reach` either way and at most `top`. */
function* resize(search: Search, start: Trial, reach: number, top: number): Asking<Trial> {
  let best = start;
  for (let factor = Math.sqrt(reach); factor > Math.sqrt(FINEST_FACTOR); factor = Math.sqrt(factor)) {
    const budgets = [best.spent / factor, best.spent * factor].map((spent) => Math.min(top, Math.round(spent)));
    const trials = yield* search.judge.tryAll(budgets.map((spent) => search.scaled(spent, start.sizes)));
    best = bestOf([best, ...trials]);
  }
  return best;
}
