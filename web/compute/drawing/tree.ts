import type { Router } from "../../../src/index.js";
import { type Body, type Edge, MOST_DRAWN, type Site } from "./drawing.js";

/** A wider level is folded unless the user asks for it. */
const WIDEST_LEVEL = 16;

/**
 * A complete tree, root on top. Below the unfolded levels, all that hangs under one router is one site on each level.
 * Routers are listed level by level from the edge, and link i leads up from router i.
 */
export function drawTree(routers: readonly Router[], wanted?: number): Body {
  const widths = levelWidths(routers).slice(0, MOST_DRAWN);
  const sitesWith = (unfolded: number): number =>
    widths.reduce((sum, width) => sum + Math.min(width, widths[unfolded - 1]), 0);
  const most = Math.max(1, widths.filter((_, depth) => sitesWith(depth + 1) <= MOST_DRAWN).length);
  const unfolded = Math.min(most, wanted ?? widths.filter((width) => width <= WIDEST_LEVEL).length);

  const sites: Site[] = [];
  const edges: Edge[] = [];
  let levelStart = routers.length;
  let above = { start: 0, across: 1 };
  for (const [depth, width] of widths.entries()) {
    levelStart -= width;
    const row = { start: sites.length, across: Math.min(width, widths[unfolded - 1]) };
    const count = width / row.across;
    for (let column = 0; column < row.across; column++) {
      const first = levelStart + column * count;
      const name = count === 1 ? routers[first].id : `${count.toLocaleString("en")} × L${routers[first].level}`;
      const parent = above.start + Math.floor((column * above.across) / row.across);
      if (depth > 0) edges.push({ from: sites.length, to: parent, first, count });
      sites.push({ name, id: routers[first].id, x: (column + 0.5) / row.across, y: depth, first, count });
    }
    above = row;
  }
  return { sites, edges, toScale: false, levels: { unfolded, most, all: routers.at(-1)?.level ?? 1 } };
}

/** From the root down. */
function levelWidths(routers: readonly Router[]): number[] {
  const widths: number[] = [];
  for (const { level = 1 } of routers) widths[level - 1] = (widths[level - 1] ?? 0) + 1;
  return widths.reverse();
}
