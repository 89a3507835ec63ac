import type { Engine } from "../../engines/engine.js";
import { sum } from "../../math/statistics.js";
import { apportion } from "../../network/allocation.js";
import type { Network } from "../../network/network.js";
import { type PlanFigure, scoreOf } from "./goal.js";
import type { Asking, Finding, Question } from "./questions.js";

/** A cache size for each router. */
export type Sizes = readonly number[];

/** An allocation, and what it would give. */
export interface Trial extends Finding {
  readonly sizes: Sizes;
  /** The room of the caches that are not kept. */
  readonly spent: number;
  /** Lower is better. */
  readonly score: number;
}

/** What a search has to go by. */
export interface Brief {
  /** Its caches count in the plan's unit. */
  readonly network: Network;
  readonly figure: PlanFigure;
  /** The sizes that stay as they are, by router. */
  readonly kept: ReadonlyMap<number, number>;
}

/** Judges allocations with one engine, and each only once. */
export class Judge {
  /** The routers whose sizes are to be found. */
  readonly free: readonly number[];
  private readonly trials = new Map<string, Trial>();

  constructor(
    readonly brief: Brief,
    readonly engine: Engine,
    private readonly settings: Question["settings"],
    private readonly onTrial: (count: number) => void,
  ) {
    this.free = [...brief.network.routers.keys()].filter((router) => !brief.kept.has(router));
  }

  /** The distinct allocations judged so far. */
  get count(): number {
    return this.trials.size;
  }

  /** The kept sizes, and `spent` shared among the other routers in proportion to their `weights`. */
  spend(spent: number, weights: readonly number[]): Sizes {
    const sizes = weights.map((_, router) => this.brief.kept.get(router) ?? 0);
    const claims = this.free.map((router) => weights[router]);
    for (const [at, share] of apportion(spent, claims).entries()) sizes[this.free[at]] = share;
    return sizes;
  }

  spentOn(sizes: Sizes): number {
    return sum(this.free.map((router) => sizes[router]));
  }

  /** `likely` gives the allocations that may be tried next. */
  *try(sizes: Sizes, likely?: () => readonly Sizes[]): Asking<Trial> {
    return (yield* this.tryAll([sizes], likely))[0];
  }

  *tryAll(allocations: readonly Sizes[], likely?: () => readonly Sizes[]): Asking<Trial[]> {
    const untried = this.untried(allocations);
    if (untried.length > 0) {
      const findings = yield {
        questions: untried.map((sizes) => this.question(sizes)),
        likely: likely && (() => this.untried(likely()).map((sizes) => this.question(sizes))),
      };
      for (const [at, sizes] of untried.entries()) {
        const score = scoreOf(this.brief.figure, findings[at].network);
        this.trials.set(sizes.join(), { ...findings[at], sizes, spent: this.spentOn(sizes), score });
      }
      this.onTrial(this.count);
    }
    return allocations.map((sizes) => this.trials.get(sizes.join()) as Trial);
  }

  question(sizes: Sizes): Question {
    return { engine: this.engine.name, settings: this.settings, sizes, unit: this.brief.network.caches.unit };
  }

  private untried(allocations: readonly Sizes[]): Sizes[] {
    const distinct = new Map(allocations.map((sizes) => [sizes.join(), sizes]));
    return [...distinct].filter(([key]) => !this.trials.has(key)).map(([, sizes]) => sizes);
  }
}

/** The trial of least score; among equals, the first. */
export function bestOf(trials: readonly Trial[]): Trial {
  return trials.reduce((best, trial) => (trial.score < best.score ? trial : best));
}
