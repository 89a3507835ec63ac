import { inKernel } from "./in-kernel.js";
import type { EvictionDefinition } from "./policy.js";

export const arc: EvictionDefinition = {
  name: "arc",
  description: "balances a list of objects requested once against one of objects requested again",
  takesWeights: true,
  cost: 2,
  bytesPerObject: 40,
  create: inKernel("arcPolicy"),
};
