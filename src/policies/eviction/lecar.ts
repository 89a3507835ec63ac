import { inKernel } from "./in-kernel.js";
import type { EvictionDefinition } from "./policy.js";

export const lecar: EvictionDefinition = {
  name: "lecar",
  description: "follows LRU or LFU at random, and trusts each less when what it evicted is asked for again",
  parameters: { rate: { description: "how far one regret moves the weights", default: 0.45, min: 0, max: 10 } },
  cost: 5,
  bytesPerObject: 112,
  create: inKernel("lecarPolicy"),
};
