import { InputError } from "../../errors/input-error.js";
import { sum } from "../../math/statistics.js";
import type { Network } from "../../network/network.js";
import { routeFinder } from "../../network/routing.js";
import { type Flows, totalFlow } from "../../result/flows.js";
import type { Catalog } from "../../workload/catalog.js";
import { mayFill } from "../assumptions.js";
import type { Model, NetworkSolution } from "../model.js";
import { popularityClasses } from "../popularity-classes.js";
import { solveHome } from "./home.js";
import { Journeys } from "./journeys.js";
import { pathsAlong } from "./paths.js";

// Hash routing asks one cache for each object, so no cache sees another's misses. home.ts solves each by itself, and
// journeys.ts adds the ways to it and from it. The figures are means over all choices of the objects' homes.

const MOST_STEPS = 100_000_000;
/** Above this utilization a queue adds a noticeable share to the time that a packet takes. */
const QUEUES = 0.3;
/** Where one object has more than this share of the requests, it matters which router is its home. */
const DOMINANT = { usually: 0.1, whenCrowded: 0.03 };
/** The share of requests that are aggregated, above which the distance from a home to the origin decides many hits. */
const CROWDED = 0.15;
/** Loss on the way back above this costs more than a point. */
const LOSSY = 0.01;

export function solveHashed(model: Model, network: Network, catalog: Catalog): NetworkSolution {
  const { routers, origins, links } = network;
  const homes = routers.flatMap(({ capacity }, router) => (capacity > 0 ? [router] : []));
  if (homes.length * routers.length * origins.length > MOST_STEPS) {
    const most = MOST_STEPS.toLocaleString("en-US");
    throw new InputError(`with hash forwarding, caches × routers × origins may be ${most} at most. Use simulate.`);
  }
  const objectBits = 8 * catalog.objectSize;
  const classes = popularityClasses(catalog, origins, [], model.resolution(network));
  const toOrigins = origins.map(({ route }) => pathsAlong(network, route, objectBits));
  const findRoute = routeFinder(routers.length, links);
  const journeys = new Journeys(network, objectBits);
  const characteristicTimes = routers.map(() => 0);
  const warnings: string[] = [];
  let [iterations, converged] = [0, true];
  for (const home of homes) {
    const toHome = pathsAlong(network, findRoute(home), objectBits);
    const rate = sum(routers.map(({ rate }, router) => rate * toHome.survives[router]));
    const { outcomes, solution } = solveHome(model, { network, catalog, classes, objectBits }, home, rate, toOrigins);
    outcomes.forEach((outcome, origin) => {
      journeys.add({ home, toHome, toOrigin: toOrigins[origin], outcome });
    });
    characteristicTimes[home] = solution.characteristicTimes?.[0] ?? Infinity;
    iterations = Math.max(iterations, solution.iterations);
    converged &&= solution.converged;
    if (warnings.length === 0) warnings.push(...solution.warnings);
  }
  const flows = journeys.flows();
  const mostPopular = homes.length > 1 ? classes.popularity.reduce((most, share) => Math.max(most, share), 0) : 0;
  warnings.push(...weaknesses(network, flows, mostPopular).map((fault) => `${fault} Check with simulate.`));
  return { flows, characteristicTimes, iterations, converged, warnings };
}

function weaknesses({ routers, links, pit, forwarding }: Network, flows: Flows, mostPopular: number): string[] {
  const faults: string[] = [];
  if (Array.from(flows.channelLoads).some((load, channel) => load > QUEUES * links[channel >> 1].bandwidth)) {
    faults.push("Some links are busy, and with hash forwarding refined leaves their queues out.");
  }
  if (Array.from(flows.pitEntries).some((entries) => mayFill(entries, pit.size))) {
    faults.push(`A PIT of ${pit.size} entries will fill, and with hash forwarding refined takes it to be unlimited.`);
  }
  if (forwarding?.return === "multicast" && links.some(({ loss }) => loss > LOSSY)) {
    faults.push("Links lose packets, so refined's figures for multicast Data are rough.");
  }
  const { aggregated, asked } = totalFlow(flows.routers);
  if (mostPopular > (aggregated > CROWDED * asked ? DOMINANT.whenCrowded : DOMINANT.usually)) {
    faults.push(
      "A few objects get so many requests that the figures depend on which routers are their homes. refined gives the mean over all homes.",
    );
  } else if (mostPopular * routers.filter(({ capacity }) => capacity > 0).length > DOMINANT.usually) {
    faults.push("The figures of single routers depend on which objects they are home to. refined gives their mean.");
  }
  return faults;
}
