import { inKernel } from "./in-kernel.js";
import type { EvictionDefinition } from "./policy.js";

export const fifo: EvictionDefinition = {
  name: "fifo",
  description: "evicts what arrived first",
  takesWeights: true,
  cost: 1,
  bytesPerObject: 0,
  create: inKernel("fifoPolicy"),
};
