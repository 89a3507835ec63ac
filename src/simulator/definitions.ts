import { InputError } from "../errors/input-error.js";
import { forwardingName } from "../network/features.js";
import type { Network } from "../network/network.js";
import { type Definitions, loadedDefinition, type OwnDefinition } from "../policies/own/definitions.js";
import { weightsObjection } from "../policies/weights.js";
import { withoutNames } from "../profile/serving.js";
import { purgesAll } from "./schedule.js";

/** Under a strategy that heads for routers, each has a route to every other. */
const MOST_ROUTERS_VISITED = 5000;

/** The definitions that a network's scenario names: what its caches evict and admit, and where packets go and stay. */
export function definitionsOf(network: Network, own: readonly OwnDefinition[] = []): Definitions {
  const { caches, routers } = network;
  const policy = loadedDefinition("policy", caches.policy.name, own);
  if (policy.needsFuture) {
    throw new InputError(`${policy.name} must know the future, which no router in a network can. Use it in replay.`);
  }
  const forwarding = loadedDefinition("forwarding", forwardingName(network), own);
  if (forwarding.visitsRouters && routers.length > MOST_ROUTERS_VISITED) {
    const reason = `${forwarding.name} needs a route between every two routers`;
    throw new InputError(
      `forwarding: ${reason}: there are ${routers.length}, and the limit is ${MOST_ROUTERS_VISITED}.`,
    );
  }
  const admission = loadedDefinition("admission", caches.admission?.name ?? "all", own);
  const definitions = {
    policy,
    forwarding,
    admission,
    placement: loadedDefinition("placement", caches.placement.name, own),
  };
  checkProfile(network, definitions);
  return definitions;
}

/** Refuses what needs more of a log than its profile has. */
function checkProfile({ demand, freshness, events = [] }: Network, { policy, admission }: Definitions): void {
  if (demand.kind !== "trace") return;
  const objection = demand.trace.sampling && weightsObjection([policy], admission);
  if (objection) throw new InputError(`${objection}. Simulate the log itself.`);
  if (!demand.trace.anonymous) return;
  const byName = [
    freshness?.rules.length && "freshness.rules",
    events.find((event) => event.kind === "purge" && !purgesAll(event.pattern))?.label,
    [policy, admission].find(({ needsNames }) => needsNames)?.name,
  ].find((what) => typeof what === "string");
  if (byName) throw new InputError(withoutNames(byName));
}
