import type { SampleFacts } from "../workload/sampling.js";
import { formatQuantity } from "./quantity.js";

const counted = (count: number): string => formatQuantity(count, "count");

/** Whether the log was short enough to be taken whole. */
export function isWhole({ requests, logRequests }: SampleFacts): boolean {
  return requests === logRequests;
}

/** One sentence for a result that was worked out from a sample. */
export function describeSample(sample: SampleFacts): string {
  const share = `${Number(((100 * sample.requests) / sample.logRequests).toPrecision(2))}%`;
  return `These are estimates from a sample: ${counted(sample.requests)} of the log's ${counted(sample.logRequests)} requests (${share}).`;
}
