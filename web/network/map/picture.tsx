import type { VNode } from "preact";
import { formatQuantity } from "../../../src/index.js";
import type { Drawing, Point } from "../../compute/drawing/drawing.js";
import type { Readings } from "../../compute/readings.js";
import { type Figure, figureOf, meanOver } from "../figures.js";
import { colourAt, type Palette, scaleTop } from "./colours.js";
import type { Geometry, Size } from "./geometry.js";
import { LINE_HEIGHT, placeLabels, type Wanted } from "./labels.js";
import { LEGEND_HEIGHT, Legend } from "./legend.js";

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
  /** Sites: the one that is ringed, and the one that Tab leads to. */
  readonly selected?: number;
  readonly focusable?: number;
}

interface Line {
  readonly ends: readonly [Point, Point];
  readonly name: string;
  readonly load: number;
}

/** The map as SVG that needs no style sheet, so that the same serves the page and a download. */
export function Picture(props: PictureProps): VNode {
  const { drawing, geometry, readings, figure, palette, size } = props;
  const values = drawing.sites.map((site) => figureOf(readings, figure, site));
  const lines = linesOf(props);
  const [top, topLoad] = [scaleTop(values), scaleTop(lines.map(({ load }) => load))];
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
      <Links lines={lines} top={topLoad} radius={geometry.radius} palette={palette} />
      <Sites {...props} values={values} top={top} />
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
      <rect y={size.height} width="100%" height={LEGEND_HEIGHT} fill={palette.paper} />
      {values.some(Number.isFinite) && (
        <Legend {...legend} id="routers" title={figure.label} top={top} quantity={figure.quantity} x={MARGIN} />
      )}
      {lines.some(({ load }) => Number.isFinite(load)) && (
        <Legend
          {...legend}
          id="links"
          title={lines.some(({ load }) => load === 0) ? "Link load (dashed: none)" : "Link load"}
          top={topLoad}
          quantity="bitRate"
          x={legend.width + 2 * MARGIN}
        />
      )}
    </svg>
  );
}

function linesOf({ drawing: { sites, edges, origins }, geometry, readings: { loads } }: PictureProps): Line[] {
  return [
    ...edges.map(
      (edge): Line => ({
        ends: [geometry.sites[edge.from], geometry.sites[edge.to]],
        name: `${sites[edge.from].name} – ${sites[edge.to].name}`,
        load: meanOver(edge, loads),
      }),
    ),
    ...origins.map(
      ({ name, site, link }, origin): Line => ({
        ends: [geometry.sites[site], geometry.origins[origin]],
        name: `${sites[site].name} – ${name}`,
        load: loads[link],
      }),
    ),
  ];
}

function Links(props: { lines: readonly Line[]; top: number; radius: number; palette: Palette }): VNode {
  const { lines, top, radius, palette } = props;
  return (
    <g stroke-linecap="round" class="links">
      {lines.map(({ ends: [from, to], name, load }, position) => (
        <line
          key={position}
          x1={from.x}
          y1={from.y}
          x2={to.x}
          y2={to.y}
          stroke={colourAt(palette.links, load / top || 0)}
          stroke-width={Math.min(1.5, radius / 3) + (0.45 * radius * (load || 0)) / top}
          stroke-dasharray={load === 0 ? "2 4" : undefined}
        >
          <title>{`${name}: ${formatQuantity(load, "bitRate")}`}</title>
        </line>
      ))}
    </g>
  );
}

function Sites(props: PictureProps & { readonly values: readonly number[]; readonly top: number }): VNode {
  const { drawing, geometry, figure, palette, selected, focusable, values, top } = props;
  const { radius } = geometry;
  return (
    <g stroke={palette.faint} stroke-width={Math.min(1, radius / 6)}>
      {drawing.sites.map(({ name, count }, site) => {
        const { x, y } = geometry.sites[site];
        const text = `${name}: ${formatQuantity(values[site], figure.quantity)}`;
        return (
          // biome-ignore lint/a11y/useSemanticElements: SVG has no button element.
          <g
            key={site}
            class="site"
            data-site={site}
            role="button"
            aria-label={text}
            aria-pressed={site === selected}
            tabindex={site === focusable ? 0 : -1}
            transform={`translate(${x} ${y})`}
            fill={Number.isNaN(values[site]) ? palette.blank : colourAt(palette.routers, values[site] / top)}
          >
            <title>{text}</title>
            <circle
              class="ring"
              r={radius + 4}
              fill="none"
              stroke={site === selected ? palette.ink : "none"}
              stroke-width={2}
            />
            {count > 1 &&
              [0.5, 0.25].map((shift) => <circle key={shift} cx={shift * radius} r={radius} stroke={palette.paper} />)}
            <circle r={radius} />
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
