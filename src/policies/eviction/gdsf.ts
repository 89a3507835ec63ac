import { inKernel } from "./in-kernel.js";
import type { EvictionDefinition } from "./policy.js";

export const gdsf: EvictionDefinition = {
  name: "gdsf",
  description: "Greedy-Dual-Size-Frequency: keeps small and often requested objects",
  cost: 3,
  bytesPerObject: 48,
  create: inKernel("gdsfPolicy"),
};
