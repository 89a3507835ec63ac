import { inKernel } from "./in-kernel.js";
import type { EvictionDefinition } from "./policy.js";

export const sieve: EvictionDefinition = {
  name: "sieve",
  description: "a hand moves from oldest to newest, and evicts what was not hit since it last passed",
  takesWeights: true,
  // Its hand moves an object at a time, so it turns much sooner among few.
  leastSampled: 500,
  cost: 1,
  bytesPerObject: 0,
  create: inKernel("sievePolicy"),
};
