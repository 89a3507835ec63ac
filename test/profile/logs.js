import { collectTrace, compile, makeProfile, parseScenario, readTrace } from "../../src/index.js";
import { csvOf, requestsOf } from "../calibrate/logging-cache.js";

export const FIELDS = ["time", "name", "size", "site"];
export const SITES = ["L1-1", "L1-2", "L1-3"];

/** A log of three sites that is long enough to sample: some of its objects have thousands of requests. */
export const lines = requestsOf({ requests: 60_000, objects: 12_000, zipf: 0.9, sites: SITES }).map((line) => ({
  ...line,
  time: Number(line.time.toFixed(3)),
}));

export function streamOfText(text, options) {
  return readTrace([{ name: "logs/day.csv", bytes: new Blob([text]).stream() }], options);
}

export function streamOf(rows, fields = FIELDS) {
  return streamOfText(csvOf(rows, fields), fields.includes("site") ? { columns: { site: "site" } } : {});
}

export const profileOf = (rows, options, fields) =>
  makeProfile(streamOf(rows, fields), { requests: 12_000, ...options });
export const traceOf = (rows, fields) => collectTrace(streamOf(rows, fields));

/** Three edges and a shield, with links that take no time. */
export function cdn(trace, { caches, ...scenario } = {}) {
  const usual = { topology: { tree: { arity: 3, levels: 2 } }, links: { delay: 0 }, demand: { trace: "day.csv" } };
  return compile(parseScenario({ ...usual, caches: { size: ["5MB", "20MB"], ...caches }, ...scenario }), { trace });
}

export const total = (rows, valueIn) => rows.reduce((sum, row) => sum + valueIn(row), 0);
