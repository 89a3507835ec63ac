// node bench/freshness.js [REQUESTS]: real nginx and Varnish servers beside simulate and calibrate. The requests are
// the first of the log that BENCH_LOG names, or else generated. It needs cc, nginx and varnishd on the PATH.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { calibrate, collectTrace, compile, parseScenario, simulate, syntheticStream } from "../dist/index.js";
import { openTrace } from "../dist/node/index.js";
import { serve } from "./clocked-servers.js";
import { printTable, scratch } from "./measure.js";

const MOST_REQUESTS = Number(process.argv[2] ?? 40_000);
const SITES = ["L1-1", "L1-2", "L1-3"];
/** `share` is the cache's size, of the bytes of all objects. `twoWords` logs stale answers as hits, as varnishncsa does. */
const EXPERIMENTS = [
  { server: "nginx", ttl: 600 },
  { server: "nginx", ttl: 600, stale: 60 },
  { server: "nginx", ttl: 3600, revalidate: true },
  { server: "nginx", ttl: 600, uses: 2 },
  { server: "nginx", ttl: 600, shield: true },
  { server: "Varnish", ttl: 120, stale: 10, twoWords: true },
  { server: "Varnish", ttl: 600, shield: true },
  { server: "Varnish", ttl: 86_400, share: 0.1 },
];

/** In whole seconds, with one size for each object, and with each client at one site. */
async function readRequests() {
  const { BENCH_LOG } = process.env;
  const stream = BENCH_LOG ? openTrace(BENCH_LOG) : syntheticStream({ requests: MOST_REQUESTS, rate: 1 });
  const { object, time, client } = await collectTrace(stream);
  if (time === undefined) throw new Error(`${BENCH_LOG} has no times`);
  return Array.from(object.subarray(0, MOST_REQUESTS), (number, at) => ({
    time: Math.floor(time[at]),
    url: `/object/${number}`,
    size: stream.facts.largestSize(number) || 1,
    site: SITES[(client?.[at] ?? at) % SITES.length],
  }));
}

function logOf(rows, bySite) {
  const path = join(scratch, "log.csv");
  writeFileSync(path, [Object.keys(rows[0]), ...rows.map(Object.values)].join("\n"));
  return openTrace(path, { columns: bySite ? { site: "site" } : undefined });
}

async function predict(requests, { server, ttl, stale = 0, revalidate = false, uses, shield, size = 4e9 }) {
  const scenario = parseScenario({
    topology: shield ? { tree: { arity: SITES.length, levels: 2 } } : { line: 1 },
    links: { delay: 0 },
    demand: { trace: "log.csv" },
    caches: { size: `${size}B`, admission: uses ? { name: "min-uses", uses } : "all" },
    freshness: { ttl: `${ttl}s`, stale: `${stale}s`, revalidate, age: server === "nginx" ? "reset" : "carried" },
  });
  const trace = await collectTrace(logOf(requests, shield));
  // The servers' clock stood still within each second, so the requests are not spread over it.
  const time = Float64Array.from(requests, (request) => request.time);
  const { network, levels } = simulate(compile(scenario, { trace: { ...trace, time } }));
  const bytes = requests.reduce((total, request) => total + request.size, 0);
  return {
    hits: (shield ? levels[0] : network).hitRatio * requests.length,
    originRequests: network.originRatio * requests.length,
    originBytes: (1 - network.byteOffload) * bytes,
  };
}

const whole = (value) => Math.round(value).toLocaleString("en");
const percent = (share) => `${(100 * share).toFixed(2)}%`;
const settingsText = ({ ttl, stale, revalidate, uses, size, shield }) =>
  [
    ttl && `ttl ${ttl} s`,
    stale && `stale ${stale} s`,
    revalidate && "revalidate",
    uses && `min-uses ${uses}`,
    size && `${(size / 1e6).toPrecision(3)} MB`,
    shield && "3 edges and a shield",
  ]
    .filter(Boolean)
    .join(", ");

const requests = await readRequests();
const footprint = [...new Map(requests.map(({ url, size }) => [url, size])).values()].reduce((a, b) => a + b);
const [predictions, calibrations] = [[], []];
for (const experiment of EXPERIMENTS) {
  const settings = { ...experiment, size: experiment.share && Math.round(experiment.share * footprint) };
  const { statuses, ...counts } = await serve(requests, settings);
  const measured = { hits: statuses.filter((status) => status === "HIT" || status === "STALE").length, ...counts };
  const predicted = await predict(requests, settings);
  const both = (figure) => `${whole(measured[figure])} / ${whole(predicted[figure])}`;
  const named = { server: settings.server, settings: settingsText(settings) };
  predictions.push({
    ...named,
    "edge hits": both("hits"),
    "origin requests": both("originRequests"),
    "origin bytes": both("originBytes"),
  });

  const logged = (status) => (settings.twoWords && status === "STALE" ? "HIT" : status);
  const found = await calibrate(
    logOf(
      requests.map((row, at) => ({ ...row, cache_status: logged(statuses[at]) })),
      settings.shield,
    ),
  );
  const text = settingsText({ ...found, uses: found.admission?.parameters.uses });
  calibrations.push({
    ...named,
    "calibrate finds": `${text}${found.rules.length > 0 ? ", and rules" : ""}${found.explained ? "" : " (does not explain the log)"}`,
    agreement: percent(found.agreement),
  });
}
printTable(`${whole(requests.length)} requests: measured / predicted`, predictions);
printTable("From the edges' own hits and misses", calibrations);
