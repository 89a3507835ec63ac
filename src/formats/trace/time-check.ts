import { Count } from "../../kernel/scan-terms.js";
import { sum } from "../../math/statistics.js";
import { countIn, type Rows } from "./rows.js";

const SECONDS_PER_YEAR = 365.25 * 86_400;
/** Requests are counted by spans of time this long, a month. */
const ERA_SECONDS = SECONDS_PER_YEAR / 12;
/** More eras than a log has whose times mean what they seem to. */
const MOST_ERAS = 10_000;
/** Requests far from the rest are stray if they are no more than this share, or only one. */
const MOST_STRAYS = 0.01;
/** A log runs backwards if its first times fall this often, and ten times as often as they rise. */
const LEAST_FALLS = 10;

/** The requests of one span of time, and the first of them. */
interface Era {
  requests: number;
  readonly time: number;
  readonly line: number;
}

/** Goes through the times of one log. It gives a request without one its neighbour's, and finds those that mislead. */
export class TimeCheck {
  private requests = 0;
  private untimed = 0;
  private firstUntimedLine = 0;
  /** Whether some time field was not empty. */
  private sawTime = false;
  private last = Number.NaN;
  private runsBackwards = false;
  private readonly eras = new Map<number, Era>();

  constructor(private readonly file: string) {}

  /** Returns the rows whose time was read. Their lines count from `linesBefore`. */
  pass(rows: Rows, linesBefore: number): number {
    const { time, line } = rows.columns;
    const [earliest, latest, untimed] = [Count.earliest, Count.latest, Count.untimed].map((what) =>
      countIn(rows, what),
    );
    if (untimed < time.length) this.countEras(rows, earliest, latest, linesBefore);
    if (untimed > 0 && this.untimed === 0) this.firstUntimedLine = linesBefore + line[time.findIndex(Number.isNaN)];
    if (untimed > 0) this.fillGaps(time);
    else this.last = time[time.length - 1];
    if (this.requests === 0) this.runsBackwards = runsBackwards(time);
    this.requests += time.length;
    this.untimed += untimed;
    this.sawTime ||= untimed < time.length || countIn(rows, Count.unreadTimes) > 0;
    return time.length - untimed;
  }

  /** Once the log has ended. */
  warnings(): string[] {
    const { file, untimed, requests } = this;
    const warnings = this.strayWarning();
    if (this.sawTime && untimed > 0) {
      const which = `${untimed} of ${requests} requests have no time that can be read`;
      warnings.push(`${file}:${this.firstUntimedLine}: ${which}, first on this line. Each takes its neighbour's.`);
    }
    if (this.runsBackwards) {
      warnings.push(
        `${file}: the newest requests come first. Only a scenario sorts them by time, so turn the log round for anything else.`,
      );
    }
    return warnings;
  }

  /** A request without a time still counts. */
  private fillGaps(time: Float64Array): void {
    if (Number.isNaN(this.last)) this.last = time.find((value) => !Number.isNaN(value)) ?? Number.NaN;
    for (let at = 0; at < time.length; at++) {
      if (Number.isNaN(time[at])) time[at] = this.last || 0;
      else this.last = time[at];
    }
  }

  private countEras({ columns: { time, line } }: Rows, earliest: number, latest: number, linesBefore: number): void {
    const add = (at: number, requests: number): void => {
      const number = Math.floor(time[at] / ERA_SECONDS);
      const era = this.eras.get(number);
      if (era !== undefined) era.requests += requests;
      else if (!Number.isNaN(number)) this.eras.set(number, { requests, time: time[at], line: linesBefore + line[at] });
    };
    if (Math.floor(earliest / ERA_SECONDS) === Math.floor(latest / ERA_SECONDS))
      add(time.findIndex(Number.isFinite), time.length);
    else for (let at = 0; at < time.length && this.eras.size < MOST_ERAS; at++) add(at, 1);
  }

  /** Eras with less than a year between them form a stretch. Strays lie outside the stretch with most requests. */
  private strayWarning(): string[] {
    const eras = [...this.eras.values()].sort((a, b) => a.time - b.time);
    const stretches: Era[][] = [];
    for (const [at, era] of eras.entries()) {
      if (at === 0 || era.time - eras[at - 1].time > SECONDS_PER_YEAR) stretches.push([]);
      stretches[stretches.length - 1].push(era);
    }
    const requestsIn = (some: readonly Era[]): number => sum(some.map(({ requests }) => requests));
    const [main = [], ...others] = stretches.sort((a, b) => requestsIn(b) - requestsIn(a));
    const strays = requestsIn(others.flat());
    if (strays === 0 || strays >= requestsIn(main) || strays > Math.max(1, MOST_STRAYS * this.requests)) return [];
    const [first] = others.flat().sort((a, b) => a.line - b.line);
    const years = Number((Math.abs(first.time - main[0].time) / SECONDS_PER_YEAR).toPrecision(2));
    const where = `this line's time lies ${years} years ${first.time < main[0].time ? "before" : "after"} the rest`;
    const more = strays > 1 ? `, and ${strays - 1} more are stray too` : "";
    return [
      `${this.file}:${first.line}: ${where}${more}. That spoils the duration, rates and lifetimes. Mend or remove it.`,
    ];
  }
}

function runsBackwards(time: Float64Array): boolean {
  let [falls, rises] = [0, 0];
  for (let at = 1; at < time.length; at++) {
    if (time[at] < time[at - 1]) falls++;
    if (time[at] > time[at - 1]) rises++;
  }
  return falls >= LEAST_FALLS && falls > 10 * rises;
}
