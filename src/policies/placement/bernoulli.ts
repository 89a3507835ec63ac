import type { PlacementDefinition } from "./placement.js";

export const bernoulli: PlacementDefinition = {
  name: "bernoulli",
  aliases: ["rand-bernoulli", "prob", "fixed"],
  description: "leaves a copy in each cache on the way back with a fixed probability",
  parameters: { probability: { description: "the chance that a cache keeps a copy", default: 0.5, min: 0, max: 1 } },
  create({ parameters, random }) {
    const probability = Number(parameters.probability);
    return () => random.uniform() < probability;
  },
};
