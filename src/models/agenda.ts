import type { Problem, Traffic } from "./model.js";
import { sumOverObjects } from "./popularity-classes.js";
import type { Station } from "./stations.js";

const SIGNS = 4;

/**
 * Says which stations are worth solving again. In a large network most settle long before the last few do, and
 * leaving them alone keeps the cost in proportion to the network.
 */
export class Agenda {
  /** For each station, the figures of `readSigns` as its last visit found them. */
  private readonly seen: Float64Array;
  private readonly signs = new Float64Array(SIGNS);

  constructor(
    private readonly problem: Problem,
    private readonly traffic: readonly Traffic[],
  ) {
    this.seen = new Float64Array(SIGNS * traffic.length).fill(Number.NaN);
  }

  /** Whether anything at `station` has moved by the share `tolerance` since this last said so. */
  isDue(station: Station, tolerance: number): boolean {
    const { signs, seen } = this;
    const first = SIGNS * station.index;
    this.readSigns(station);
    const due = signs.some((sign, at) => !(Math.abs(sign - seen[first + at]) <= tolerance * sign));
    if (due) seen.set(signs, first);
    return due;
  }

  /** What comes from below, what the station made of it, how long its downloads take, and how they fare above. */
  private readSigns({ index, hops }: Station): void {
    const { traffic, signs } = this;
    const { classes } = this.problem;
    let [arriving, missedAbove] = [0, 0];
    for (const { children, parent, from, to } of hops) {
      for (const { station, copies } of children) {
        arriving += copies * sumOverObjects(classes, traffic[station.index].forwarded, from, to);
      }
      if (parent) missedAbove += sumOverObjects(classes, traffic[parent.station.index].forwarded, from, to);
    }
    signs[0] = arriving;
    signs[1] = sumOverObjects(classes, traffic[index].forwarded);
    signs[2] = sumOverObjects(classes, traffic[index].pitEntries);
    signs[3] = missedAbove;
  }
}
