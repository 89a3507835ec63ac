import { inKernel } from "./in-kernel.js";
import type { EvictionDefinition } from "./policy.js";

export const qdlp: EvictionDefinition = {
  name: "qdlp",
  aliases: ["qd-lp", "qd-lp-fifo", "qdlp-fifo"],
  description: "quick demotion and lazy promotion: one hit in a small queue earns a place in a two-bit clock",
  parameters: {
    small: { description: "the small queue's share of the cache", default: 0.1, min: 0, max: 1 },
    ghost: { description: "evicted objects to remember, as a share of the cache", default: 0.9, min: 0, max: 10 },
  },
  cost: 2,
  bytesPerObject: 40,
  create: inKernel("qdlpPolicy"),
};
