import {
  checkAdmission,
  checkForwarding,
  checkPlacement,
  defineAdmission,
  defineForwarding,
  definePlacement,
  InputError,
  type ModuleReference,
  modulesOf,
  type Network,
  type OwnDefinition,
  type PolicySource,
} from "../../src/index.js";
import { type Decision, isPathOf } from "./decisions.js";
import { loadModule, type PolicyCode } from "./own-policy.js";

export interface StrategyCode extends PolicyCode {
  readonly decides: Decision;
}

const DEFINERS = { forwarding: defineForwarding, placement: definePlacement, admission: defineAdmission };

/** Loads the modules that a network names. Only `own`, which the user has agreed to run, can be one. */
export function strategiesFor(network: Network, own: StrategyCode | undefined): Promise<OwnDefinition[]> {
  const load = async (module: ModuleReference): Promise<OwnDefinition> => {
    if (own?.decides !== module.kind || !isPathOf(own.name, module.path)) throw new InputError(needsConsent(module));
    const define = (exported: unknown, source: PolicySource): OwnDefinition => ({
      ...DEFINERS[own.decides](exported, source),
      name: module.path,
    });
    return loadModule(own, define);
  };
  return Promise.all(modulesOf(network).map(load));
}

export function needsConsent({ key, path }: ModuleReference): string {
  return `${key}: ${path} is a program. It runs only from “Your strategy”: open it there, read it, and press Run.`;
}

/** Throws at the strategy's first breach of the contract. */
export async function checkStrategyJob(own: StrategyCode): Promise<"passed"> {
  if (own.decides === "forwarding") checkForwarding(await loadModule(own, defineForwarding));
  else if (own.decides === "placement") checkPlacement(await loadModule(own, definePlacement));
  else checkAdmission(await loadModule(own, defineAdmission));
  return "passed";
}
