import { InputError } from "../errors/input-error.js";
import { quote } from "../errors/quote.js";
import { sum } from "../math/statistics.js";
import { dictionary, type Field, listOf, refine } from "./field.js";
import { MAX_LINKS, MAX_ROUTERS, overLimit } from "./limits.js";
import { bandwidth, count, duration, filePath, number, ratio, routerName, text, within } from "./scalars.js";
import type { Generators, RouterDetails, ScenarioEdge, ScenarioTopology } from "./scenario.js";
import { defaulted, optional, required, section } from "./section.js";

const positive = within(count, 1);
const routers = required(positive, "The number of routers. Their ids count from 1.");
const seed = defaulted(count, 1, "The same seed gives the same graph.");

/** What `links`, an edge and an origin may each say of a link. */
export const linkKeys = {
  delay: optional(within(duration, 0, 86_400, "s"), "One-way delay, with a unit: 15ms."),
  bandwidth: optional(bandwidth, "Bandwidth in each direction: 100Mbps, or unlimited (the default)."),
  loss: optional(ratio, "The chance that one packet is lost on one crossing; 0 by default."),
  queue: optional(count, "Data packets that may wait in each direction; 100 by default."),
};

/** Refuses a graph that would be too large, before any of it is built. */
function limited<T>(field: Field<T>, sizeOf: (settings: T) => { routers: number; links?: number }): Field<T> {
  return refine(field, (settings) => {
    const { routers, links = 0 } = sizeOf(settings);
    if (routers > MAX_ROUTERS) throw new InputError(overLimit(routers, "routers", MAX_ROUTERS));
    if (links > MAX_LINKS) throw new InputError(overLimit(links, "links", MAX_LINKS));
    return settings;
  });
}

const tree = limited(
  section<Generators["tree"]>({
    arity: required(positive, "The number of children of each router."),
    levels: required(positive, "The number of levels. Level 1 is the edge."),
  }),
  ({ arity, levels }) => ({ routers: arity === 1 ? levels : (arity ** levels - 1) / (arity - 1) }),
);

const chain = limited(section<Generators["line"]>({ routers }, { shorthand: "routers" }), (settings) => settings);

const grid = limited(
  section<Generators["grid"]>({
    rows: required(positive, "The number of rows."),
    columns: required(positive, "The number of routers in each row."),
  }),
  ({ rows, columns }) => ({ routers: rows * columns }),
);

const random = limited(
  section<Generators["random"]>(
    {
      routers,
      probability: optional(ratio, "The chance that a pair of routers is linked."),
      degree: optional(within(number, 0), "The mean number of links at a router, in place of probability."),
      seed,
    },
    { rivals: [["probability"], ["degree"]] },
  ),
  ({ routers, probability, degree }) => {
    const mean = probability === undefined ? degree : probability * (routers - 1);
    if (mean === undefined) throw new InputError("probability or degree is missing. Add one, such as degree: 4.");
    if (mean > routers - 1) throw new InputError(`with ${routers} routers, degree can be at most ${routers - 1}.`);
    return { routers, links: (routers * mean) / 2 };
  },
);

const barabasiAlbert = limited(
  section<Generators["barabasiAlbert"]>({
    routers,
    linksPerRouter: defaulted(positive, 2, "The links that each new router makes."),
    seed,
  }),
  ({ routers, linksPerRouter }) => ({ routers, links: routers * Math.min(linksPerRouter, routers) }),
);

const waxman = limited(
  section<Generators["waxman"]>({
    routers,
    alpha: defaulted(within(number, 1e-6), 0.1, "The reach of links, as a share of the square's diagonal."),
    beta: defaulted(ratio, 0.4, "The chance that two routers in the same spot are linked."),
    seed,
  }),
  (settings) => settings,
);

const routersByDegree = refine(dictionary(count, "{ 1: 60, 3: 30, 9: 10 }"), (counts) => {
  const routers = new Map<number, number>();
  for (const [key, number] of counts) {
    if (!/^[1-9]\d{0,6}$/.test(key)) {
      throw new InputError(
        `${quote(key)} is not a degree. Write each number of links, from 1, before its routers: { 1: 60, 3: 30 }.`,
      );
    }
    routers.set(Number(key), number);
  }
  if (sum(routers.values()) === 0)
    throw new InputError("there are no routers. Give some, such as { 1: 60, 3: 30, 9: 10 }.");
  return routers;
});

const degrees = limited(
  section<Generators["degrees"]>({
    routers: required(
      routersByDegree,
      "For each number of links, how many routers have it. Ids count from the least linked.",
    ),
    seed,
  }),
  ({ routers }) => ({
    routers: sum(routers.values()),
    links: sum([...routers].map(([degree, number]) => degree * number)) / 2,
  }),
);

const edge = section<ScenarioEdge>({
  from: required(routerName, "The id of the router at one end."),
  to: required(routerName, "The id of the router at the other end."),
  ...linkKeys,
});

const routerDetails = dictionary(
  refine(
    section<RouterDetails>({
      label: optional(text, "A second name, for people."),
      latitude: optional(within(number, -90, 90), "Degrees north."),
      longitude: optional(within(number, -180, 180), "Degrees east."),
    }),
    (details) => {
      if ((details.latitude === undefined) === (details.longitude === undefined)) return details;
      throw new InputError("give both latitude and longitude, or neither.");
    },
  ),
  "{ Paris: { latitude: 48.9, longitude: 2.4 } }",
);

const kinds = {
  tree: optional(tree, "A complete tree. Ids are L<level>-<n>, and L1-1 is the first router of the edge."),
  line: optional(chain, "Routers in a row."),
  ring: optional(chain, "Routers in a circle."),
  grid: optional(grid, "A lattice, numbered row by row."),
  random: optional(random, "An Erdős–Rényi graph: every pair is linked with the same chance."),
  barabasiAlbert: optional(barabasiAlbert, "A scale-free graph: new routers prefer well-linked ones."),
  waxman: optional(waxman, "Routers scattered on a square, linked with a chance that falls with distance."),
  degrees: optional(degrees, "A random graph with exactly these degrees."),
  edges: optional(listOf(edge), "Links, each carrying both ways. Routers come in order of first mention."),
  file: optional(filePath, "A topology file, such as GraphML or GML. The path is relative to the scenario."),
};

const COMPANIONS: Readonly<Record<string, readonly string[]>> = { edges: ["routers"], file: ["format"] };

export const topologyField = refine(
  section<ScenarioTopology>(
    {
      ...kinds,
      routers: optional(routerDetails, "With edges: labels and coordinates of routers, by id."),
      format: optional(text, "With file: its format, where its content does not tell."),
    },
    { rivals: Object.keys(kinds).map((kind) => [kind, ...(COMPANIONS[kind] ?? [])]) },
  ),
  (topology) => {
    if (Object.keys(topology).some((key) => key in kinds)) return topology;
    throw new InputError(`give one of ${Object.keys(kinds).join(", ")}, indented under topology.`);
  },
);
