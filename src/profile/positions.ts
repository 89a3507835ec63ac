// Between a sample's requests and places in its log. The requests between two sampled ones are taken to be evenly spaced.
import type { SampledTrace } from "../workload/sampling.js";

/** The first of a sample's requests that is at or after `position` in the log. */
export function indexAt({ position: positions, requests }: SampledTrace, position: number): number {
  return firstAtLeast(positions, requests, position);
}

/** The time of the log's request at `position`. `time` is the sample's column. */
export function timeAt(trace: SampledTrace, time: Float64Array, position: number): number {
  const [before, after] = neighbours(trace, time, indexAt(trace, position));
  const share = (position - before.position) / (after.position - before.position) || 0;
  return before.time + share * (after.time - before.time);
}

/** How many of the log's requests came before `seconds`. */
export function positionAt(trace: SampledTrace, time: Float64Array, seconds: number): number {
  const [before, after] = neighbours(trace, time, firstAtLeast(time, trace.requests, seconds));
  const share = Math.min(1, (seconds - before.time) / (after.time - before.time) || 0);
  return Math.ceil(before.position + share * (after.position - before.position));
}

/** The sample's request at `index` and the one before it, or else the log's first and last. */
function neighbours({ requests, position, sampling: { log } }: SampledTrace, time: Float64Array, index: number) {
  const last = { position: log.requests - 1, time: Math.max(log.duration, time[requests - 1]) };
  return [
    index === 0 ? { position: 0, time: 0 } : { position: position[index - 1], time: time[index - 1] },
    index === requests ? last : { position: position[index], time: time[index] },
  ];
}

/** The first of `length` values that is at least `value`, or else `length`. */
export function firstAtLeast(ascending: Float64Array, length: number, value: number): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
