import { adaptSize } from "./adaptsize.js";
import type { AdmissionDefinition } from "./admission.js";
import { all } from "./all.js";
import { chance } from "./chance.js";
import { maxSize } from "./max-size.js";
import { minUses } from "./min-uses.js";
import { tinyLfuFilter } from "./tinylfu.js";

/** The built-in admission policies, the default first. */
export const admissionPolicies: readonly AdmissionDefinition[] = [
  all,
  minUses,
  maxSize,
  chance,
  tinyLfuFilter,
  adaptSize,
];
