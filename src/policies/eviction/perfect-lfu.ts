import { inKernel } from "./in-kernel.js";
import type { EvictionDefinition } from "./policy.js";

export const perfectLfu: EvictionDefinition = {
  name: "perfect-lfu",
  description: "evicts the least often requested, and keeps counts after eviction",
  cost: 3,
  bytesPerObject: 80,
  create: inKernel("perfectLfuPolicy"),
};
