import { inKernel } from "./in-kernel.js";
import type { EvictionDefinition } from "./policy.js";

export const sieve: EvictionDefinition = {
  name: "sieve",
  description: "a hand moves from oldest to newest, and evicts what was not hit since it last passed",
  cost: 1,
  bytesPerObject: 0,
  create: inKernel("sievePolicy"),
};
