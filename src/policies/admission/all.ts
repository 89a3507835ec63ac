import type { AdmissionDefinition } from "./admission.js";

export const all: AdmissionDefinition = {
  kind: "admission",
  name: "all",
  description: "stores every object",
  takesWeights: true,
};
