import type { Drawing, OriginSite, Point } from "../../compute/drawing/drawing.js";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** How far the map is zoomed in, and how many pixels it is moved from the middle. */
export interface Viewpoint extends Point {
  readonly zoom: number;
}

export const WHOLE_MAP: Viewpoint = { zoom: 1, x: 0, y: 0 };

/** Pixels between an origin and its router. */
const ORIGIN_DISTANCE = 44;
/** Pixels between an origin and any other mark that leave both in plain view. */
const CLEARANCE = 32;
/** Radians: none, and then ever further to either side, all round. */
const TURNS = Array.from({ length: 24 }, (_, step) => ((-1) ** step * Math.ceil(step / 2) * Math.PI) / 12);
/** A map may be drawn this much wider or taller than it is, to use the room. */
const MOST_STRETCH = 1.4;
const LARGEST_RADIUS = 13;
const SMALLEST_RADIUS = 2.5;
const SAMPLE = 40;

export interface Geometry {
  readonly sites: readonly Point[];
  readonly origins: readonly Point[];
  readonly radius: number;
}

/** Where everything goes, in pixels. Zooming spreads the routers out, and leaves text at its size. */
export function geometryOf(drawing: Drawing, size: Size, viewpoint: Viewpoint): Geometry {
  const sites = fitted(drawing, size).map(({ x, y }) => ({
    x: size.width / 2 + x * viewpoint.zoom + viewpoint.x,
    y: size.height / 2 + y * viewpoint.zoom + viewpoint.y,
  }));
  const origins: Point[] = [];
  for (const origin of drawing.origins) origins.push(originPoint(origin, drawing, sites, origins));
  const radius = Math.max(SMALLEST_RADIUS, Math.min(LARGEST_RADIUS, 0.4 * spacing(sites)));
  return { sites, origins, radius };
}

/** Around (0, 0), with a margin for origins and names. */
function fitted({ sites, toScale, levels }: Drawing, { width, height }: Size): Point[] {
  const [across, down] = (["x", "y"] as const).map((axis) => {
    const values = sites.map((site) => site[axis]);
    const [least, most] = [Math.min(...values), Math.max(...values)];
    return { middle: (least + most) / 2, extent: most - least || Number.MIN_VALUE };
  });
  const side = Math.min(levels ? 56 : 76, width / (levels ? 12 : 8));
  const scales = [(width - 2 * side) / across.extent, (height - 2 * (ORIGIN_DISTANCE + 14)) / down.extent];
  const [x, y] = scales.map((scale) =>
    Math.min(Number.MAX_VALUE, toScale ? MOST_STRETCH * Math.min(...scales) : Infinity, scale),
  );
  return sites.map((site) => ({ x: (site.x - across.middle) * x, y: (site.y - down.middle) * y }));
}

/** In the widest gap between its router's links or, if a router is there, at the nearest angle that is clear. */
function originPoint({ site }: OriginSite, drawing: Drawing, sites: readonly Point[], earlier: Point[]): Point {
  const centre = sites[site];
  const others = [
    ...drawing.edges.flatMap(({ from, to }) => (from === site ? sites[to] : to === site ? sites[from] : [])),
    ...earlier.filter((_, position) => drawing.origins[position].site === site),
  ];
  const taken = others.map(({ x, y }) => Math.atan2(y - centre.y, x - centre.x)).sort((a, b) => a - b);
  const gaps = taken.map((angle, at) => (taken[at + 1] ?? taken[0] + 2 * Math.PI) - angle);
  const widest = gaps.indexOf(Math.max(...gaps));
  const angle = widest < 0 ? -Math.PI / 2 : taken[widest] + gaps[widest] / 2;
  const spots = TURNS.map((turn) => ({
    x: centre.x + ORIGIN_DISTANCE * Math.cos(angle + turn),
    y: centre.y + ORIGIN_DISTANCE * Math.sin(angle + turn),
  }));
  const marks = [...sites, ...earlier];
  const room = spots.map((spot) => Math.min(CLEARANCE, ...marks.map(({ x, y }) => Math.hypot(x - spot.x, y - spot.y))));
  return spots[room.indexOf(Math.max(...room))];
}

/** The distance from a router to the nearest other where they are fairly close, judged from a sample. */
function spacing(sites: readonly Point[]): number {
  const sample = sites.filter((_, at) => at % Math.ceil(sites.length / SAMPLE) === 0);
  const nearest = sample.map((site) =>
    Math.min(...sites.map((other) => (other === site ? Infinity : Math.hypot(other.x - site.x, other.y - site.y)))),
  );
  return nearest.sort((a, b) => a - b)[Math.floor(nearest.length / 4)];
}

/** The site that an arrow key leads to: the nearest in that direction, or the same if there is none. */
export function siteTowards(sites: readonly Point[], from: number, direction: Point): number {
  const costs = sites.map(({ x, y }) => {
    const [dx, dy] = [x - sites[from].x, y - sites[from].y];
    const along = dx * direction.x + dy * direction.y;
    return along > 0 ? along + 2 * Math.abs(dx * direction.y - dy * direction.x) : Infinity;
  });
  const least = Math.min(...costs);
  return least === Infinity ? from : costs.indexOf(least);
}
