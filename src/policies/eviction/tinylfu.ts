import { inKernel } from "./in-kernel.js";
import type { EvictionDefinition } from "./policy.js";

export const tinyLfu: EvictionDefinition = {
  name: "tinylfu",
  aliases: ["w-tinylfu", "wtinylfu"],
  description: "an LRU window, from which only objects more popular than its victim enter a segmented LRU",
  parameters: {
    window: { description: "the window's share of the cache", default: 0.01, min: 0, max: 1 },
    sample: { description: "requests between halvings of the counts, for each stored object", default: 10, min: 1 },
  },
  cost: 2,
  bytesPerObject: 32,
  create: inKernel("tinyLfuPolicy"),
};
