import { option } from "../errors/option.js";
import { grainOf, isSampled, requestsBySite, type SampleFacts, sampleFacts, totalsOf } from "../workload/sampling.js";
import type { Profile } from "../workload/trace.js";
import type { TraceSummary } from "../workload/trace-summary.js";
import { summarizeLog } from "./as-log.js";

/** What `cachenet profile` says of the file that it has written. */
export interface ProfileDescription {
  /** Of the log. */
  readonly trace: TraceSummary;
  /** The time of its first request, as logged, and the seconds to its last. Null without times. */
  readonly start: number | null;
  readonly duration: number | null;
  readonly sites: readonly { readonly name: string; readonly requests: number }[];
  readonly sample: SampleFacts;
  /** A cache holds about its size ÷ this of the sample's objects. Null for a whole log, or for bytes without sizes. */
  readonly grain: Readonly<Record<"objects" | "bytes", number | null>>;
  readonly anonymous: boolean;
  /** Of the file. */
  readonly bytes: number;
  readonly warnings: readonly string[];
}

export function describeProfile(profile: Profile, bytes: number): ProfileDescription {
  const { start = null, time, size, sites = [], anonymous = false, warnings } = profile;
  const requests = requestsBySite(profile);
  const sample = isSampled(profile) ? profile : undefined;
  return {
    trace: summarizeLog(profile),
    start,
    duration: time ? totalsOf(profile).duration : null,
    sites: sites.map((name, site) => ({ name, requests: requests[site] })),
    sample: sampleFacts(profile),
    grain: { objects: sample ? grainOf(sample, false) : null, bytes: sample && size ? grainOf(sample, true) : null },
    anonymous,
    bytes,
    warnings: [...warnings, ...unreadColumns(profile)],
  };
}

/** What a profile leaves out now cannot be asked for later. */
function unreadColumns({ unusedSiteColumn, unusedTtlColumn }: Profile): string[] {
  return [
    ["site", "sites", unusedSiteColumn],
    ["ttl", "lifetimes", unusedTtlColumn],
  ].flatMap(([role, what, column]) =>
    column === undefined
      ? []
      : `The log's column ${column} looks like ${what}, and the profile lacks it. To keep it, give ${option("columns", `${role}=${column}`)}.`,
  );
}
