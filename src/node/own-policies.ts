import { InputError } from "../errors/input-error.js";
import { option } from "../errors/option.js";
import type { Network } from "../network/network.js";
import type { EvictionDefinition } from "../policies/eviction/policy.js";
import { isPolicyModule } from "../policies/eviction/registry.js";

/** Loads the policy module that a network names, if it names one. That runs its code, so it takes consent. */
export async function loadOwnPolicies(network: Network, allowCode = false): Promise<EvictionDefinition[]> {
  const { name } = network.caches.policy;
  if (!isPolicyModule(name)) return [];
  if (!allowCode) {
    throw new InputError(
      `caches.policy: ${name} is a program, which would run with your rights. If you trust it, add ${option("allowCode")}.`,
    );
  }
  const { loadPolicy } = await import("./load-policy.js");
  return [await loadPolicy(name)];
}
