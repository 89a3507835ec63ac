import { inKernel } from "./in-kernel.js";
import type { EvictionDefinition } from "./policy.js";

export const tinyLfuAdaptive: EvictionDefinition = {
  name: "tinylfu-adaptive",
  aliases: ["adaptive-tinylfu", "w-tinylfu-adaptive"],
  description: "tinylfu whose window grows where recency pays, and shrinks where popularity does",
  parameters: {
    window: { description: "the window's share of the cache at the start", default: 0.01, min: 0, max: 0.8 },
    sample: { description: "requests between halvings of the counts, for each stored object", default: 20, min: 1 },
  },
  cost: 3,
  bytesPerObject: 56,
  create: inKernel("tinyLfuAdaptivePolicy"),
};
