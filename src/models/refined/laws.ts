import { expires, forwardingName } from "../../network/features.js";
import type { Network } from "../../network/network.js";
import { onlyLawsFor } from "../assumptions.js";
import type { EvictionLaw } from "./cycle/eviction-law.js";
import { lru } from "./cycle/lru.js";
import type { KeepChances } from "./cycle/phases.js";
import { fifo, random } from "./cycle/timers.js";

export interface PolicyLaw {
  readonly law: EvictionLaw;
  /** All slots but one hold the most requested objects for good; `law` manages the last. */
  readonly pins: boolean;
}

export const policies: Readonly<Record<string, PolicyLaw>> = {
  lru: { law: lru, pins: false },
  fifo: { law: fifo, pins: false },
  random: { law: random, pins: false },
  "perfect-lfu": { law: random, pins: true },
};

type Parameters = Network["caches"]["placement"]["parameters"];

export const placements: Readonly<Record<string, (parameters: Parameters) => KeepChances>> = {
  lce: () => ({ fromNearest: 1, fromFurther: 1, ownOnly: false }),
  bernoulli: ({ probability }) => ({
    fromNearest: Number(probability),
    fromFurther: Number(probability),
    ownOnly: false,
  }),
  lcd: () => ({ fromNearest: 1, fromFurther: 0, ownOnly: false }),
  edge: () => ({ fromNearest: 1, fromFurther: 1, ownOnly: true }),
};

/** Why `refined` has no laws for a network; nothing if it has. */
export function objection(network: Network): string | undefined {
  return (
    onlyLawsFor(network, Object.keys(policies), Object.keys(placements), ["freshness", "forwarding"]) ??
    toFreshness(network) ??
    toForwarding(network)
  );
}

function toFreshness(network: Network): string | undefined {
  const { freshness } = network;
  if (freshness === undefined || !expires(network)) return undefined;
  if (freshness.rules.length > 0) return "it takes one lifetime for all objects, not freshness.rules";
  if (freshness.ttl === 0) return "it cannot take objects that are not cacheable (freshness.ttl of 0)";
  if (freshness.stale > 0) return "it cannot take stale answers (freshness.stale)";
  return freshness.revalidate ? "it cannot take revalidation (freshness.revalidate)" : undefined;
}

function toForwarding(network: Network): string | undefined {
  const { forwarding, caches } = network;
  const name = forwardingName(network);
  if (name === "shortest-path") return undefined;
  if (name !== "hash") return `it has no law for the forwarding strategy ${name}, only for shortest-path and hash`;
  if (forwarding?.return === "asymmetric") return "it cannot take the asymmetric way back of hash forwarding";
  if (Number(forwarding?.parameters.local) > 0) return "it cannot take the local share of hash forwarding";
  if (["lce", "bernoulli"].includes(caches.placement.name)) return undefined;
  return `with hash forwarding it has no law for the placement ${caches.placement.name}, only for lce and bernoulli`;
}
