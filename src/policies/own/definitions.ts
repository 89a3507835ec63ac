import { InputError } from "../../errors/input-error.js";
import type { AdmissionDefinition } from "../admission/admission.js";
import { admissionPolicies } from "../admission/registry.js";
import type { EvictionDefinition } from "../eviction/policy.js";
import { evictionPolicies, isPolicyModule } from "../eviction/registry.js";
import type { ForwardingDefinition } from "../forwarding/forwarding.js";
import { forwardingStrategies } from "../forwarding/registry.js";
import { type Described, findByName } from "../parameters.js";
import type { OwnPlacementDefinition, PlacementDefinition } from "../placement/placement.js";
import { placementPolicies } from "../placement/registry.js";

/** The kinds of decision that a user's code can make. */
export interface Definitions {
  readonly policy: EvictionDefinition;
  readonly admission: AdmissionDefinition;
  readonly placement: PlacementDefinition | OwnPlacementDefinition;
  readonly forwarding: ForwardingDefinition;
}

export type PolicyKind = keyof Definitions;

/** What `definePolicy`, `defineAdmission`, `definePlacement` or `defineForwarding` gives. */
export type OwnDefinition = EvictionDefinition | AdmissionDefinition | OwnPlacementDefinition | ForwardingDefinition;

export const builtIn: { readonly [Kind in PolicyKind]: readonly Definitions[Kind][] } = {
  policy: evictionPolicies,
  admission: admissionPolicies,
  placement: placementPolicies,
  forwarding: forwardingStrategies,
};

/** Where a scenario names each kind. */
export const SCENARIO_KEYS = {
  policy: "caches.policy",
  admission: "caches.admission",
  placement: "caches.placement",
  forwarding: "forwarding",
} as const satisfies Record<PolicyKind, string>;

/** The definition of one kind that is called `name`, among the user's own and then the built-in ones. */
export function findDefinition<Kind extends PolicyKind>(
  kind: Kind,
  name: string,
  own: readonly OwnDefinition[] = [],
): Definitions[Kind] {
  const ofKind = own.filter((definition) => kindOf(definition) === kind);
  return findByName<Described>([...ofKind, ...builtIn[kind]], name, kind) as Definitions[Kind];
}

/** The same for a name in a scenario, which may be that of a module that has not been loaded. */
export function loadedDefinition<Kind extends PolicyKind>(
  kind: Kind,
  name: string,
  own: readonly OwnDefinition[] = [],
): Definitions[Kind] {
  if (isPolicyModule(name) && !own.some((definition) => definition.name === name && kindOf(definition) === kind)) {
    const advice = `Pass it in the option "policies".`;
    throw new InputError(`${SCENARIO_KEYS[kind]}: ${name} is code, and has not been loaded. ${advice}`);
  }
  return findDefinition(kind, name, own);
}

/** An eviction policy need not say what it is. */
function kindOf(definition: OwnDefinition): PolicyKind {
  const { kind } = definition as { readonly kind?: unknown };
  return kind === "admission" || kind === "placement" || kind === "forwarding" ? kind : "policy";
}
