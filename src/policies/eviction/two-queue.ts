import { inKernel } from "./in-kernel.js";
import type { EvictionDefinition } from "./policy.js";

export const twoQueue: EvictionDefinition = {
  name: "2q",
  aliases: ["twoq"],
  description: "newcomers pass through a queue; those that return after it join an LRU list",
  parameters: {
    entry: { description: "the entry queue's share of the cache", default: 0.25, min: 0, max: 1 },
    ghost: { description: "evicted objects to remember, as a share of the cache", default: 0.5, min: 0, max: 10 },
  },
  takesWeights: true,
  cost: 2,
  bytesPerObject: 24,
  create: inKernel("twoQueuePolicy"),
};
