import { expires } from "../network/features.js";
import { dataChannel } from "../network/network.js";
import { emptyFlow, type Flow, type Flows, withExpiries } from "../result/flows.js";
import type { Problem, Solution, Traffic } from "./model.js";
import { sumOverObjects } from "./popularity-classes.js";
import type { Station } from "./stations.js";

const ONE_OBJECT = Float64Array.of(1);

/** Adds up each station's classes, and gives every router its station's figures. */
export function toFlows(problem: Problem, solution: Solution): Flows {
  const { stations, stationOf, classes } = problem;
  const { traffic } = solution;
  const forRouters = <T>(figure: (station: Station) => T): T[] => {
    const figures = stations.map(figure);
    return Array.from(stationOf, (station) => figures[station]);
  };
  return {
    routers: forRouters((station) => flowOf(problem, solution, station, classes.count, 0)),
    pitEntries: forRouters(({ index }) => sumOverObjects(classes, traffic[index].pitEntries)),
    originRate: originRate(problem, traffic),
    channelLoads: channelLoads(problem, traffic),
    objects: classes.chosen.map(({ rank, position }) => ({
      rank,
      routers: forRouters((station) => flowOf(problem, solution, station, ONE_OBJECT, position)),
    })),
  };
}

/** The flow of `counts[i]` objects of each class `first + i`. */
function flowOf(problem: Problem, solution: Solution, station: Station, counts: Float64Array, first: number): Flow {
  const traffic = solution.traffic[station.index];
  const { requests, hits, aggregated, forwarded, availability, delay, delivered } = traffic;
  const flow = emptyFlow();
  let [expired, firstExpired] = [0, 0];
  for (let k = first; k < first + counts.length; k++) {
    const objects = counts[k - first];
    const asked = objects * (station.rate * problem.classes.popularity[k]);
    flow.requests += objects * requests[k];
    flow.hits += objects * hits[k];
    flow.aggregated += objects * aggregated[k];
    flow.forwarded += objects * forwarded[k];
    expired += objects * traffic.expired[k];
    firstExpired += objects * traffic.firstExpired[k];
    flow.asked += asked;
    flow.answered += asked * availability[k];
    flow.waited += asked * (solution.delaysAssumeNoLoss ? 1 : availability[k]) * delay[k];
    flow.delivered += asked * delivered[k] * problem.objectBits;
  }
  if (solution.delaysAssumeNoLoss && flow.asked > 0) flow.waited *= flow.answered / flow.asked;
  return expires(problem.network) ? withExpiries(flow, problem.catalog.objectSize, expired, firstExpired) : flow;
}

function originRate({ routes, classes }: Problem, traffic: readonly Traffic[]): number {
  let rate = 0;
  for (const route of routes) {
    const { station, link, from, to } = route[route.length - 1];
    rate += (1 - link.loss) * sumOverObjects(classes, traffic[station.index].forwarded, from, to);
  }
  return rate;
}

function channelLoads(
  { network, stations, stationOf, classes, objectBits }: Problem,
  traffic: readonly Traffic[],
): Float64Array {
  const loads = new Float64Array(2 * network.links.length);
  network.origins.forEach(({ route }, origin) => {
    const [from, to] = [classes.start[origin], classes.start[origin + 1]];
    const packets = stations.map(({ index }) => sumOverObjects(classes, traffic[index].received, from, to));
    stationOf.forEach((station, router) => {
      loads[dataChannel(network, route, router)] += packets[station] * objectBits;
    });
  });
  return loads;
}
