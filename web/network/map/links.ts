import type { Drawing, Span } from "../../compute/drawing/drawing.js";

/** A line on the map: one link, or in a folded tree several. */
export interface DrawnLink extends Span {
  readonly name: string;
  /** Of the first link's two ends. */
  readonly ids: readonly [string, string];
  /** Positions in `Drawing.sites`, and after those in `Drawing.origins`. */
  readonly ends: readonly [number, number];
}

export function linksOf({ sites, edges, origins }: Drawing): DrawnLink[] {
  const nodes = [...sites, ...origins.map(({ name }) => ({ name, id: name }))];
  const toOrigins = origins.map(({ site, link }, at) => ({ from: site, to: sites.length + at, first: link, count: 1 }));
  return [...edges, ...toOrigins].map(({ from, to, first, count }) => ({
    name: `${nodes[from].name} – ${nodes[to].name}`,
    ids: [nodes[from].id, nodes[to].id],
    ends: [from, to],
    first,
    count,
  }));
}
