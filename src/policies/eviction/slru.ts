import { inKernel } from "./in-kernel.js";
import type { EvictionDefinition } from "./policy.js";

export const slru: EvictionDefinition = {
  name: "slru",
  description: "segmented LRU: a hit climbs one segment, and the lowest segment is evicted",
  parameters: { segments: { description: "equal segments", default: 4, min: 1, max: 64, whole: true } },
  takesWeights: true,
  // Each segment must hold many, and the upper ones change slowly.
  leastSampled: 500,
  cost: 1,
  bytesPerObject: 0,
  create: inKernel("slruPolicy"),
};
