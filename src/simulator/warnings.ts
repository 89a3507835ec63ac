import { option } from "../errors/option.js";
import { sum } from "../math/statistics.js";
import { catalogsOf, streamsOf } from "../network/demand.js";
import { changesOverTime } from "../network/features.js";
import { type Network, nodeId } from "../network/network.js";
import { delaysAlong } from "../network/routing.js";
import { evictionPolicies } from "../policies/eviction/registry.js";
import { resolveParameters } from "../policies/parameters.js";
import type { Flows } from "../result/flows.js";
import { largestSize } from "../workload/object-sizes.js";
import { longestRoundTrip } from "./round-trip.js";
import type { RunOutcome } from "./run.js";
import type { Settings } from "./settings.js";
import type { SimulationFacts } from "./simulation-result.js";

/** A delay is timed well enough while the clock's rounding stays below this share of it. */
const CLOCK_ERROR = 1e-3;
const SATURATED = 0.98;

const count = (value: number): string => Math.round(value).toLocaleString("en-US");
const rounded = (value: number): number => Number(value.toPrecision(3));

/** Whatever makes a simulation's figures mean less than they seem to. */
export function simulationWarnings(
  network: Network,
  settings: Settings,
  facts: SimulationFacts,
  outcomes: readonly RunOutcome[],
  { channelLoads, routers }: Flows,
): string[] {
  const { drops } = facts;
  const warnings = [...warmUpWarnings(network, facts, outcomes), ...eventWarnings(settings, facts, outcomes)];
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
  if (drops.looping) {
    warnings.push(
      `${count(drops.looping)} Interests went round in circles and were dropped. Check the strategy's next().`,
    );
  }
  warnings.push(...expiryWarnings(network, facts), ...policyCaveat(network, facts, routers));
  const endTime = Math.max(...outcomes.map((outcome) => outcome.endTime));
  if (network.links.some(({ delay }) => delay > 0 && endTime * Number.EPSILON > CLOCK_ERROR * delay)) {
    warnings.push("Demand is so light that the clock ran too far to time the shortest link well. Raise demand.rate.");
  }
  return warnings;
}

/** Whether several runs of a trace all counted the same. */
export function repeatsItself({ demand }: Network, [first, ...others]: readonly RunOutcome[]): boolean {
  const same = ({ cells: [cells] }: RunOutcome): boolean =>
    cells.every((count, cell) => count === first.cells[0][cell]);
  return demand.kind === "trace" && others.length > 0 && others.every(same);
}

function policyCaveat({ caches, routers }: Network, facts: SimulationFacts, flows: Flows["routers"]): string[] {
  const { name, parameters } = caches.policy;
  const policy = evictionPolicies.find((each) => each.name === name);
  if (policy?.caveat === undefined) return [];
  const least = routers.reduce((least, { capacity, nodes = 1 }, router) => {
    const rate = flows[router].requests / nodes;
    return capacity > 0 && rate > 0 ? Math.min(least, rate) : least;
  }, Infinity);
  const requests = (least / sum(flows.map(({ asked }) => asked))) * (facts.warmup + facts.requests);
  const caveat = policy.caveat({ parameters: resolveParameters(policy, parameters), requests, inNetwork: true });
  return caveat === undefined ? [] : [caveat];
}

function warmUpWarnings(
  network: Network,
  { warmup, filled }: SimulationFacts,
  outcomes: readonly RunOutcome[],
): string[] {
  if (outcomes.some(({ steady }) => !steady)) {
    return [
      `The network was not steady after a warm-up of ${count(warmup)} requests. Give a longer ${option("warmup")}.`,
    ];
  }
  // After a steady start, it is the events that make caches grow.
  if (filled || (changesOverTime(network) && warmup > 0)) return [];
  const fault = `Caches had not filled after a warm-up of ${count(warmup)} requests, so hit ratios include a cold start`;
  if (network.demand.kind === "catalog") return [`${fault}. Raise ${option("warmup")}, or leave it out.`];
  const advice = outcomes[0].hasEvicted
    ? `${option("warmup")} leaves the trace's start out`
    : "This trace is too short to fill them";
  return [`${fault}. ${advice}.`];
}

function eventWarnings({ requests }: Settings, facts: SimulationFacts, outcomes: readonly RunOutcome[]): string[] {
  const warnings = [...new Set(outcomes.flatMap((outcome) => outcome.warnings))];
  const { unreached, elapsed } = outcomes.reduce((least, outcome) =>
    outcome.elapsed < least.elapsed ? outcome : least,
  );
  if (unreached.length > 0) {
    const [{ label, at }] = unreached;
    const others = unreached.length > 1 ? ` and ${unreached.length - 1} more` : "";
    const fault = `The run ended after ${rounded(elapsed)} s, before "${label}" at ${at} s${others}`;
    warnings.push(`${fault}. Raise ${option("requests")}, or move the event.`);
  }
  if (facts.requests < requests)
    warnings.push(`Demand ended after ${count(facts.requests)} requests, and so did the run.`);
  return warnings;
}

/** Entries also expire because packets are dropped, and then the lifetime is not to blame. */
function expiryWarnings(network: Network, { drops, lost = 0 }: SimulationFacts): string[] {
  if (drops.expired === 0) return [];
  const slowest = slowestTransfer(network);
  const { lifetime } = network.pit;
  if (slowest.seconds > lifetime) {
    const [bytes, seconds] = [slowest.bytes, slowest.seconds].map(rounded);
    return [
      `${count(lost)} requests timed out. A router waits ${lifetime} s for an answer, but the largest object, of ` +
        `${rounded(bytes / 1e6)} MB, takes ${seconds} s to come from ${slowest.origin}. Raise that timeout, as in ` +
        `pit: { lifetime: ${Math.ceil(4 * seconds)}s }, or fetch large objects in pieces.`,
    ];
  }
  const isFlooded = streamsOf(network).some(({ exists }) => !exists);
  if (isFlooded || drops.loss + drops.queue + drops.pitFull + (drops.failure ?? 0) + (drops.looping ?? 0) > 0)
    return [];
  const needed = Math.ceil(Math.max(4 * lifetime, 2 * longestRoundTrip(network)));
  return [
    `${count(drops.expired)} PIT entries expired before their Data came, so ${count(lost)} requests timed out: a router ` +
      `waits only ${lifetime} s for an answer. Raise pit.lifetime, as in pit: { lifetime: ${needed}s }.`,
  ];
}

/** The longest that the largest object takes from an origin to a consumer, over idle links. */
function slowestTransfer(network: Network): { seconds: number; bytes: number; origin: string } {
  const { demand, origins, routers, links } = network;
  const sizes =
    demand.kind === "trace"
      ? (demand.trace.size ?? [demand.objectSize])
      : catalogsOf(demand).map((catalog) => largestSize(catalog) / (catalog.chunks ?? 1));
  let bytes = 0;
  for (const size of sizes) bytes = Math.max(bytes, size);
  let slowest = { seconds: 0, bytes, origin: "" };
  const sending = links.map((link) => ({ ...link, delay: (8 * bytes) / link.bandwidth }));
  for (const [origin, { route }] of origins.entries()) {
    for (const [router, seconds] of delaysAlong(route, sending).entries()) {
      if (routers[router].rate > 0 && seconds > slowest.seconds)
        slowest = { seconds, bytes, origin: nodeId(network, routers.length + origin) };
    }
  }
  return slowest;
}
