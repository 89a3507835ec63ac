import { inKernel } from "./in-kernel.js";
import type { EvictionDefinition } from "./policy.js";

export const lfu: EvictionDefinition = {
  name: "lfu",
  aliases: ["in-cache-lfu"],
  description: "evicts the least often requested since it was stored",
  cost: 3,
  bytesPerObject: 48,
  create: inKernel("lfuPolicy"),
};
