import type { AdmissionDefinition } from "./admission.js";

/** It needs the cache's victim, and runs in the kernel: kernel/cache/admission.ts. */
export const tinyLfuFilter: AdmissionDefinition = {
  kind: "admission",
  name: "tinylfu",
  description: "a full cache stores an object only if it has lately been requested more often than its victim",
};
