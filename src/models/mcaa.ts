import { onlyLruWithPits } from "./assumptions.js";
import { MultiCacheApproximation, mca, solveMultiCache } from "./mca.js";
import type { Model } from "./model.js";
import type { Hop } from "./stations.js";

// Nakamura and Ohsaki name MCAA, the multi-cache with aggregation approximation of Wang et al., "Approximate Models for
// CCN Data Transfer in General Topology", but do not give its equations, and we have seen only that paper's abstract.
// This is our reading: MCA's hit probabilities, with its misses split as Dabirmoghaddam et al.'s Eqs. (4) and (5) do.

export const mcaa: Model = {
  name: "mcaa",
  description: "mca with PITs: our reading of Wang et al.'s multi-cache with aggregation approximation",
  numbersPerClass: mca.numbersPerClass + 1,
  resolution: mca.resolution,
  objection: onlyLruWithPits,
  solve: (problem) => solveMultiCache("mcaa", problem, new WithAggregation(problem)),
};

class WithAggregation extends MultiCacheApproximation {
  /** d: the link's round trip plus the next router's delay, which Wang et al. call the virtual round-trip time. */
  private readonly downloadDelay = this.miss.map(({ length }) => new Float64Array(length));

  /** Each Interest that is forwarded is joined by r·d others. */
  override forward(hop: Hop): void {
    super.forward(hop);
    const { requests, aggregated, forwarded } = this.traffic[hop.station.index];
    const d = this.downloadDelay[hop.station.index];
    for (let k = hop.from; k < hop.to; k++) {
      forwarded[k] /= 1 + requests[k] * d[k];
      aggregated[k] = forwarded[k] * requests[k] * d[k];
    }
  }

  /** The first of them waits d, and the others d/2. */
  override respond({ station, parent, link, from, to }: Hop): void {
    const { requests, delay, forwarded, pitEntries } = this.traffic[station.index];
    for (let k = from; k < to; k++) {
      const d = 2 * link.delay + (parent ? this.traffic[parent.station.index].delay[k] : 0);
      const joiners = requests[k] * d;
      this.downloadDelay[station.index][k] = d;
      delay[k] = (this.miss[station.index][k] * d * (1 + joiners / 2)) / (1 + joiners);
      pitEntries[k] = forwarded[k] * d;
    }
  }
}
