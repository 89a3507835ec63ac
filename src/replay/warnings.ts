import { option } from "../errors/option.js";
import type { TraceFacts } from "../workload/trace.js";
import { traceWarnings } from "../workload/trace-summary.js";
import { AS_OPTIONS, unusedLifetimes, type Witness, witnessWarnings } from "../workload/witness.js";
import type { Lineup } from "./lineup.js";

interface Expiry {
  /** Whether the log has a column of lifetimes, and whether the caches let copies expire. */
  readonly logsLifetimes: boolean;
  readonly expires: boolean;
}

function expiryWarnings(
  { freshness, needsFuture }: Lineup,
  facts: TraceFacts,
  { logsLifetimes, expires }: Expiry,
): string[] {
  const warnings: string[] = [];
  if (expires && !facts.hasTimes) warnings.push("The trace has no times, so lifetimes count one second a request.");
  if (expires && needsFuture) warnings.push("Evicting what is next requested last is not optimal where copies expire.");
  if (expires) return warnings;
  if (logsLifetimes) {
    warnings.push(
      `The log gives lifetimes only after its start, so they were not used. Give a ${option("ttl")} for the rest.`,
    );
  } else if (freshness.stale > 0 || freshness.revalidate) {
    warnings.push(
      `Nothing expires, so ${option(freshness.revalidate ? "revalidate" : "stale")} has no effect. Add ${option("ttl")}.`,
    );
  }
  return warnings;
}

/** The reader's warnings, and what else would make a replay's figures mislead. */
export function replayWarnings(lineup: Lineup, facts: TraceFacts, expiry: Expiry, witness?: Witness): string[] {
  const warnings = [
    ...traceWarnings(facts),
    ...expiryWarnings(lineup, facts, expiry),
    ...lineup.caveats(facts.requests),
    ...unusedLifetimes(facts, AS_OPTIONS),
    ...witnessWarnings(witness, lineup.freshness, expiry.expires, AS_OPTIONS),
  ];
  const sites = facts.sites?.length ?? 0;
  if (sites > 1) {
    warnings.push(`The log's ${sites} sites share one cache here. For a cache at each, simulate a scenario.`);
  } else if (witness && facts.unusedSiteColumn !== undefined) {
    warnings.push(
      `The log's column ${facts.unusedSiteColumn} looks like sites. If each had its own cache, one for all hits more often.`,
    );
  }
  if (!lineup.needsSizes) return warnings;

  let unsized = 0;
  for (let object = 0; object < facts.objects; object++) if (facts.largestSize(object) === 0) unsized++;
  if (unsized > 0) {
    warnings.push(`No size is logged for ${unsized} of the ${facts.objects} objects. Each takes one byte of a cache.`);
  }
  if (lineup.needsFuture) warnings.push("Evicting what is next requested last is optimal only for sizes in objects.");
  return warnings;
}
