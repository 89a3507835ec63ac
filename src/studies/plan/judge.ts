import type { Engine } from "../../engines/engine.js";
import { engineFor } from "../../engines/registry.js";
import { apportion } from "../../network/allocation.js";
import type { Network } from "../../network/network.js";
import type { Result } from "../../result/result.js";
import type { SimulateOptions } from "../../simulator/settings.js";
import { costOf, type PlanFigure } from "./goal.js";
import { withCapacities } from "./tiers.js";

/** An allocation, and what it would give. */
export interface Trial extends Pick<Result, "network" | "warnings"> {
  /** By router; they add up to `budget`. */
  readonly sizes: readonly number[];
  readonly budget: number;
  /** Lower is better. */
  readonly cost: number;
}

/** Measured in each simulation of a search. All see the same requests, so even short ones rank allocations well. */
const SEARCH_REQUESTS = 100_000;

/** Judges allocations with the quickest engine that can be trusted with the network. */
export class Judge {
  readonly engine: Engine;
  private readonly trials = new Map<string, Trial>();

  constructor(
    readonly network: Network,
    readonly figure: PlanFigure,
    private readonly simulation: SimulateOptions,
    private readonly onTrial: (count: number) => void,
  ) {
    this.engine = engineFor(network);
  }

  /** The distinct allocations judged so far. */
  get count(): number {
    return this.trials.size;
  }

  /** Spends `budget` in proportion to the routers' `weights`. */
  try(budget: number, weights: readonly number[]): Trial {
    const sizes = apportion(budget, weights);
    const key = sizes.join();
    let trial = this.trials.get(key);
    if (trial === undefined) {
      const { network, warnings } = this.answer(withCapacities(this.network, sizes));
      trial = { sizes, budget, network, warnings, cost: costOf(this.figure, network) };
      this.trials.set(key, trial);
      this.onTrial(this.count);
    }
    return trial;
  }

  private answer(network: Network): Result {
    const { requests = network.demand.kind === "catalog" ? SEARCH_REQUESTS : undefined } = this.simulation;
    return this.engine.answer(network, { ...this.simulation, requests });
  }
}

/** The trial of least cost; among equals, the first. */
export function bestOf(trials: readonly Trial[]): Trial {
  return trials.reduce((best, trial) => (trial.cost < best.cost ? trial : best));
}
