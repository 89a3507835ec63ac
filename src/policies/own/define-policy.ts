import type { AdmissionDefinition, AdmissionRequest } from "../admission/admission.js";
import type { EvictionDefinition } from "../eviction/policy.js";
import type { ForwardingDefinition, Interest } from "../forwarding/forwarding.js";
import type { OwnPlacementDefinition, PlacedData } from "../placement/placement.js";
import type { NetworkView } from "../views.js";
import { checkedAnswer, checkMethods, guardedMethod, readModule, yesOrNo } from "./checks.js";
import { Guard } from "./guard.js";
import { describeValue, type PolicySource, policyFault } from "./source.js";

/**
 * Turns a module's default export into an eviction policy that is checked as it runs. The export is a function
 * `context => policy`, a class, or a definition `{ create, parameters, … }`. A function or class may carry a
 * definition's other fields as static properties.
 */
export function definePolicy(exported: unknown, source: PolicySource): EvictionDefinition {
  const example = "export default (context) => ({ hit(slot) {…}, insert(slot) {…}, evict() {…} })";
  const { traits, make, ...described } = readModule(exported, source, { noun: "policy", telltale: "evict", example });
  return {
    ...described,
    needsFuture: Boolean(traits.needsFuture),
    // Keeping names costs memory, but a policy that found them missing would give wrong figures.
    needsNames: traits.needsNames !== false,
    takesWeights: Boolean(traits.takesWeights),
    create: (context) => new Guard(make(context), source),
  };
}

/** The same for an admission: `context => ({ admits(request), observe(request) })`. */
export function defineAdmission(exported: unknown, source: PolicySource): AdmissionDefinition {
  const noun = "admission";
  const example = "export default (context) => ({ admits(request) {…} })";
  const { traits, make, ...described } = readModule(exported, source, { noun, telltale: "admits", example });
  const methods = { noun, required: ["admits"], optional: ["observe"], contract: `Write: ${example}` };
  return {
    ...described,
    kind: "admission",
    needsNames: traits.needsNames !== false,
    needsSizes: Boolean(traits.needsSizes),
    takesWeights: Boolean(traits.takesWeights),
    create(context) {
      const made = checkMethods(make(context), methods, source);
      return {
        admits: guardedMethod<AdmissionRequest, boolean>(source, made, "admits", yesOrNo),
        observe: made.observe ? guardedMethod(source, made, "observe", checkedAnswer) : undefined,
      };
    },
  };
}

/** The same for a placement: `context => ({ keeps(data) })`, or `context => data => boolean`. */
export function definePlacement(exported: unknown, source: PolicySource): OwnPlacementDefinition {
  const noun = "placement";
  const example = "export default (context) => ({ keeps(data) {…} })";
  const { traits: _, make, ...described } = readModule(exported, source, { noun, telltale: "keeps", example });
  const methods = { noun, required: ["keeps"], optional: [], contract: `Write: ${example}` };
  return {
    ...described,
    kind: "placement",
    create(context) {
      const made = make(context);
      const owner = checkMethods(typeof made === "function" ? { keeps: made } : made, methods, source);
      return guardedMethod<PlacedData, boolean>(source, owner, "keeps", yesOrNo);
    },
  };
}

/** The same for a forwarding strategy: `context => ({ next(interest), asks(interest), keeps(data) })`. */
export function defineForwarding(exported: unknown, source: PolicySource): ForwardingDefinition {
  const noun = "strategy";
  const example = "export default ({ network }) => ({ next(interest) { return network.origin; } })";
  const { traits: _, make, ...described } = readModule(exported, source, { noun, telltale: "next", example });
  const methods = { noun, required: ["next"], optional: ["asks", "keeps"], contract: `Write: ${example}` };
  return {
    ...described,
    kind: "forwarding",
    visitsRouters: true,
    create(context) {
      const made = checkMethods(make(context), methods, source);
      return {
        next: guardedMethod(source, made, "next", targetIn(context.network)),
        asks: made.asks ? guardedMethod(source, made, "asks", yesOrNo) : undefined,
        keeps: made.keeps ? guardedMethod(source, made, "keeps", yesOrNo) : undefined,
      };
    },
  };
}

function targetIn({ routers, origin }: NetworkView) {
  return (source: PolicySource, what: string, target: unknown, { router }: Interest): number => {
    if (target === origin || (typeof target === "number" && routers[target] && target !== router)) return target;
    checkedAnswer(source, what, target);
    const fault = target === router ? `${target}, the router that the Interest is at` : describeValue(target);
    const advice = `It must return network.origin, or the number of another router, from 0 to ${routers.length - 1}.`;
    throw policyFault(source, `${what} returned ${fault}. ${advice}`);
  };
}
