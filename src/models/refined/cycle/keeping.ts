import { NO_BURST } from "./duplicates.js";
import { timeWaited } from "./joins.js";
import type { Conditions, Joins, Keeping, Starts } from "./phases.js";
import { keptShare } from "./starts.js";
import { sumOverStreams } from "./stream.js";

/** Phase 4. Without aggregation, every Interest that joins brings Data of its own, and so another chance of a copy. */
export function findKeeping(conditions: Conditions, starts: Starts, joins: Joins): Keeping {
  const { streams, download, placement, nearest, duplicateData } = conditions;
  const fromNearest = starts.eligible * placement.fromNearest;
  const fromFurther = starts.eligible * placement.fromFurther;
  const keeps = starts.eligible * keptShare(placement, nearest);
  if (duplicateData === undefined) {
    return { fromNearest, fromFurther, stores: download.succeeds * keeps, followers: joins.count, burst: NO_BURST };
  }

  // A child sends duplicates for as long as it waits.
  const followers = streams.map(({ fromConsumers, burst }, j) => {
    if (fromConsumers) return joins.count[j];
    const waited = starts.share[j] * download.mean + (1 - starts.share[j]) * timeWaited(download, joins, j);
    return joins.count[j] + burst.rate * waited;
  });
  const keptOfOne = duplicateData.fromNearest * fromNearest + duplicateData.fromFurther * fromFurther;

  // If the Data only passes through, those that are still on the child's link miss as well, and lengthen the burst.
  const passes = (1 - keeps) / (1 + sumOverStreams(streams, followers) * keptOfOne);
  let tail = 0;
  for (let j = 0; j < streams.length; j++) {
    followers[j] += passes * (starts.share[j] + joins.count[j]) * streams[j].trailing;
    tail += passes * streams[j].copies * starts.share[j] * streams[j].burst.span;
  }

  const duplicates = sumOverStreams(streams, followers);
  const chances = duplicates * keptOfOne;
  return {
    fromNearest: (fromNearest + chances) / (1 + chances),
    fromFurther: (fromFurther + chances) / (1 + chances),
    stores: (download.succeeds * (keeps + chances)) / (1 + chances),
    followers,
    burst: { rate: download.mean + tail > 0 ? duplicates / (download.mean + tail) : 0, span: download.short + tail },
  };
}
