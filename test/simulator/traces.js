import fc from "fast-check";
import { Random } from "../../src/math/random.js";
import { packNames } from "../../src/workload/pack-names.js";
import { networkOf } from "../networks.js";

/** Requests in whole seconds from 0, for objects of unequal size, some of which have none logged. */
export function requestsOf(seed, { length = 400, objects = 40, clients = 3, largest = 300 } = {}) {
  const random = new Random(seed);
  const numbers = new Map();
  const sizes = Array.from({ length: objects }, () => Math.floor(largest * random.uniform() ** 3));
  let time = 0;
  return Array.from({ length }, (_, at) => {
    const rank = Math.floor(objects * random.uniform() ** 2);
    if (!numbers.has(rank)) numbers.set(rank, numbers.size);
    time += at === 0 ? 0 : random.below(3);
    return { time, object: numbers.get(rank), size: sizes[rank], client: at < clients ? at : random.below(clients) };
  });
}

export const seeds = fc.nat(1e6);
export const nameOf = (object) => `http://site.example/${object % 2 === 0 ? "img" : "api"}/${object}`;

/** `rows` as a trace in memory. Further keys of theirs, such as `ttl`, become columns too. */
export function traceOf(rows) {
  const column = (key) =>
    (["object", "client", "site"].includes(key) ? Int32Array : Float64Array).from(rows, (row) => row[key]);
  const count = (key) => 1 + rows.reduce((most, row) => Math.max(most, row[key] ?? -1), -1);
  const columns = Object.fromEntries(Object.keys(rows[0]).map((key) => [key, column(key)]));
  const [objects, clients] = [count("object"), count("client")];
  return {
    requests: rows.length,
    objects,
    clients,
    ...columns,
    names: packNames({ nameOf }, 0, objects),
    warnings: [],
  };
}

/** The same as a stream, for `replay`. */
export function streamOf(rows) {
  const { requests, objects, names, warnings, clients, ...columns } = traceOf(rows);
  const largest = [];
  for (const { object, size } of rows) largest[object] = Math.max(largest[object] ?? 0, size);
  const largestSize = (object) => largest[object] ?? 0;
  const facts = { format: "test", requests, objects, clients, hasSizes: true, hasTimes: true, skipped: [], warnings };
  return {
    facts: { ...facts, largestSize, nameOf },
    async *[Symbol.asyncIterator]() {
      yield { length: requests, ...columns };
    },
  };
}

/** A network under `rows`, whose links take no time unless the scenario says so. */
export function tracedNetwork(rows, scenario = {}) {
  const demand = { trace: "test.log", ...scenario.demand };
  return networkOf({ links: { delay: 0 }, catalog: {}, ...scenario, demand }, { trace: traceOf(rows) });
}
