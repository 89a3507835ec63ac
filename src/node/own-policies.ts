import { InputError } from "../errors/input-error.js";
import { option } from "../errors/option.js";
import type { Network } from "../network/network.js";
import type { EvictionDefinition } from "../policies/eviction/policy.js";
import { modulesOf } from "../scenario/references.js";

/** Loads the modules that a network names. That runs their code, so it takes consent. */
export async function loadOwnPolicies(network: Network, allowCode = false): Promise<EvictionDefinition[]> {
  const modules = modulesOf(network);
  if (modules.length === 0) return [];
  if (!allowCode) {
    const [{ key, path }] = modules;
    throw new InputError(
      `${key}: ${path} is a program, which would run with your rights. If you trust it, add ${option("allowCode")}.`,
    );
  }
  const { loadPolicy } = await import("./load-policy.js");
  return Promise.all(modules.map(({ path }) => loadPolicy(path)));
}
