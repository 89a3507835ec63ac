import type { AdmissionDefinition } from "./admission.js";

export const chance: AdmissionDefinition = {
  kind: "admission",
  name: "chance",
  description: "stores an object with a fixed probability each time that it arrives",
  takesWeights: true,
  parameters: { probability: { description: "the chance that it is stored", default: 0.1, min: 0, max: 1 } },
  create({ parameters, random }) {
    const probability = Number(parameters.probability);
    return { admits: () => random.uniform() < probability };
  },
};
