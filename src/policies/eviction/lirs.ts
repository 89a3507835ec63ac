import { inKernel } from "./in-kernel.js";
import type { EvictionDefinition } from "./policy.js";

export const lirs: EvictionDefinition = {
  name: "lirs",
  description: "keeps the objects whose last two requests were closest together; a small queue tries out the others",
  parameters: {
    hir: { description: "the small queue's share of the cache", default: 0.01, min: 0, max: 1 },
    ghost: { description: "evicted objects to remember, as a share of the cache", default: 1, min: 0, max: 10 },
  },
  cost: 2,
  bytesPerObject: 56,
  create: inKernel("lirsPolicy"),
};
