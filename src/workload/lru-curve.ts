import { withRoom } from "../structures/grow.js";
import { StackDistances } from "../structures/stack-distances.js";
import type { Batch } from "./batch.js";

export interface CurveOutcome {
  /** Element `size` is the hits, after the warm-up, of an LRU cache of that many objects; up to all there are. */
  readonly hitsBySize: Float64Array;
}

/** Every LRU cache at once, on their way through a trace. */
export class CurveRun {
  private readonly distances = new StackDistances();
  /** Requests by stack distance. */
  private histogram = new Float64Array(1);
  private objects = 0;

  constructor(private readonly warmup = 0) {}

  serve({ first, length, object, objects }: Batch): void {
    this.objects = objects;
    this.distances.reserve(objects);
    this.histogram = withRoom(this.histogram, objects + 1);
    const { distances, histogram } = this;
    const warming = Math.min(length, Math.max(0, this.warmup - first));
    for (let at = 0; at < warming; at++) distances.request(object[at]);
    for (let at = warming; at < length; at++) histogram[distances.request(object[at])]++;
  }

  finish(): CurveOutcome {
    const hitsBySize = new Float64Array(this.objects + 1);
    for (let size = 1; size <= this.objects; size++) hitsBySize[size] = hitsBySize[size - 1] + this.histogram[size];
    return { hitsBySize };
  }
}

/** Whole sizes from 1 to `objects`, evenly spaced in their logarithm, and among them every power of ten. */
export function logarithmicSizes(objects: number, perDecade: number): number[] {
  const steps = Math.ceil(perDecade * Math.log10(objects));
  const sizes = Array.from({ length: steps }, (_, step) => Math.round(10 ** (step / perDecade)));
  return [...new Set([...sizes, objects])];
}
