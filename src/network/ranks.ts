import { InputError } from "../errors/input-error.js";
import { option } from "../errors/option.js";
import type { Network } from "./network.js";

/** The distinct `ranks`, each of which must name an object of the network's demand. */
export function checkRanks({ demand }: Network, ranks: readonly number[]): number[] {
  if (demand.kind === "trace") {
    if (ranks.length === 0) return [];
    throw new InputError(
      `ranks are places in a catalogue, and this scenario's demand is a trace. Leave out ${option("ranks")}.`,
    );
  }
  const { objects } = demand.catalog;
  const stray = ranks.find((rank) => !Number.isInteger(rank) || rank < 1 || rank > objects);
  if (stray !== undefined) throw new InputError(`there is no rank ${stray}: ranks run from 1 to ${objects}.`);
  return [...new Set(ranks)];
}
