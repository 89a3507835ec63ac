import { inKernel } from "./in-kernel.js";
import type { EvictionDefinition } from "./policy.js";

export const clock: EvictionDefinition = {
  name: "clock",
  description: "first in, first out, but an object that was hit goes round again",
  takesWeights: true,
  cost: 1,
  bytesPerObject: 0,
  create: inKernel("clockPolicy"),
};
