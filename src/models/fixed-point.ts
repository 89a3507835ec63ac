import { Agenda } from "./agenda.js";
import type { Convergence, Problem, Traffic } from "./model.js";
import type { Hop, Station } from "./stations.js";
import { Watch } from "./watch.js";

/**
 * The steps of a model, which `iterate` repeats until nothing changes. Figures that feed back into earlier steps
 * should move only `step` of the way to their new values.
 */
export interface Equations {
  readonly traffic: readonly Traffic[];
  /**
   * Works out a station's cache, and what it forwards, from what reaches it. Returns the relative error that this
   * leaves in the station's own equations.
   */
  fillCache(station: Station, step: number): number;
  /** Works out what is forwarded towards one origin, leaving the cache as it is. */
  forward(hop: Hop, step: number): void;
  /** Works out how answers come, given how they come to the parent. */
  respond(hop: Hop, step: number): void;
}

const MOST_ITERATIONS = 500;
const TOLERANCE = 1e-5;

/** Interests flow up and answers down, so each iteration sweeps the network once in each direction. */
export function iterate(problem: Problem, equations: Equations): Convergence {
  const { routes, onProgress } = problem;
  const order = quietestFirst(problem);
  const downward = routes.flatMap((route) => route.toReversed());
  const upward = outOfOrder(problem, order);
  const watch = new Watch(problem, equations.traffic);
  const agenda = new Agenda(problem, equations.traffic);
  const errors = new Float64Array(order.length);
  const digits = -Math.log10(TOLERANCE);

  for (const hop of downward) equations.respond(hop, 1);
  if (upward.length > 0) for (const hop of routes.flat()) equations.forward(hop, 1);
  for (let iterations = 1; iterations <= MOST_ITERATIONS; iterations++) {
    let error = 0;
    for (const station of order) {
      const { index } = station;
      const due = agenda.isDue(station, TOLERANCE * watch.step) || !(errors[index] <= TOLERANCE);
      if (due) errors[index] = equations.fillCache(station, watch.step);
      error = Math.max(error, errors[index]);
    }
    for (const hop of upward) equations.forward(hop, watch.step);
    for (const hop of downward) equations.respond(hop, watch.step);

    error = Math.max(error, watch.measureChange());
    onProgress?.({ stage: "solving", done: Math.min(digits, Math.max(0, -Math.log10(error))), total: digits });
    if (error <= TOLERANCE) return { iterations, converged: true };
  }
  return { iterations: MOST_ITERATIONS, converged: false };
}

/** By the demand that would pass without caches. With one origin, every station is then before its parent. */
function quietestFirst({ stations, routes, classes }: Problem): Station[] {
  if (routes.length === 1) return routes[0].map((hop) => hop.station);
  const load = new Float64Array(stations.length);
  for (const route of routes) {
    let share = 0;
    for (let k = route[0].from; k < route[0].to; k++) share += classes.count[k] * classes.popularity[k];
    const passing = new Float64Array(stations.length);
    for (const { station, parent, copies } of route) {
      passing[station.index] += station.rate * share;
      load[station.index] += passing[station.index];
      if (parent) passing[parent.station.index] += copies * passing[station.index];
    }
  }
  return stations.toSorted((a, b) => load[a.index] - load[b.index]);
}

/** Where routes cross, no one order of stations suits them all. These hops come before some of what reaches them. */
function outOfOrder({ routes }: Problem, order: readonly Station[]): Hop[] {
  const place = new Map(order.map((station, position) => [station, position]));
  const placeOf = ({ station }: Hop): number => place.get(station) ?? 0;
  const early = new Set<Hop>();
  for (const hop of routes.flat()) {
    if (hop.children.some((child) => early.has(child) || placeOf(child) > placeOf(hop))) early.add(hop);
  }
  return [...early];
}
