import { InputError } from "../errors/input-error.js";
import {
  blankColumn,
  type ColumnName,
  columnNames,
  mapColumns,
  type RequestColumn,
  type SomeColumns,
} from "./columns.js";
import { packNames } from "./pack-names.js";
import { describeSkipped, type Trace, type TraceStream } from "./trace.js";
import { settleTimes } from "./trace-times.js";

/** At 24 bytes each, and as much again while they are sorted, these take about 5 GB. */
const MAX_TRACE_REQUESTS = 100_000_000;

export interface CollectOptions {
  /** A longer trace is refused as soon as it passes this. */
  readonly maxRequests?: number;
}

/**
 * Reads a whole trace into memory, to drive a network, and sorts it by time. Ties keep the log's order. A profile is
 * given as it is.
 */
export async function collectTrace(stream: TraceStream, options: CollectOptions = {}): Promise<Trace> {
  const profile = await stream.profile?.();
  if (profile) return profile;
  const { facts } = stream;
  const parts = await copyChunks(stream, options.maxRequests ?? MAX_TRACE_REQUESTS);
  const { requests, objects, clients } = facts;
  const loggedTime = facts.hasTimes ? join("time", parts, requests) : undefined;
  const order = loggedTime && timeOrder(loggedTime);

  const isWanted: Partial<Record<ColumnName, boolean>> = {
    object: true,
    time: false,
    size: facts.hasSizes,
    client: clients > 0,
  };
  const others = columnNames.filter((name) => isWanted[name] ?? parts.some((part) => part[name] !== undefined));
  const columns: SomeColumns = Object.fromEntries(
    others.map((name) => [name, reorder(join(name, parts, requests), order)]),
  );
  const object = columns.object as Int32Array;
  const { size } = columns;
  const time = loggedTime && reorder(loggedTime, order);
  const start = time?.[0];
  if (time !== undefined) for (let i = requests - 1; i >= 0; i--) time[i] -= time[0];
  if (size !== undefined) for (let i = 0; i < requests; i++) size[i] ||= facts.largestSize(object[i]);

  const warnings = [...facts.warnings, ...facts.skipped.map(describeSkipped), ...(time ? settleTimes(time) : [])];
  const { sites, logged, unusedSiteColumn, unusedTtlColumn, files } = facts;
  const told = { sites, logged, unusedSiteColumn, unusedTtlColumn, files, start };
  return {
    requests,
    objects,
    clients,
    ...columns,
    object,
    time,
    ...told,
    names: packNames(facts, 0, objects),
    warnings,
  };
}

type Part = SomeColumns & { readonly length: number };

async function copyChunks(stream: TraceStream, maxRequests: number): Promise<Part[]> {
  const parts: Part[] = [];
  let requests = 0;
  for await (const chunk of stream) {
    const { length } = chunk;
    requests += length;
    if (requests > maxRequests) {
      const limit = `the trace has more than ${maxRequests} requests, the most that are held in memory`;
      throw new InputError(`${limit}. Make a profile of it, which takes a log of any length, and use that.`);
    }
    parts.push({ length, ...mapColumns(chunk, (values) => values.slice(0, length)) });
  }
  return parts;
}

/** Takes one column out of `parts`, so that their memory can be freed. */
function join<Name extends ColumnName>(name: Name, parts: readonly Part[], requests: number): RequestColumn<Name> {
  const whole = blankColumn(name, requests);
  let at = 0;
  for (const part of parts) {
    whole.set(part[name] ?? [], at);
    part[name] = undefined;
    at += part.length;
  }
  return whole;
}

/**
 * The positions in order of time, or nothing if they are in order already. A merge sort, because it is stable, is
 * quick on a log that is nearly in order, and unlike the built-in sort keeps off the JavaScript heap.
 */
export function timeOrder(time: Float64Array): Int32Array | undefined {
  if (time.every((value, i) => i === 0 || time[i - 1] <= value)) return undefined;
  const order = new Int32Array(time.length).map((_, i) => i);
  const spare = new Int32Array(time.length);
  for (let width = 1; width < time.length; width *= 2) {
    for (let middle = width; middle < time.length; middle += 2 * width) {
      if (time[order[middle - 1]] <= time[order[middle]]) continue;
      const end = Math.min(middle + width, time.length);
      for (let i = 0; i < width; i++) spare[i] = order[middle - width + i];
      for (let left = 0, right = middle, to = middle - width; left < width; to++) {
        order[to] = right < end && time[order[right]] < time[spare[left]] ? order[right++] : spare[left++];
      }
    }
  }
  return order;
}

export function reorder<T extends RequestColumn>(column: T, order: Int32Array | undefined): T {
  return order === undefined ? column : (column.map((_, i) => column[order[i]]) as T);
}
