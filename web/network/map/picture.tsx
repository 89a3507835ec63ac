import type { VNode } from "preact";
import { formatQuantity } from "../../../src/index.js";
import type { Drawing, Point, Span } from "../../compute/drawing/drawing.js";
import type { Readings } from "../../compute/readings.js";
import { type Figure, figureOf, holds, meanOver } from "../figures.js";
import { colourAt, type Palette, scaleTop } from "./colours.js";
import type { Geometry, Size } from "./geometry.js";
import { LINE_HEIGHT, placeLabels, type Wanted } from "./labels.js";
import { LEGEND_HEIGHT, Legend } from "./legend.js";
import { linksOf } from "./links.js";

/** Where routers are drawn smaller than this, they are crowded, and a label is only a name. */
const LEAST_RADIUS_WITH_VALUES = 8;
const ORIGIN_SIDE = 16;
const MARGIN = 16;

export interface PictureProps {
  readonly drawing: Drawing;
  readonly geometry: Geometry;
  readonly readings: Readings;
  readonly figure: Figure;
  readonly palette: Palette;
  /** Without the legend, which goes below. */
  readonly size: Size;
  readonly tops: Readonly<Record<"routers" | "links", number>>;
  /** The interval that the readings are of, unless that is the whole run. */
  readonly period?: string;
  /** What is ringed, by its position in the network. */
  readonly selected?: { readonly router?: number; readonly link?: number };
  /** The site that Tab leads to. */
  readonly focusable?: number;
}

interface Line extends Span {
  readonly ends: readonly [Point, Point];
  readonly name: string;
  readonly load: number;
  readonly failure?: string;
}

/** The map as SVG that needs no style sheet, so that the same serves the page and a download. */
export function Picture(props: PictureProps): VNode {
  const { drawing, geometry, readings, figure, palette, size, tops, period } = props;
  const values = drawing.sites.map((site) => figureOf(readings, figure, site));
  const lines = linesOf(props);
  const legend = { palette, y: size.height, width: Math.min(150, (size.width - 3 * MARGIN) / 2) };
  return (
    <svg
      width={size.width}
      height={size.height + LEGEND_HEIGHT}
      viewBox={`0 0 ${size.width} ${size.height + LEGEND_HEIGHT}`}
      font-family="Helvetica, Arial, sans-serif"
      font-size={11}
      aria-label={`Map of the network. Routers are coloured by ${figure.label}, and links by load.`}
    >
      <rect width="100%" height="100%" fill={palette.paper} />
      <Links {...props} lines={lines} />
      <Sites {...props} values={values} />
      {geometry.origins.map(({ x, y }, origin) => (
        <rect
          key={drawing.origins[origin].name}
          x={x - ORIGIN_SIDE / 2}
          y={y - ORIGIN_SIDE / 2}
          width={ORIGIN_SIDE}
          height={ORIGIN_SIDE}
          rx={3}
          fill={palette.ink}
          stroke={palette.paper}
          pointer-events="none"
        />
      ))}
      <Labels {...props} values={values} lines={lines} />
      {period && (
        <text x={size.width - MARGIN} y={MARGIN} text-anchor="end" fill={palette.ink} font-size={13} font-weight="bold">
          {period}
        </text>
      )}
      <rect y={size.height} width="100%" height={LEGEND_HEIGHT} fill={palette.paper} />
      {values.some(Number.isFinite) && (
        <Legend
          {...legend}
          id="routers"
          title={figure.label}
          top={tops.routers}
          quantity={figure.quantity}
          x={MARGIN}
        />
      )}
      {lines.some(({ load }) => Number.isFinite(load)) && (
        <Legend
          {...legend}
          id="links"
          title={lines.some(({ load }) => load === 0) ? "Link load (dashed: none)" : "Link load"}
          top={tops.links}
          quantity="bitRate"
          x={legend.width + 2 * MARGIN}
        />
      )}
    </svg>
  );
}

/** The tops of the two scales of colour, which no figure in any of `all` exceeds. */
export function topsOf(drawing: Drawing, figure: Figure, all: readonly Readings[]): PictureProps["tops"] {
  const links = linksOf(drawing);
  return {
    routers: scaleTop(all.flatMap((readings) => drawing.sites.map((site) => figureOf(readings, figure, site)))),
    links: scaleTop(all.flatMap(({ loads }) => links.map((link) => meanOver(link, loads)))),
  };
}

function linesOf({ drawing, geometry, readings: { loads, down } }: PictureProps): Line[] {
  const points = [...geometry.sites, ...geometry.origins];
  return linksOf(drawing).map((link) => ({
    ...link,
    ends: [points[link.ends[0]], points[link.ends[1]]],
    load: meanOver(link, loads),
    failure: failureOf(link, down?.links),
  }));
}

/** What to say of the span's routers or links that are down; nothing if none is. */
function failureOf(span: Span, down: ReadonlySet<number> = new Set()): string | undefined {
  const { length } = [...down].filter((each) => holds(span, each));
  if (length === 0) return undefined;
  return span.count === 1 ? "down" : `${length} down`;
}

function described(name: string, value: string, failure: string | undefined): string {
  return `${name}: ${value}${failure ? `, ${failure}` : ""}`;
}

function Links({
  lines,
  tops,
  geometry: { radius },
  palette,
  selected,
}: PictureProps & { lines: readonly Line[] }): VNode {
  return (
    <g stroke-linecap="round" class="links">
      {lines.map((line) => {
        const { ends, name, first, load, failure } = line;
        const path = { x1: ends[0].x, y1: ends[0].y, x2: ends[1].x, y2: ends[1].y };
        const halo = holds(line, selected?.link) ? palette.ink : "none";
        return (
          <g key={first} class="link" data-link={first}>
            <title>{described(name, formatQuantity(load, "bitRate"), failure)}</title>
            <line {...path} class="halo" stroke={halo} stroke-opacity={0.25} stroke-width={Math.max(6, radius)} />
            <line
              {...path}
              stroke={failure ? palette.down : colourAt(palette.links, load / tops.links || 0)}
              stroke-width={Math.min(1.5, radius / 3) + (0.45 * radius * (load || 0)) / tops.links}
              stroke-dasharray={load === 0 ? "2 4" : undefined}
            />
            {failure && <Cross x={(path.x1 + path.x2) / 2} y={(path.y1 + path.y2) / 2} arm={5} palette={palette} />}
          </g>
        );
      })}
    </g>
  );
}

function Cross({ x, y, arm, palette }: Point & { readonly arm: number; readonly palette: Palette }): VNode {
  const strokes = `M${x - arm} ${y - arm}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`;
  return (
    <g stroke-linecap="round">
      <path d={strokes} stroke={palette.paper} stroke-width={6} />
      <path d={strokes} stroke={palette.down} stroke-width={3} />
    </g>
  );
}

function Sites(props: PictureProps & { readonly values: readonly number[] }): VNode {
  const { drawing, geometry, readings, figure, palette, selected, focusable, values, tops } = props;
  const { radius } = geometry;
  return (
    <g stroke={palette.faint} stroke-width={Math.min(1, radius / 6)}>
      {drawing.sites.map((span, site) => {
        const { name, count } = span;
        const { x, y } = geometry.sites[site];
        const failure = failureOf(span, readings.down?.routers);
        const text = described(name, formatQuantity(values[site], figure.quantity), failure);
        const isSelected = holds(span, selected?.router);
        return (
          // biome-ignore lint/a11y/useSemanticElements: SVG has no button element.
          <g
            key={site}
            class="site"
            data-site={site}
            role="button"
            aria-label={text}
            aria-pressed={isSelected}
            tabindex={site === focusable ? 0 : -1}
            transform={`translate(${x} ${y})`}
            fill={Number.isNaN(values[site]) ? palette.blank : colourAt(palette.routers, values[site] / tops.routers)}
          >
            <title>{text}</title>
            <circle
              class="ring"
              r={radius + 4}
              fill="none"
              stroke={isSelected ? palette.ink : "none"}
              stroke-width={2}
            />
            {count > 1 &&
              [0.5, 0.25].map((shift) => <circle key={shift} cx={shift * radius} r={radius} stroke={palette.paper} />)}
            <circle r={radius} />
            {failure && <Cross x={0} y={0} arm={Math.max(4, 0.6 * radius)} palette={palette} />}
          </g>
        );
      })}
    </g>
  );
}

function Labels(props: PictureProps & { readonly values: readonly number[]; readonly lines: readonly Line[] }): VNode {
  const { palette, size } = props;
  return (
    <g
      text-anchor="middle"
      stroke={palette.paper}
      stroke-width={3}
      stroke-linejoin="round"
      paint-order="stroke"
      class="labels"
    >
      {placeLabels(wantedLabels(props, props.values, props.lines), size).flatMap(({ x, y, lines }, label) =>
        lines.map((line, row) => (
          <text
            key={`${label} ${row}`}
            x={x}
            y={y + (row + 0.8) * LINE_HEIGHT}
            fill={row === 0 ? palette.ink : palette.faint}
          >
            {line}
          </text>
        )),
      )}
    </g>
  );
}

/** Origins first, then the best connected routers. */
function wantedLabels(
  { drawing, geometry, figure }: PictureProps,
  values: readonly number[],
  lines: readonly Line[],
): Wanted[] {
  const neighbours = new Map([...geometry.sites, ...geometry.origins].map((point): [Point, Point[]] => [point, []]));
  for (const { ends } of lines) for (const end of [0, 1]) neighbours.get(ends[end])?.push(ends[1 - end]);
  const at = (point: Point): Point & Pick<Wanted, "neighbours"> => ({
    ...point,
    neighbours: neighbours.get(point) ?? [],
  });
  const withValues = geometry.radius >= LEAST_RADIUS_WITH_VALUES;
  const origins = drawing.origins.map(({ name }, origin) => ({
    ...at(geometry.origins[origin]),
    lines: [name],
    radius: ORIGIN_SIDE / 2,
  }));
  const sites = drawing.sites.map(({ name }, site) => ({
    ...at(geometry.sites[site]),
    lines: withValues && !Number.isNaN(values[site]) ? [name, formatQuantity(values[site], figure.quantity)] : [name],
    radius: geometry.radius,
    onlyBelow: drawing.levels !== undefined && site > 0,
  }));
  return [...origins, ...sites.sort((a, b) => b.neighbours.length - a.neighbours.length)];
}
