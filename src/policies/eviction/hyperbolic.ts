import { inKernel } from "./in-kernel.js";
import type { EvictionDefinition } from "./policy.js";

export const hyperbolic: EvictionDefinition = {
  name: "hyperbolic",
  description: "evicts, of a sample, the object with the fewest requests for the time that it has been stored",
  parameters: {
    samples: { description: "objects drawn for each eviction", default: 64, min: 1, max: 1024, whole: true },
  },
  cost: 10,
  bytesPerObject: 32,
  create: inKernel("hyperbolicPolicy"),
};
