// What replay and the simulator have in common when they serve a profile.
import { InputError } from "../errors/input-error.js";
import { option } from "../errors/option.js";
import type { Block } from "../kernel/block.js";
import { Column } from "../kernel/terms.js";
import type { SomeColumns } from "../workload/columns.js";
import type { SampledTrace } from "../workload/sampling.js";
import { indexAt } from "./positions.js";
import { LEAD_IN } from "./reuse.js";

/** With fewer sampled requests than this, figures and their margins are mostly chance. */
const FEW_REQUESTS = 1000;

/** Gives the kernel what it needs to know of a weighed sample's requests `from` up to `to`. A log has nothing to add. */
export function writeWeights(
  block: Block,
  { weight, count, byteCount, position }: SomeColumns,
  from: number,
  to: number,
): void {
  if (!(weight && count && byteCount && position)) return;
  block.set(Column.weight, weight.subarray(from, to));
  block.set(Column.count, count.subarray(from, to));
  block.set(Column.byteCount, byteCount.subarray(from, to));
  block.set(Column.position, position.subarray(from, to));
}

/** The reason to refuse `what` on an anonymous profile. */
export function withoutNames(what: string): string {
  return `${what} goes by the objects' names, and this profile is anonymous. Use one that was made with names, or the log.`;
}

/** Refuses to measure the log's requests `from` up to `to` if the sample has none of them. Returns warnings. */
export function checkMeasured(trace: SampledTrace, from: number, to: number): string[] {
  let sampled = 0;
  for (let at = indexAt(trace, from), end = indexAt(trace, to); at < end && sampled < FEW_REQUESTS; at++) {
    if (trace.reuse[at] !== LEAD_IN) sampled++;
  }
  const advice = `Measure more of the log (${option("warmup")}), or use a larger sample.`;
  const has = `has ${sampled === 0 ? "none" : `only ${sampled}`} of the ${to - from} requests that are measured`;
  if (sampled === 0) throw new InputError(`the sample ${has}. ${advice}`);
  return sampled < FEW_REQUESTS ? [`The sample ${has}, so its figures are rough. ${advice}`] : [];
}

/** A warning for caches that each hold about `held` of the sample's objects, and should hold `least`. */
export function tooFewHeld(
  which: string,
  caches: readonly { readonly held: number; readonly least: number }[],
): string[] {
  if (caches.length === 0) return [];
  const { held, least } = caches.reduce((worst, each) =>
    each.held / each.least < worst.held / worst.least ? each : worst,
  );
  const subject = caches.length === 1 ? `The cache ${which} holds` : `The caches ${which} hold`;
  return [
    `${subject} too few sampled objects (${caches.length === 1 ? "about" : "down to"} ${Number(held.toPrecision(2))}), ` +
      `so figures may be off by more than their margins. That takes a sample ${Math.ceil(least / held)} times as large, or the log itself.`,
  ];
}
