import { checkWhole } from "../errors/check-range.js";
import { InputError } from "../errors/input-error.js";
import { Random } from "../math/random.js";
import { withRoom } from "../structures/grow.js";
import { MemorySpool, type Spool } from "../structures/spool.js";
import { type ColumnName, columnsIn, mapColumns } from "../workload/columns.js";
import { Pacer, type PacingOptions } from "../workload/pacer.js";
import { packNames } from "../workload/pack-names.js";
import { largestSizes, SAMPLE_REQUESTS, type SampledTrace } from "../workload/sampling.js";
import { type Profile, type Trace, type TraceFacts, type TraceStream, unpackName } from "../workload/trace.js";
import { summarizeTrace, traceWarnings } from "../workload/trace-summary.js";
import { TICKS } from "./codecs.js";
import { Gatherer } from "./gatherer.js";
import { type Draw, type Population, select } from "./selection.js";
import { SpooledLog } from "./time-order.js";

export interface ProfileOptions extends PacingOptions {
  /** The most requests to keep. Default 500,000. A log that has no more is kept whole. */
  readonly requests?: number;
  /** Leaves out the objects' names, the clients and the logs' names, so that the profile can be shared. */
  readonly anonymous?: boolean;
  /** Decides which objects are drawn. Default 1. */
  readonly seed?: number;
  /** Where the log is put aside for the second pass, at about 24 bytes a request. Default: in memory. */
  readonly spool?: Spool;
}

/** Reads a log of any length once, and gives a weighted sample of its objects with its true totals. */
export async function makeProfile(stream: TraceStream, options: ProfileOptions = {}): Promise<Profile> {
  const { requests: budget = SAMPLE_REQUESTS.usual, seed = 1, anonymous = false } = options;
  checkWhole("requests", budget, SAMPLE_REQUESTS.least, SAMPLE_REQUESTS.most);
  checkWhole("seed", seed, 0);
  const { facts } = stream;
  const pacer = new Pacer(options);
  const log = new SpooledLog(options.spool ?? new MemorySpool());
  const logged = new Set<ColumnName>();
  let counts = new Float64Array(0);
  let [read, placed] = [0, 0];
  for await (const chunk of stream) {
    const { length, object, site } = chunk;
    const columns = mapColumns(chunk, (values) => values);
    if (anonymous || facts.clients === 0) columns.client = undefined;
    for (const [name] of columnsIn(columns)) logged.add(name);
    log.add(columns, length);
    counts = withRoom(counts, facts.objects);
    countRequests(object, length, counts);
    if (site) placed += countPlaced(site, length);
    read += length;
    await pacer.reached({ stage: "reading", done: read });
  }

  const { requests, objects, format } = summarizeTrace(facts);
  if (placed > 0 && placed < requests) {
    throw new InputError(`${requests - placed} requests name no site. Fill in their column, or take those lines out.`);
  }
  const population = {
    requests: counts.subarray(0, objects),
    sizes: new Float64Array(objects).map((_, object) => facts.largestSize(object)),
    sites: facts.sites?.length ?? 0,
  };
  const isKept: Partial<Record<ColumnName, boolean>> = {
    object: false,
    time: facts.hasTimes,
    size: facts.hasSizes,
    site: placed > 0,
  };
  const outline = { requests, duration: log.end(), columns: [...logged].filter((name) => isKept[name] ?? true) };
  const isWhole = requests <= budget;
  const gatherer = new Gatherer(
    outline,
    population,
    isWhole ? everything(population) : select(population, budget, new Random(seed)),
  );
  for (const _ of log.inOrder((columns, from, to) => gatherer.take(columns, from, to))) {
    await pacer.reached({ stage: "replaying", done: gatherer.position, total: requests });
  }

  const { columns, sampling, start, survey, ...gathered } = gatherer.finish();
  const { position, reuse, ...usual } = columns;
  const { numbers } = sampling;
  const { time } = columns;
  const told = anonymous ? withoutNames(facts) : facts;
  const warnings = [...traceWarnings(told), ...(time ? survey.settle(time) : [])];
  if (time) for (let at = 0; at < time.length; at++) time[at] = toTick(time[at]);
  const { sites, logged: outcomes, unusedSiteColumn, unusedTtlColumn, readWith } = facts;
  return {
    ...{ requests: gathered.requests, objects: numbers.length, clients: anonymous ? 0 : facts.clients },
    ...(isWhole ? withLogNumbers(usual, numbers) : { ...columns, sampling }),
    names: packNames(
      { nameOf: (object) => (anonymous ? "" : facts.nameOf(isWhole ? object : numbers[object])) },
      0,
      numbers.length,
    ),
    ...{ sites, logged: outcomes, unusedSiteColumn, unusedTtlColumn, readWith, files: told.files },
    ...{ start: time && start, wholeSeconds: time !== undefined && survey.needsSpreading, anonymous },
    ...{ format, skipped: told.skipped, popularity: popularityOf(population), readerWarnings: told.warnings, warnings },
  };
}

/** The same sample as a profile's, of a trace in memory that has more than `budget` requests. */
export function sampleTrace(trace: Trace, budget: number, seed: number): SampledTrace {
  const { requests, objects, sites, names } = trace;
  const population = {
    requests: new Float64Array(objects),
    sizes: largestSizes(trace),
    sites: trace.site ? (sites?.length ?? 0) : 0,
  };
  countRequests(trace.object, requests, population.requests);
  const copied = columnsIn(trace).flatMap(([name]) => (name === "object" ? [] : name));
  const outline = { requests, duration: trace.time?.[requests - 1] ?? 0, columns: copied };
  const gatherer = new Gatherer(outline, population, select(population, budget, new Random(seed)));
  gatherer.take(trace, 0, requests);
  const { columns, sampling, requests: kept } = gatherer.finish();
  const { numbers } = sampling;
  const nameOf = (object: number): string => unpackName(names, numbers[object]);
  const sample = { requests: kept, objects: numbers.length, names: packNames({ nameOf }, 0, numbers.length), sampling };
  return { ...trace, ...columns, ...sample } as SampledTrace;
}

function toTick(seconds: number): number {
  return Math.round(seconds * TICKS) / TICKS;
}

function countRequests(object: Int32Array, length: number, counts: Float64Array): void {
  for (let at = 0; at < length; at++) counts[object[at]]++;
}

function countPlaced(site: Int32Array, length: number): number {
  let placed = 0;
  for (let at = 0; at < length; at++) if (site[at] >= 0) placed++;
  return placed;
}

function everything({ requests }: Population): Draw[] {
  return Array.from(requests, (to, object) => ({ object, weight: 1, group: 0, from: 0, counted: 0, to }));
}

/** A whole log keeps its objects' numbers, by which they are dealt to origins and servers. */
function withLogNumbers<Columns extends { object: Int32Array }>(columns: Columns, numbers: Int32Array): Columns {
  return { ...columns, object: columns.object.map((object) => numbers[object]) };
}

function popularityOf({ requests }: Population): Profile["popularity"] {
  const objects = new Map<number, number>();
  for (const count of requests) objects.set(count, (objects.get(count) ?? 0) + 1);
  return [...objects].sort(([a], [b]) => b - a);
}

/** A reader's warning may quote the log, so only their number is told. */
function withoutNames({ warnings, skipped }: TraceFacts): Pick<TraceFacts, "warnings" | "skipped" | "files"> {
  const count = warnings.length === 1 ? "a warning" : `${warnings.length} warnings`;
  return {
    warnings:
      warnings.length === 0 ? [] : [`Reading the log gave ${count}, which this anonymous profile does not keep.`],
    skipped: skipped.map(({ file: _, ...lines }) => lines),
  };
}
