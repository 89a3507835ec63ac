import { quote } from "../../errors/quote.js";
import { suggest } from "../../errors/suggest.js";
import { childPath, scenarioFault } from "../../scenario/fault.js";
import { placed } from "../../scenario/field.js";
import { parseSelector, type Selector } from "../../scenario/router-fields.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { Edge } from "../adjacency.js";
import type { TopologyRouter } from "../topology.js";

const MOST_LISTED = 5;

/** Finds the routers that a scenario names: by id, or else by a label or an id in any letter case, where unique. */
export class RouterNames {
  private byId?: Map<string, number>;
  private byLooseName?: Map<string, number[]>;

  /** `leftOut` are the file's routers that are not connected to the rest. */
  constructor(
    private readonly scenario: Pick<Scenario, "places">,
    private readonly routers: readonly TopologyRouter[],
    private readonly leftOut: readonly TopologyRouter[],
    private readonly links: readonly Edge[] = [],
  ) {}

  /** The router called `name`, or those that it selects if it is a selector such as `degree=1`. */
  findAll(name: string, path: string): number[] {
    this.byId ??= new Map(this.routers.map(({ id }, index) => [id, index]));
    const selector = this.byId.has(name)
      ? undefined
      : placed(path, this.scenario.places.get(path) ?? {}, () => parseSelector(name));
    if (selector === undefined) return [this.find(name, path)];
    const chosen = selectRouters({ routers: this.routers, links: this.links }, selector);
    if (chosen.length > 0) return chosen;
    const isFlat = selector.level !== undefined && this.routers[0].level === undefined;
    const advice = isFlat ? "Only a generated tree has levels." : "cachenet inspect shows the topology's degrees.";
    throw scenarioFault(this.scenario, path, `no router has ${name}. ${advice}`);
  }

  /** The position of the router called `name`, which the scenario has at `path`. */
  find(name: string, path: string): number {
    this.byId ??= new Map(this.routers.map(({ id }, index) => [id, index]));
    const exact = this.byId.get(name);
    if (exact !== undefined) return exact;
    this.byLooseName ??= indexLooseNames(this.routers);
    const matches = this.byLooseName.get(looseName(name)) ?? [];
    if (matches.length === 1) return matches[0];
    throw scenarioFault(this.scenario, path, this.whyNot(name, matches));
  }

  /** A section such as `caches.sizes`, by router position. */
  findKeys<T>(byName: ReadonlyMap<string, T> | undefined, path: string): Map<number, T> {
    const found = new Map<number, T>();
    const files = new Map<number, string | undefined>();
    const selected = new Map<number, T>();
    for (const [name, value] of byName ?? []) {
      const own = childPath(path, name);
      if (name.includes("=")) {
        for (const router of this.findAll(name, own)) selected.set(router, value);
        continue;
      }
      const router = this.find(name, own);
      // An override may call a router otherwise than the file does.
      const file = this.scenario.places.get(own)?.file;
      if (found.has(router) && files.get(router) === file) {
        throw scenarioFault(this.scenario, own, `router ${quote(this.routers[router].id)} is given twice. Keep one.`);
      }
      found.set(router, value);
      files.set(router, file);
    }
    // A router's own name wins over a selector.
    return new Map([...selected, ...found]);
  }

  private whyNot(name: string, matches: readonly number[]): string {
    if (matches.length > 1) {
      const ids = listRouters(matches.map((index) => ({ id: this.routers[index].id })));
      return `${matches.length} routers are called ${quote(name)}. Write one of their ids: ${ids}.`;
    }
    if (indexLooseNames(this.leftOut).has(looseName(name))) {
      return `router ${quote(name)} is not connected to the largest part of the topology, which alone is used.`;
    }
    const labels = this.routers.flatMap(({ label }) => label ?? []);
    const known = [...new Set([...labels, ...this.routers.map(({ id }) => id)])];
    const advice = name.includes(",") ? "Write several routers in brackets: [a, b]." : suggest(name, known);
    return `there is no router ${quote(name)}. ${advice.replace(/\p{Cc}/gu, " ")}`;
  }
}

/** The positions of the routers that meet all of a selector's conditions. Links to origins add nothing to a degree. */
export function selectRouters(
  graph: { routers: readonly TopologyRouter[]; links: readonly Edge[] },
  selector: Selector,
): number[] {
  const { routers, links } = graph;
  const degrees = new Int32Array(routers.length);
  for (const { from, to } of links) if (to < routers.length) for (const end of [from, to]) degrees[end]++;
  const meets = (value: number | undefined, range?: readonly [number, number]): boolean =>
    range === undefined || (value !== undefined && value >= range[0] && value <= range[1]);
  return [...routers.keys()].filter(
    (each) => meets(degrees[each], selector.degree) && meets(routers[each].level, selector.level),
  );
}

/** The first few of `routers`, for a message. */
export function listRouters(routers: readonly TopologyRouter[]): string {
  const more = routers.length > MOST_LISTED ? ` and ${routers.length - MOST_LISTED} more` : "";
  const shown = routers.slice(0, MOST_LISTED).map(({ id, label }) => quote(label || id));
  return shown.join(", ") + more;
}

/** A name without its letter case, and with accents composed as any keyboard would. */
function looseName(name: string): string {
  return name.normalize("NFKC").trim().toLowerCase();
}

function indexLooseNames(routers: readonly TopologyRouter[]): Map<string, number[]> {
  const index = new Map<string, number[]>();
  routers.forEach(({ id, label = id }, router) => {
    for (const name of new Set([looseName(id), looseName(label)])) {
      if (!index.get(name)?.push(router)) index.set(name, [router]);
    }
  });
  return index;
}
