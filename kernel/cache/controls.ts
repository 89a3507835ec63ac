// What the host does with a cache of this instance, which it knows by its address.
import { Column, FETCHED, OUTCOMES, SERVED } from "../../src/kernel/terms";
import { Table } from "../support/table";
import { LocalCache } from "./cache";
import { Requests } from "./request";

export function replayBlock(address: usize, block: Requests, length: i32, objects: i32, revalidates: bool): void {
  const cache = changetype<LocalCache>(address);
  if (cache.index.isDirect) cache.cover(objects);
  cache.replay(block, length, revalidates);
}

const counts = changetype<Table<i32>>(memory.data(OUTCOMES * sizeof<i32>()));

/**
 * Adds up the outcomes from `from` up to `to`, into `totals`: the requests of each `Outcome`, then the bytes that the
 * cache served, then those that it fetched.
 */
export function addOutcomes(block: Requests, from: i32, to: i32, totals: Table<f64>): void {
  const outcomes = block.column<u8>(Column.outcome);
  const sizes = block.column<f64>(Column.bytes);
  const weighted = block.has(Column.count);
  let served: f64 = 0;
  let fetched: f64 = 0;
  for (let at = from; at < to; at++) {
    const outcome = i32(outcomes[at]);
    const weight = block.valueOr<f64>(Column.byteCount, at, 1);
    if (weighted) totals[outcome] += block.column<f64>(Column.count)[at];
    else counts[outcome]++;
    served += f64((SERVED >> outcome) & 1) * weight * block.sent(at, sizes[at]);
    fetched += f64((FETCHED >> outcome) & 1) * weight * sizes[at];
  }
  for (let outcome = 0; outcome < OUTCOMES; outcome++) {
    totals[outcome] += f64(counts[outcome]);
    counts[outcome] = 0;
  }
  totals[OUTCOMES] += served;
  totals[OUTCOMES + 1] += fetched;
}

export function objectsIn(cache: usize): i32 {
  return changetype<LocalCache>(cache).count;
}

export function roomUsedIn(cache: usize): f64 {
  return changetype<LocalCache>(cache).used;
}

export function hasEvicted(cache: usize): bool {
  return changetype<LocalCache>(cache).hasEvicted;
}

export function purge(cache: usize): void {
  changetype<LocalCache>(cache).purge();
}

export function restart(cache: usize): void {
  changetype<LocalCache>(cache).restart();
}
