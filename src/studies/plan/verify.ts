import { simulator } from "../../engines/simulator.js";
import { option } from "../../errors/option.js";
import { sampleOf } from "../../network/demand.js";
import type { Network } from "../../network/network.js";
import { ALLOCATIONS, type Allocation } from "../../scenario/scenario.js";
import type { SimulationResult } from "../../simulator/simulation-result.js";
import { type Beside, eachStock } from "./baselines.js";
import { asScore, PLAN_FIGURES, scoreOf, type Target } from "./goal.js";
import { type Asking, askOnce, type Question } from "./questions.js";

type Simulated = SimulationResult["network"];
type Sized = Pick<Question, "sizes" | "unit">;

export interface Verification extends Beside<Simulated> {
  /** Under the sizes that the scenario has. */
  readonly today?: Simulated;
}

/** Simulates the plan, today's sizes and the stock allocations with one seed. */
export function* verify(
  network: Network,
  allocations: { plan: Sized; today: Sized } & Record<Allocation, Sized>,
  settings: Question["settings"],
): Asking<{ figures: Verification; warnings: readonly string[] }> {
  const ask = (name: string, { sizes, unit }: Sized): Question => {
    return { engine: simulator.name, settings, sizes, unit, stage: `simulating ${name}` };
  };
  const findings = yield* askOnce([
    ask("the plan", allocations.plan),
    ask("today's sizes", allocations.today),
    ...ALLOCATIONS.map((name) => ask(name, allocations[name])),
  ]);
  const [planned, today, ...stock] = findings.map((finding) => finding.network as Simulated);
  const circular = `A profile holds only the sample that the plan was made on, so ${option("verify")} can tell nothing new. Simulate the plan on the log itself.`;
  return {
    figures: { network: planned, baselines: eachStock((name) => stock[ALLOCATIONS.indexOf(name)]), today },
    warnings: [...(sampleOf(network) ? [circular] : []), ...findings[0].warnings],
  };
}

/** How the simulation of a plan falls short of its target; nothing if it does not. */
export function shortfall(
  { demand }: Network,
  { figure, value }: Target,
  simulated: Simulated,
): { isChance: boolean; warning: string } | undefined {
  const gap = scoreOf(figure, simulated) - asScore(figure, value);
  if (gap <= 0) return undefined;
  // A log's requests are given, so a miss on them is no matter of chance.
  const isChance = demand.kind === "catalog" && gap <= (simulated.margins[figure] ?? 0);
  const by = PLAN_FIGURES[figure].isShare
    ? `${Number((100 * gap).toPrecision(2))} percentage points`
    : `${Number(((100 * gap) / (value || gap)).toPrecision(2))}%`;
  const warning = isChance
    ? `In the simulation the plan misses the target by ${by}, which is within the simulation's margin.`
    : `In the simulation the plan misses the target by ${by}. Plan for a target that is stricter by as much, and verify again.`;
  return { isChance, warning };
}
