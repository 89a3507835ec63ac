import { InputError } from "../errors/input-error.js";
import { option } from "../errors/option.js";
import type { Network } from "../network/network.js";
import type { OwnDefinition } from "../policies/own/definitions.js";
import { type ModuleReference, modulesOf } from "../scenario/references.js";

/** Consent to run the modules that a scenario names: all of them, or those with these absolute paths. */
export type CodeConsent = boolean | readonly string[];

/** Loads the modules that a network names. That runs their code, so it takes consent. */
export async function loadOwnPolicies(network: Network, allowCode: CodeConsent = false): Promise<OwnDefinition[]> {
  const modules = modulesOf(network);
  const refused = modules.find(({ path }) => (Array.isArray(allowCode) ? !allowCode.includes(path) : !allowCode));
  if (refused !== undefined) {
    const { key, path } = refused;
    throw new InputError(
      `${key}: ${path} is a program, which would run with your rights. If you trust it, add ${option("allowCode")}.`,
    );
  }
  return loadModules(modules);
}

export type NamedModule = Pick<ModuleReference, "kind" | "path">;

/** Runs the modules' code. */
export async function loadModules(modules: readonly NamedModule[]): Promise<OwnDefinition[]> {
  if (modules.length === 0) return [];
  const { loadDefinition } = await import("./load-policy.js");
  return Promise.all(modules.map(({ kind, path }) => loadDefinition(kind, path)));
}
