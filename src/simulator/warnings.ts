import { option } from "../errors/option.js";
import type { Network } from "../network/network.js";
import type { Flows } from "../result/flows.js";
import type { RunOutcome } from "./run.js";
import type { SimulationFacts } from "./simulation-result.js";

/** A delay is timed well enough while the clock's rounding stays below this share of it. */
const CLOCK_ERROR = 1e-3;
const SATURATED = 0.98;

/** Whatever makes a simulation's figures mean less than they seem to. */
export function simulationWarnings(
  network: Network,
  facts: SimulationFacts,
  outcomes: readonly RunOutcome[],
  { channelLoads }: Flows,
): string[] {
  const { drops, warmup } = facts;
  const warnings: string[] = [];
  const count = (value: number): string => value.toLocaleString("en-US");

  if (outcomes.some(({ steady }) => !steady)) {
    warnings.push(
      `The network was not steady after a warm-up of ${count(warmup)} requests. Give a longer ${option("warmup")}.`,
    );
  } else if (!facts.filled) {
    const fault = `Caches had not filled after a warm-up of ${count(warmup)} requests, so hit ratios include a cold start`;
    warnings.push(`${fault}. ${coldStartAdvice(network, outcomes)}`);
  }
  if (drops.queue > 0) {
    warnings.push(`Links are saturated: full queues dropped ${count(drops.queue)} Data packets.`);
  } else if (
    Array.from(channelLoads).some((load, channel) => load > SATURATED * network.links[channel >> 1].bandwidth)
  ) {
    warnings.push(
      "A link is saturated. Its queue may still be growing, and then the delay depends on the run's length.",
    );
  }
  if (repeatsItself(network, outcomes)) {
    warnings.push("Nothing in this scenario is random, so all runs are the same and give no confidence intervals.");
  }
  if (drops.pitFull > 0) warnings.push(`Full PITs dropped ${count(drops.pitFull)} Interests.`);
  if (drops.expired > 0 && drops.loss + drops.queue + drops.pitFull === 0) {
    warnings.push(`${count(drops.expired)} PIT entries expired before their Data came. Raise pit.lifetime.`);
  }

  const endTime = Math.max(...outcomes.map((outcome) => outcome.endTime));
  if (network.links.some(({ delay }) => delay > 0 && endTime * Number.EPSILON > CLOCK_ERROR * delay)) {
    warnings.push("Demand is so light that the clock ran too far to time the shortest link well. Raise demand.rate.");
  }
  return warnings;
}

/** Whether several runs of a trace all counted the same. */
export function repeatsItself({ demand }: Network, [first, ...others]: readonly RunOutcome[]): boolean {
  const same = ({ cells }: RunOutcome): boolean => cells.every((count, cell) => count === first.cells[cell]);
  return demand.kind === "trace" && others.length > 0 && others.every(same);
}

function coldStartAdvice({ demand }: Network, [{ hasEvicted }]: readonly RunOutcome[]): string {
  if (demand.kind === "catalog") return `Raise ${option("warmup")}, or leave it out.`;
  return hasEvicted ? `${option("warmup")} leaves the trace's start out.` : "This trace is too short to fill them.";
}
