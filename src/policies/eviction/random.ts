import { inKernel } from "./in-kernel.js";
import type { EvictionDefinition } from "./policy.js";

export const random: EvictionDefinition = {
  name: "random",
  aliases: ["rand"],
  description: "evicts any stored object with equal chance",
  cost: 1,
  bytesPerObject: 8,
  create: inKernel("randomPolicy"),
};
