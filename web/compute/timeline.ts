import type { MarkedEvent, Network, NetworkFigures, SimulationResult, Trace } from "../../src/index.js";
import { type Readings, readingsOf } from "./readings.js";

const MOST_INTERVALS = 60;
/** Routers and links of a network whose map follows the timeline. */
export const MOST_FOLLOWED = 5000;
/** Seconds, from a microsecond to three years. */
const ROUND_INTERVALS = [
  ...[-6, -5, -4, -3, -2, -1, 0].flatMap((power) => [1, 2, 5].map((step) => Number(`${step}e${power}`))),
  ...[10, 20, 30],
  ...[1, 2, 5, 10, 15, 30].map((minutes) => 60 * minutes),
  ...[1, 2, 3, 6, 12].map((hours) => 3600 * hours),
  ...[1, 2, 7, 30, 100, 1000].map((days) => 86_400 * days),
];

/** One interval of a simulation, in seconds from the end of the warm-up. */
export interface Moment {
  readonly from: number;
  readonly to: number;
  readonly network: NetworkFigures;
  /** Absent in a network that is too large for that. */
  readonly readings?: Readings;
}

export interface Timeline {
  readonly interval: number;
  readonly moments: readonly Moment[];
  readonly events: readonly MarkedEvent[];
}

/** What the length of a simulation follows from. */
export interface Pace {
  /** Requests per second, in the whole network. */
  readonly rate: number;
  /** Of the log, if the demand is one. */
  readonly requests?: number;
}

export function paceOf({ routers, demand }: Network): Pace {
  const rate = routers.reduce((sum, router) => sum + router.rate, 0);
  return { rate, requests: demand.kind === "trace" ? requestsOf(demand.trace) : undefined };
}

/** A sample stands for all of its log. */
function requestsOf({ sampling, requests }: Trace): number {
  return sampling?.log.requests ?? requests;
}

/** About how long a run lasts, and a round interval for its timeline. `requests` count only without a log. */
export function timingOf(pace: Pace, requests: number): { seconds: number; interval: number } {
  const seconds = (pace.requests ?? requests) / pace.rate;
  return { seconds, interval: ROUND_INTERVALS.find((each) => each * MOST_INTERVALS >= seconds) ?? seconds };
}

/** Whether a timeline would show more than chance. */
export function changesOverTime({ events = [], demand }: Network): boolean {
  if (events.length > 0) return true;
  if (demand.kind === "trace") return demand.trace.time !== undefined && demand.trace.requests > MOST_INTERVALS;
  return demand.classes?.some(({ from, until }) => (from ?? until) !== undefined) ?? false;
}

export function timelineOf(network: Network, interval: number, result: SimulationResult): Timeline {
  const { timeline: rows = [], simulation } = result;
  const moments = rows.map(({ time: to, routers, links, ...figures }, row): Moment => {
    const from = rows[row - 1]?.time ?? 0;
    const readings = routers && links && readingsOf(network, { routers, links });
    return { from, to, network: figures, readings: readings && { ...readings, down: downDuring(network, from, to) } };
  });
  return { interval, moments, events: simulation.events ?? [] };
}

/** A router of which only one server has failed is still up. */
function downDuring({ events = [] }: Network, from: number, to: number): Readings["down"] {
  const down = { routers: new Set<number>(), links: new Set<number>() };
  for (const event of events) {
    const counts = (event.kind === "fail" && event.at < to) || (event.kind === "recover" && event.at <= from);
    if (!counts || event.server !== undefined) continue;
    for (const part of ["routers", "links"] as const) {
      for (const each of event[part]) down[part][event.kind === "fail" ? "add" : "delete"](each);
    }
  }
  return down;
}
