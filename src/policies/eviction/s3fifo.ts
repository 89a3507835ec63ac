import { inKernel } from "./in-kernel.js";
import type { EvictionDefinition } from "./policy.js";

export const s3fifo: EvictionDefinition = {
  name: "s3fifo",
  aliases: ["s3-fifo"],
  description: "a small queue filters newcomers for a main queue, in which hits earn further rounds",
  parameters: {
    small: { description: "the small queue's share of the cache", default: 0.1, min: 0, max: 1 },
    ghost: { description: "evicted objects to remember, as a share of the cache", default: 0.9, min: 0, max: 10 },
    promotion: { description: "hits that earn a place in the main queue", default: 2, min: 1, max: 3, whole: true },
  },
  takesWeights: true,
  cost: 2,
  bytesPerObject: 40,
  create: inKernel("s3fifoPolicy"),
};
