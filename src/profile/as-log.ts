// A profile in the forms that those who read logs know.
import { InputError } from "../errors/input-error.js";
import { mapColumns } from "../workload/columns.js";
import { largestSizes, wholeOf } from "../workload/sampling.js";
import { type Profile, type TraceChunk, type TraceFacts, type TraceStream, unpackName } from "../workload/trace.js";
import { summarizeTrace, type TraceSummary } from "../workload/trace-summary.js";
import { withoutNames } from "./serving.js";

/** The profile that `source` is or holds; nothing for a log. */
export async function profileIn(source: TraceStream | Profile): Promise<Profile | undefined> {
  return "facts" in source ? source.profile?.() : source;
}

/** The facts of the requests that a profile holds. */
export function factsOf(profile: Profile): TraceFacts {
  const { format, requests, objects, clients, skipped, sites, logged, unusedSiteColumn, unusedTtlColumn } = profile;
  const largest = largestSizes(profile);
  return {
    ...{ format, requests, objects, clients, skipped, sites, logged, unusedSiteColumn, unusedTtlColumn },
    hasSizes: profile.size !== undefined,
    hasTimes: profile.time !== undefined,
    warnings: profile.readerWarnings,
    largestSize: (object) => largest[object],
    nameOf(object) {
      if (profile.anonymous) throw new InputError(withoutNames("a policy"));
      return unpackName(profile.names, object);
    },
  };
}

/** What results say of the log that a profile was made from. */
export function summarizeLog(profile: Profile): TraceSummary {
  const { requests, objects } = wholeOf(profile);
  return summarizeTrace({ ...profile, requests, objects });
}

/** Seconds from the first request, as they were logged. */
export function loggedSeconds({ time, wholeSeconds }: Profile): Float64Array | undefined {
  return wholeSeconds ? time?.map(Math.floor) : time;
}

/** A profile that holds all of its log, as that log in order of time. */
export function streamOf(profile: Profile): TraceStream {
  const { requests: length, start = 0 } = profile;
  const chunk: TraceChunk = {
    ...mapColumns(profile, (values) => values),
    length,
    object: profile.object,
    size: profile.size ?? new Float64Array(length),
    time: loggedSeconds(profile)?.map((seconds) => start + seconds) ?? new Float64Array(length),
    client: profile.client ?? new Int32Array(length),
  };
  return {
    facts: factsOf(profile),
    async *[Symbol.asyncIterator]() {
      yield chunk;
    },
  };
}
