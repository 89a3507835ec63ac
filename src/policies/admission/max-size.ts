import type { AdmissionDefinition } from "./admission.js";

export const maxSize: AdmissionDefinition = {
  kind: "admission",
  name: "max-size",
  description: "stores only objects of at most a given size",
  needsSizes: true,
  takesWeights: true,
  parameters: { size: { description: "bytes, such as 10MB", default: 1e6, min: 0 } },
  create({ parameters }) {
    const size = Number(parameters.size);
    return { admits: ({ bytes }) => bytes <= size };
  },
};
