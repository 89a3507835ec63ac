import type { DuplicateData } from "./duplicates.js";
import { meanDecay } from "./interval.js";
import { lateness } from "./joins.js";
import type { Cycle } from "./phases.js";

/** How many of one stream's Interests end in each way, in one cycle. Those that the PIT drops make up the `total`. */
export interface Fate {
  readonly total: number;
  /** q·N_j, φ_j and J_j. */
  readonly hits: number;
  readonly starts: number;
  readonly joins: number;
  /** The part of `joins` that gets Data. */
  readonly rescued: number;
  /** Their mean wait over E[d²]/E[d]. It is 1/2 for a Poisson stream. */
  readonly lateness: number;
}

/** The fate of all of stream j's Interests. */
export function fateOf(cycle: Cycle, j: number): Fate {
  const { succeeds } = cycle.conditions.download;
  const rescued = succeeds * cycle.keeping.followers[j];
  const joins = rescued + (1 - succeeds) * cycle.joins.countIfLost[j];
  return counted(cycle, j, cycle.keeping.stores * cycle.stay.hits[j], joins, rescued, lateness(cycle, j));
}

/** Without aggregation, the fate of those of child j's Interests that start its downloads, given that of `all`. */
export function fateOfFirsts(cycle: Cycle, j: number, all: Fate, data: DuplicateData): Fate {
  const { streams, download, room } = cycle.conditions;
  const { burst, trailing } = streams[j];

  // Each answer is followed by duplicates, which hit for as long as the object stays.
  const duplicateHits = all.hits > 0 ? trailing * meanDecay(burst.span / cycle.stay.length) : 0;
  const answeredByData = cycle.keeping.stores * (all.starts + cycle.joins.count[j]);
  const hits = Math.max(all.hits - answeredByData * duplicateHits, 0) / (1 + duplicateHits);

  // A joiner is forwarded. If that will bring nothing, the child's next Interest takes its place.
  const length = download.mean > 0 ? download.mean + download.variance / download.mean : 0;
  const rest = all.lateness * length;
  const succeeds = room * (data.fromNearest + data.fromFurther);
  const tries = 1 + (1 - succeeds) * burst.rate * rest * meanDecay(burst.rate * succeeds * rest);
  const joins = download.succeeds * cycle.joins.count[j] * tries;

  // Its own Data takes a round trip at least, unless a duplicate hits before.
  const beyond = Math.max(download.short - rest, 0);
  const late = length > 0 ? (rest + beyond * meanDecay(burst.rate * beyond)) / length : all.lateness;
  return counted(cycle, j, hits, joins, joins * succeeds, late);
}

function counted(cycle: Cycle, j: number, hits: number, joins: number, rescued: number, lateness: number): Fate {
  const starts = cycle.starts.share[j];
  const total = Math.max(starts / cycle.conditions.room + joins + hits, 1e-200);
  return { total, hits, starts, joins, rescued, lateness };
}
