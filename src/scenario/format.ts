import { InputError } from "../errors/input-error.js";
import type { CacheSize } from "../units/cache-size.js";
import { catalogField } from "./catalog-fields.js";
import { demandField } from "./demand-fields.js";
import { eventsField } from "./event-fields.js";
import { dictionary, type Field, type JsonSchema, listOf, refine, scalar } from "./field.js";
import { forwardingField } from "./forwarding-field.js";
import { freshnessField } from "./freshness-fields.js";
import { MAX_SERVERS } from "./limits.js";
import { policyField } from "./policy-field.js";
import {
  boolean,
  cacheSize,
  count,
  countOrUnlimited,
  duration,
  number,
  oneOf,
  ratio,
  routerName,
  text,
  within,
} from "./scalars.js";
import { ALLOCATIONS, type Costs, type LinkSettings, type Scenario, type ScenarioOrigin } from "./scenario.js";
import { defaulted, optional, required, section } from "./section.js";
import { linkKeys, topologyField } from "./topology-fields.js";

const VERSION = 1;

export const versionField = scalar("a version number", { const: VERSION }, (typed) => {
  const version = Number(typed.replace(/^v/i, ""));
  if (version === VERSION) return version;
  if (!(version > VERSION)) throw new InputError(`there is no such version. Write version: ${VERSION}.`);
  throw new InputError(`${version} is newer than this cachenet, which reads version ${VERSION}. Upgrade cachenet.`);
});

const rank = within(count, 1);

const rankRange: Field<[number, number]> = {
  ...refine(listOf(rank), (ranks): [number, number] => {
    const [first, last] = ranks;
    if (ranks.length !== 2) throw new InputError("expected the first and the last rank, such as [1, 500].");
    if (first > last) throw new InputError(`the range runs backwards. Write [${last}, ${first}].`);
    return [first, last];
  }),
  schema: { type: "array", items: rank.schema, minItems: 2, maxItems: 2 },
};

const origin = section<ScenarioOrigin>(
  {
    at: optional(routerName, "The router that the origin hangs off. By default the last."),
    objects: optional(rankRange, "The first and last rank that it holds. Without ranges, ranks are dealt round-robin."),
    ...linkKeys,
  },
  { shorthand: "at" },
);

const sizeList = listOf(cacheSize);

const sizeOrLevels: Field<CacheSize | CacheSize[]> = {
  ...sizeList,
  read: (value, at) => (value.kind === "list" ? sizeList : cacheSize).read(value, at),
};

const servers = within(count, 1, MAX_SERVERS);
const serversByRouter = dictionary(servers, "{ Paris: 4 }");
const nodes: Field<number | Map<string, number>> = {
  anyKey: servers,
  schema: { anyOf: [servers.schema, serversByRouter.schema] },
  read: (value, at) => (value.kind === "map" ? serversByRouter : servers).read(value, at),
};

const costs = section<Costs>({
  storage: defaulted(within(number, 0, 1e12), 0, "Money for one GB of cache for a month of 30 days."),
  egress: defaulted(within(number, 0, 1e12), 0, "Money for one GB from an origin."),
});

const caches = section<Scenario["caches"]>(
  {
    size: optional(
      sizeOrLevels,
      "Each router's store: objects (100k), bytes (2GiB) or a share of all objects (1%). " +
        "In a tree, also a list with one size for each level, edge first. 0: no cache, but still a PIT.",
    ),
    sizes: optional(dictionary(cacheSize, "{ Paris: 10k }"), "Sizes of single routers, which win over the rest."),
    budget: optional(cacheSize, "The sum of all stores, in place of size."),
    allocation: optional(oneOf(ALLOCATIONS), "How the budget is shared; uniform by default."),
    policy: defaulted(policyField("policy"), "lru", "What a full store evicts."),
    placement: defaulted(policyField("placement"), "lce", "Which routers on the way keep a copy."),
    admission: optional(policyField("admission"), "Which arriving objects a cache stores; all by default."),
    nodes: optional(nodes, "The servers at each router, which share its size equally: a number, or one by router."),
    balance: optional(oneOf(["hash", "random"]), "How a router picks a server: by consistent hashing, unless random."),
    partitions: optional(
      dictionary(ratio, "{ video: 0.25 }"),
      "The share of every cache that a class of demand has to itself.",
    ),
  },
  { rivals: [["size"], ["budget", "allocation"]] },
);

const pit = section<Scenario["pit"]>({
  aggregation: defaulted(boolean, true, "Whether an Interest joins a pending one for the same object."),
  lifetime: defaulted(within(duration, 1e-9, Infinity, "s"), "4s", "How long an entry waits for its Data."),
  size: defaulted(within(countOrUnlimited, 1), "unlimited", "Entries at each router. A full PIT drops the Interest."),
});

/** The whole scenario format. The reader, `--set` and the JSON Schema all follow this one definition. */
export const scenarioField = section<Omit<Scenario, "places">>({
  version: defaulted(versionField, VERSION, "The version of the scenario format."),
  name: optional(text, "A title, for people."),
  description: optional(text, "A note, for people."),
  topology: required(topologyField, "The routers and their links, such as { tree: { arity: 2, levels: 3 } }."),
  links: defaulted(section<LinkSettings>(linkKeys), {}, "Settings of every link that has none of its own."),
  origins: defaulted(listOf(origin), [{}], "The servers that hold the objects. By default one, at the last router."),
  catalog: defaulted(catalogField, {}, "The objects and their popularity."),
  demand: required(demandField, "The requests and their pace, such as { rate: 100 }."),
  caches: defaulted(caches, {}, "The routers' content stores."),
  pit: defaulted(pit, {}, "The routers' Pending Interest Tables."),
  forwarding: optional(forwardingField, "Where Interests go; along the shortest path to the origin by default."),
  freshness: optional(freshnessField, "When copies expire, and what a cache then does. By default they never do."),
  events: optional(eventsField, "What happens during a simulation: failures, restarts, purges and surges."),
  costs: optional(costs, "Prices, in any one currency, from which results get a monthly cost."),
});

/** Keys at the top that are left to editors (`$schema`) and to users (`x-…`, a home for YAML anchors). */
export const FOREIGN_KEY = /^(\$schema$|x-)/;

/** The JSON Schema of a scenario in its usual spelling, for editors. The reader forgives more and checks more. */
export function scenarioJsonSchema(): JsonSchema {
  const schema = {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "cachenet scenario",
    description: "A network of caches and the demand on it.",
    ...scenarioField.schema,
    patternProperties: { [FOREIGN_KEY.source]: {} },
  };
  // A copy, without the keys that are undefined.
  return JSON.parse(JSON.stringify(schema));
}
