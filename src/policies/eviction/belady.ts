import { inKernel } from "./in-kernel.js";
import type { EvictionDefinition } from "./policy.js";

export const belady: EvictionDefinition = {
  name: "belady",
  aliases: ["min", "opt"],
  description: "knows the future, and evicts what is next requested last",
  needsFuture: true,
  cost: 3,
  bytesPerObject: 48,
  create: inKernel("beladyPolicy"),
};
