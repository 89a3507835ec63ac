import { expires } from "../../network/features.js";
import { addUpArrivals } from "../arrivals.js";
import { type Equations, iterate } from "../fixed-point.js";
import type { Model, Problem, Solution, Traffic } from "../model.js";
import { type Resolution, sumOverObjects } from "../popularity-classes.js";
import type { Hop, Station } from "../stations.js";
import { updateCongestion } from "./congestion.js";
import { Downward } from "./downward.js";
import { Expiry } from "./expiry.js";
import { objection, placements, policies } from "./laws.js";
import { NARROW, Pinning } from "./pinning.js";
import { NUMBERS_PER_CLASS, StationState } from "./state.js";
import { Upward } from "./upward.js";
import { weaknesses } from "./weaknesses.js";

// cachenet's own model. docs/models.md gives its equations, under the same symbols. To read the code:
// - cycle/ solves one object at one router, in five phases. Start at cycle/phases.ts.
// - upward.ts does that for every object at a router, and hands the router's misses to its parent.
// - downward.ts brings the answers back, which sets the length and the success of each router's downloads.
// - expiry.ts turns some hits into downloads, if copies have a lifetime.
// - state.ts is all that passes between the two, and this file repeats them until nothing changes.

/** Good to about one part in 10,000, which is well within the model's own error. */
const COARSE: Resolution = { popularity: 2.5, rank: Infinity };

export const refined: Model = {
  name: "refined",
  description: "cachenet's own: follows the gaps that each cache leaves in its stream of misses",
  numbersPerClass: NUMBERS_PER_CLASS + Expiry.NUMBERS_PER_CLASS,
  resolution: ({ caches }) => (policies[caches.policy.name].pins ? NARROW : COARSE),
  objection,
  solve,
};

class RefinedEquations implements Equations {
  readonly traffic: Traffic[];
  readonly states: StationState[];
  private readonly upward: Upward;
  private readonly downward: Downward;
  private readonly pinning: Pinning;
  private readonly expiry: Expiry | undefined;

  constructor(private readonly problem: Problem) {
    const { caches, freshness } = problem.network;
    const placement = placements[caches.placement.name](caches.placement.parameters);
    const { law, pins } = policies[caches.policy.name];
    this.states = problem.stations.map((station) => {
      const used = placement.fromNearest > 0 && (station.rate > 0 || !placement.ownOnly);
      const slots = pins ? Math.min(station.capacity, 1) : station.capacity;
      return new StationState(problem, station, used ? slots : 0);
    });
    this.traffic = this.states.map(({ traffic }) => traffic);
    const setting = { problem, states: this.states, law, placement };
    this.expiry = freshness && expires(problem.network) ? new Expiry(setting, freshness) : undefined;
    this.upward = new Upward(setting, this.expiry);
    this.downward = new Downward(problem, this.states);
    this.pinning = new Pinning(problem, this.states);
  }

  /** Finds the T at which Σ stored is the cache's size. */
  fillCache(station: Station, step: number): number {
    const { hops } = station;
    const state = this.states[station.index];
    const record = (time: number): number => {
      state.occupancy = this.upward.record(hops, time, step);
      return state.occupancy.objects;
    };
    const error = updateCongestion(this.problem, this.states, station);
    for (const hop of hops) addUpArrivals(this.problem, this.traffic, hop, { countLoss: true });
    state.time.start(sumOverObjects(this.problem.classes, state.traffic.requests));
    if (!this.pinning.pin(station)) {
      return Math.max(
        error,
        state.time.improve((time) => this.upward.tryTime(hops, time), record),
      );
    }
    state.time.setForever();
    record(state.time.value);
    return error;
  }

  forward(hop: Hop, step: number): void {
    const { time, traffic } = this.states[hop.station.index];
    addUpArrivals(this.problem, this.traffic, hop, { countLoss: true });
    if (time.value === 0) time.start(sumOverObjects(this.problem.classes, traffic.requests));
    this.upward.record([hop], time.value, step);
  }

  respond(hop: Hop, step: number): void {
    this.downward.answer(hop, step);
    this.expiry?.descend(hop);
  }
}

function solve(problem: Problem): Solution {
  const equations = new RefinedEquations(problem);
  const convergence = iterate(problem, equations);
  const { traffic, states } = equations;
  const { pins } = policies[problem.network.caches.policy.name];
  const characteristicTimes = pins ? undefined : states.map(({ time }) => time.seconds);
  return {
    ...convergence,
    traffic,
    characteristicTimes,
    delaysAssumeNoLoss: false,
    warnings: weaknesses(problem, states),
  };
}
