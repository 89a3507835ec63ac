import { sum } from "../../math/statistics.js";
import { meanObjectBytes, objectCount } from "../../network/demand.js";
import type { Network, Router } from "../../network/network.js";
import type { Plan } from "../../studies/plan/plan.js";
import { evened } from "../../studies/plan/written.js";
import { routerName } from "../figures.js";
import { formatQuantity } from "../quantity.js";
import type { Quantity } from "../report.js";

const MOST_NAMED = 4;

/** Caches that the plan treats alike. Sizes are of each, as `Rooms` shows them. */
export interface Group {
  readonly name: string;
  readonly count: number;
  readonly today: number;
  readonly planned: number;
  readonly isKept: boolean;
}

/** A plan's cache sizes, and today's, in the unit that the user thinks in. */
export class Rooms {
  readonly quantity: Quantity;
  /** Of all caches together. */
  readonly planned: number;
  readonly today: number;
  /** A tree's from the edge; any other network's from the largest. */
  readonly groups: readonly Group[];
  private readonly unit: NonNullable<Plan["writtenIn"]>;

  constructor(
    private readonly plan: Plan,
    private readonly network: Network,
  ) {
    this.unit = plan.writtenIn ?? plan.unit;
    this.quantity = ({ bytes: "bytes", share: "ratio", objects: "count" } as const)[this.unit];
    this.groups = this.grouped();
    this.planned = this.shown(plan.budget);
    this.today = this.shown(sum(network.routers.map(({ capacity }) => capacity)), network.caches.unit);
  }

  /** `size`, which counts `unit`, as a number of the `quantity`. */
  shown(size: number, unit = this.plan.unit): number {
    const { demand } = this.network;
    if (unit === this.unit) return size;
    if (this.unit === "bytes") return size * meanObjectBytes(demand);
    const objects = unit === "bytes" ? Math.round(size / meanObjectBytes(demand)) : size;
    return this.unit === "share" ? objects / objectCount(demand) : objects;
  }

  /** For a sentence: `2 GB`, `500 objects`. */
  words(shown: number): string {
    const suffix = { bytes: "", share: " of all objects", objects: shown === 1 ? " object" : " objects" }[this.unit];
    return formatQuantity(shown, this.quantity) + suffix;
  }

  /** For a heading or an axis. */
  label(name: string): string {
    return name + { bytes: "", share: ", of all objects", objects: " in objects" }[this.unit];
  }

  private grouped(): Group[] {
    const { plan, network } = this;
    const { routers } = network;
    const kept = new Set(plan.kept);
    const [today, planned] = [routers.map(({ capacity }) => capacity), routers.map(({ id }) => plan.sizes[id])].map(
      (sizes) => evened(network, sizes, plan.kept),
    );
    const members = new Map<string, number[]>();
    const inLevel: number[] = [];
    for (const [router, { id, level = 0 }] of routers.entries()) {
      const key = [level, today[router], planned[router], kept.has(id)].join();
      if (!members.get(key)?.push(router)) members.set(key, [router]);
      inLevel[level] = (inLevel[level] ?? 0) + 1;
    }
    return [...members.values()]
      .sort(([a], [b]) => (routers[a].level ?? 0) - (routers[b].level ?? 0) || planned[b] - planned[a])
      .map((group) => {
        const [first] = group;
        const { id, level } = routers[first];
        const isLevel = level !== undefined && group.length === inLevel[level];
        return {
          name: isLevel ? levelName(level, inLevel.length - 1) : listed(group.map((each) => placeName(routers[each]))),
          count: group.length,
          today: this.shown(today[first], network.caches.unit),
          planned: this.shown(planned[first]),
          isKept: kept.has(id),
        };
      });
  }
}

function levelName(level: number, levels: number): string {
  if (level === 1) return "the edge (level 1)";
  return level === levels ? `the top (level ${level})` : `level ${level}`;
}

/** A bare number would not read as a place. */
function placeName(router: Router): string {
  return routerName(router).replace(/^\d+$/, "router $&");
}

/** `a, b and c`, or the first few and how many more. */
export function listed(names: readonly string[]): string {
  const more = `${formatQuantity(names.length - MOST_NAMED + 1, "count")} more`;
  const items = names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED - 1), more] : names;
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join();
}
