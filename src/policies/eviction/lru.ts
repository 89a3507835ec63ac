import { inKernel } from "./in-kernel.js";
import type { EvictionDefinition } from "./policy.js";

export const lru: EvictionDefinition = {
  name: "lru",
  description: "evicts the least recently requested",
  takesWeights: true,
  // Among few it evicts by age: see ../weights.ts.
  leastSampled: 5,
  cost: 1,
  bytesPerObject: 0,
  create: inKernel("lruPolicy"),
};
