import { CacheStatus } from "../kernel/scan-terms.js";
import { sum } from "../math/statistics.js";
import { blankColumn, type ColumnName, type columnsIn, type SomeColumns } from "../workload/columns.js";
import type { Cells, Sampling } from "../workload/trace.js";
import { TimeSurvey } from "../workload/trace-times.js";
import { LEAD_IN, ReuseClasses } from "./reuse.js";
import type { Draw, Population } from "./selection.js";

/** A log's totals are kept for at most this many stretches, and for fewer where it has many sites. */
const MOST_STRETCHES = 1024;
const MOST_CELLS = 2 ** 16;
/** A stretch has at least about this many sampled requests. */
const LEAST_IN_STRETCH = 256;

/** What the gatherer keeps for each object of the log, side by side, since it reads them together. */
const [LAST_POSITION, LAST_TIME, REQUESTS_SEEN, NEXT_DRAW] = [0, 1, 2, 3];
const FIELDS = 4;
const NONE = -1;

/** What is known of a log before its second pass. */
export interface LogOutline {
  readonly requests: number;
  /** Seconds from its first request to its last. */
  readonly duration: number;
  /** The columns that the sample is to have, beside `object`. */
  readonly columns: readonly ColumnName[];
}

/** A sample's requests, with what makes them stand for their log. */
export interface Gathered {
  readonly requests: number;
  readonly columns: SomeColumns & { object: Int32Array };
  readonly sampling: Sampling;
  /** The time of the log's first request, from which the sample's times count. */
  readonly start: number;
  readonly survey: TimeSurvey;
}

/** The second pass over a log, in order of time. It keeps the requests of what was drawn, and counts all. */
export class Gatherer {
  /** Requests taken so far. */
  position = 0;
  private kept = 0;
  private start: number | undefined;
  private readonly survey = new TimeSurvey();
  private readonly objects: Float64Array;
  private readonly reuse: ReuseClasses;
  private readonly cells: Cells;
  private readonly sample: Required<Pick<SomeColumns, "object" | "position" | "reuse">>;
  private readonly copied: ReturnType<typeof columnsIn>;
  /** The draws in order of their first request, and each draw's place there. */
  private readonly met: Draw[] = [];
  private readonly places: Int32Array;

  constructor(
    private readonly log: LogOutline,
    private readonly population: Population,
    private readonly draws: readonly Draw[],
  ) {
    const length = sum(draws.map(({ from, to }) => to - from));
    this.objects = new Float64Array(FIELDS * population.requests.length).fill(NONE);
    for (let draw = draws.length - 1; draw >= 0; draw--) this.objects[FIELDS * draws[draw].object + NEXT_DRAW] = draw;
    this.places = new Int32Array(draws.length).fill(NONE);
    this.sample = { object: new Int32Array(length), position: new Float64Array(length), reuse: new Uint8Array(length) };
    this.copied = log.columns.map((name) => [name, blankColumn(name, length)]);

    this.reuse = new ReuseClasses(log.requests, log.columns.includes("cache"));
    const classes = this.reuse.count;
    const width = classes * Math.max(1, population.sites);
    const stretches = Math.max(1, Math.floor(Math.min(MOST_STRETCHES, MOST_CELLS / width, length / LEAST_IN_STRETCH)));
    const stride = Math.ceil(log.requests / stretches);
    const count = width * Math.ceil(log.requests / stride);
    this.cells = { stride, classes, requests: new Float64Array(count), bytes: new Float64Array(count) };
  }

  /** Takes the log's next requests. Every request has a site, if any has. */
  take(columns: SomeColumns, from: number, to: number): void {
    const { objects, cells, survey } = this;
    const { stride, classes } = cells;
    const { time, size, sent, site, cache, ttl } = columns;
    const object = columns.object as Int32Array;
    const sites = Math.max(1, this.population.sites);
    this.start ??= time?.[from] ?? 0;
    const { start, log } = this;
    const rate = log.duration > 0 ? (log.requests - 1) / log.duration : 0;
    for (let at = from; at < to; at++) {
      const position = this.position++;
      const own = FIELDS * object[at];
      const last = objects[own + LAST_POSITION];
      const status = cache === undefined ? CacheStatus.unknown : cache[at];
      const now = time === undefined ? 0 : time[at] - start;
      // Copies are evicted as requests pass, and expire as time does. So in a lull, the gap goes by the mean rate.
      const gap = last === NONE ? 0 : Math.max(position - last, rate * (now - objects[own + LAST_TIME]));
      const reuse = this.reuse.of(gap, status, ttl === undefined ? Infinity : ttl[at]);
      objects[own + LAST_POSITION] = position;
      objects[own + LAST_TIME] = now;
      survey.add(now);

      const cell = (Math.floor(position / stride) * sites + (site === undefined ? 0 : site[at])) * classes + reuse;
      cells.requests[cell]++;
      if (sent !== undefined && sent[at] >= 0) cells.bytes[cell] += sent[at];
      else if (size !== undefined) cells.bytes[cell] += size[at] || this.population.sizes[object[at]];
      if (objects[own + NEXT_DRAW] !== NONE) this.consider(columns, at, own, reuse);
    }
  }

  finish(): Gathered {
    const { log, population, cells, met, survey, start = 0 } = this;
    const columns: Gathered["columns"] = { ...this.sample, ...Object.fromEntries(this.copied) };
    const { object, time, size } = columns;
    for (let at = 0; at < object.length; at++) {
      if (time) time[at] -= start;
      if (size) size[at] ||= population.sizes[met[object[at]].object];
    }
    const objects = population.requests.length;
    const sampling = {
      log: { requests: log.requests, objects, footprint: sum(population.sizes), duration: time ? survey.latest : 0 },
      cells,
      weights: Int32Array.from(met, ({ weight }) => weight),
      groups: Uint8Array.from(met, ({ group }) => group),
      numbers: Int32Array.from(met, (draw) => draw.object),
    };
    return { requests: object.length, columns, sampling, start, survey };
  }

  /** Keeps a request for an object that has a draw ahead, if it falls into that. `own` is where the object's fields are. */
  private consider(columns: SomeColumns, at: number, own: number, reuse: number): void {
    const { objects, draws, sample, places } = this;
    const number = objects[own + NEXT_DRAW];
    const draw = draws[number];
    const request = ++objects[own + REQUESTS_SEEN];
    if (request < draw.from) return;
    if (request === draw.to - 1)
      objects[own + NEXT_DRAW] = draws[number + 1]?.object === draw.object ? number + 1 : NONE;
    if (places[number] === NONE) places[number] = this.met.push(draw) - 1;

    const row = this.kept++;
    sample.object[row] = places[number];
    sample.position[row] = this.position - 1;
    sample.reuse[row] = request < draw.counted ? LEAD_IN : reuse;
    for (const [name, values] of this.copied) {
      const source = columns[name];
      if (source !== undefined) values[row] = source[at];
    }
  }
}
