import { simulator } from "../../engines/simulator.js";
import type { Network } from "../../network/network.js";
import type { Allocation } from "../../scenario/scenario.js";
import type { SimulateOptions } from "../../simulator/settings.js";
import type { SimulationResult } from "../../simulator/simulation-result.js";
import { type Beside, eachStock } from "./baselines.js";
import type { Trial } from "./judge.js";
import { withCapacities } from "./tiers.js";

/** Simulates the plan and the stock allocations with one seed. Allocations that are the same are simulated once. */
export function verify(
  network: Network,
  best: Trial,
  stock: Record<Allocation, Trial>,
  options: SimulateOptions,
): { figures: Beside<SimulationResult["network"]>; warnings: readonly string[] } {
  const results = new Map<Trial, SimulationResult>();
  const simulated = (trial: Trial, name: string): SimulationResult => {
    const onProgress: SimulateOptions["onProgress"] = (progress) =>
      options.onProgress?.({ ...progress, stage: `simulating ${name}` });
    const result =
      results.get(trial) ?? simulator.answer(withCapacities(network, trial.sizes), { ...options, onProgress });
    results.set(trial, result);
    return result;
  };
  const planned = simulated(best, "the plan");
  const baselines = eachStock((name) => simulated(stock[name], name).network);
  return { figures: { network: planned.network, baselines }, warnings: planned.warnings };
}
