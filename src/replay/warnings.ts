import type { TraceFacts } from "../workload/trace.js";
import { traceWarnings } from "../workload/trace-summary.js";
import type { Plan } from "./plan.js";

/** The reader's warnings, and what else would make a replay's figures mislead. */
export function replayWarnings(plan: Plan, facts: TraceFacts): string[] {
  const warnings = traceWarnings(facts);
  if (!plan.needsSizes) return warnings;

  let unsized = 0;
  for (let object = 0; object < facts.objects; object++) if (facts.largestSize(object) === 0) unsized++;
  if (unsized > 0) {
    warnings.push(`No size is logged for ${unsized} of the ${facts.objects} objects. Each takes one byte of a cache.`);
  }
  if (plan.needsFuture) warnings.push("Evicting what is next requested last is optimal only for sizes in objects.");
  return warnings;
}
