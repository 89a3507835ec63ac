import { sum } from "../../math/statistics.js";
import type { Network } from "../../network/network.js";
import type { Model, Problem, Solution } from "../model.js";
import { sumOverObjects } from "../popularity-classes.js";
import { foldNetwork } from "../stations.js";
import { asLink, type Paths } from "./paths.js";

/** What becomes of one Interest that reaches a home, for the objects of one origin. All but `share` are its chances. */
export interface HomeFate {
  /** The share of all requests that is for such objects. */
  readonly share: number;
  readonly hits: number;
  readonly aggregated: number;
  readonly forwarded: number;
  readonly expired: number;
  readonly answered: number;
  /** `answered` × the mean wait of those answered. */
  readonly waited: number;
}

export interface Home {
  /** By origin. */
  readonly outcomes: readonly HomeFate[];
  readonly solution: Solution;
}

type Setting = Pick<Problem, "network" | "catalog" | "classes" | "objectBits">;

/**
 * A home is a lone cache. It has its share of every class of objects, gets every request for those as a Poisson stream
 * of `rate` in all, and is one long link from each origin.
 */
export function solveHome(model: Model, setting: Setting, router: number, rate: number, toOrigins: Paths[]): Home {
  const { network } = setting;
  const part = network.routers[router].capacity / sum(network.routers.map(({ capacity }) => capacity));
  const classes = { ...setting.classes, count: setting.classes.count.map((count) => count * part), part };
  const alone: Network = {
    ...network,
    routers: [{ ...network.routers[router], rate }],
    links: toOrigins.map((paths, origin) => asLink(paths, router, 1 + origin)),
    origins: network.origins.map((origin, at) => ({
      ...origin,
      router: 0,
      route: { nextHop: Int32Array.of(1 + at), link: Int32Array.of(at), order: Int32Array.of(0) },
    })),
    forwarding: undefined,
    pit: { ...network.pit, size: Infinity },
  };
  const stations = foldNetwork(alone, Int32Array.of(0), classes.start);
  const solution = model.solve({ ...setting, ...stations, network: alone, classes, asPrinted: false });

  const [traffic] = solution.traffic;
  const answered = traffic.requests.map((requests, k) => requests * traffic.availability[k]);
  const waited = answered.map((answers, k) => answers * traffic.delay[k]);
  const outcomes = stations.routes.map(([{ from, to }]) => {
    const requests = sumOverObjects(classes, traffic.requests, from, to);
    const each = (rates: Float64Array): number =>
      requests > 0 ? sumOverObjects(classes, rates, from, to) / requests : 0;
    return {
      share: sumOverObjects(classes, classes.popularity, from, to),
      hits: each(traffic.hits),
      aggregated: each(traffic.aggregated),
      forwarded: each(traffic.forwarded),
      expired: each(traffic.expired),
      answered: each(answered),
      waited: each(waited),
    };
  });
  return { outcomes, solution };
}
