import { margin95 } from "../math/confidence.js";
import { mean } from "../math/statistics.js";
import { mapColumns, type RequestColumn } from "../workload/columns.js";
import { EVERY_GROUP, GROUPS, type SampledTrace } from "../workload/sampling.js";

/** A sample's bias is taken to be this share of what its groups add. Bias that grows as the weights' root gives about half. */
const BIAS_SHARE = 1 / 2;

/** The sample's groups, each as a thinner sample of the same log. They keep the objects' numbers. */
export function groupsOf(trace: SampledTrace): SampledTrace[] {
  const { requests, object, sampling } = trace;
  const { groups } = sampling;
  const lengths = new Int32Array(GROUPS + 1);
  for (let at = 0; at < requests; at++) lengths[groups[object[at]]]++;
  const rows = Array.from({ length: GROUPS }, (_, group) => new Int32Array(lengths[group] + lengths[EVERY_GROUP]));
  lengths.fill(0);
  for (let at = 0; at < requests; at++) {
    const group = groups[object[at]];
    if (group !== EVERY_GROUP) rows[group][lengths[group]++] = at;
    else for (let each = 0; each < GROUPS; each++) rows[each][lengths[each]++] = at;
  }
  const weights = sampling.weights.map((weight, number) => (groups[number] === EVERY_GROUP ? weight : GROUPS * weight));
  const thinner = { ...sampling, weights };
  return rows.map((own) => {
    const columns = mapColumns(trace, (values) => pick(values, own));
    return { ...trace, ...columns, requests: own.length, sampling: thinner };
  });
}

function pick(values: RequestColumn, rows: Int32Array): RequestColumn {
  const picked = values.slice(0, rows.length);
  for (let at = 0; at < rows.length; at++) picked[at] = values[rows[at]];
  return picked;
}

/** Half the width of a figure's 95 % interval, from its `value` in the whole sample and its values in the groups. */
export type MarginOf = (
  value: number | null | undefined,
  inGroups: readonly (number | null | undefined)[],
) => number | null;

/**
 * The method of random groups: Wolter, "Introduction to Variance Estimation". Their spread gives the part of the error
 * that is chance. A sample is also coarser than its log, which biases it. The groups are coarser still, so how far their
 * mean lies from the whole sample's value tells that part.
 */
export function marginsFor({ requests, object, sampling: { weights, groups } }: SampledTrace): MarginOf {
  // An object of weight w adds w² to the variance that the groups show, but only w (w − 1) to the sample's own.
  let [own, shown] = [0, 0];
  for (let at = 0; at < requests; at++) {
    const weight = weights[object[at]];
    own += weight * (weight - 1);
    if (groups[object[at]] !== EVERY_GROUP) shown += weight * weight;
  }
  const shrink = Math.sqrt(own / shown) || 0;
  return (value, inGroups) => {
    const known = inGroups.filter((each) => typeof each === "number");
    const chance = margin95(known);
    if (typeof value !== "number" || chance === null) return null;
    return shrink * (chance + Math.abs(mean(known) - value) * BIAS_SHARE);
  };
}
