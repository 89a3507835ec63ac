import { useSignal } from "@preact/signals";
import { render, type TargetedEvent, type VNode } from "preact";
import { useMemo, useRef } from "preact/hooks";
import type { Point } from "../../compute/drawing/drawing.js";
import { Button } from "../../parts/fields.js";
import { SaveButton } from "../../parts/status.js";
import { useWidth } from "../../parts/use-width.js";
import { download } from "../../work/export.js";
import { theme } from "../../work/theme.js";
import { selected } from "../session.js";
import { PALETTES } from "./colours.js";
import { geometryOf, siteTowards, WHOLE_MAP } from "./geometry.js";
import { Picture, type PictureProps } from "./picture.js";

const NARROWEST = 160;
const ZOOM_STEP = 1.6;
const MOST_ZOOM = 64;
const ARROWS: ReadonlyMap<string, Point> = new Map([
  ["ArrowLeft", { x: -1, y: 0 }],
  ["ArrowRight", { x: 1, y: 0 }],
  ["ArrowUp", { x: 0, y: -1 }],
  ["ArrowDown", { x: 0, y: 1 }],
]);

/** The map, which can be zoomed, dragged, and walked with the arrow keys. */
export function MapView(props: Pick<PictureProps, "drawing" | "readings" | "figure" | "tops" | "period">): VNode {
  const { drawing } = props;
  const [frame, width] = useWidth<HTMLDivElement>();
  const viewpoint = useSignal(WHOLE_MAP);
  const lastFocused = useSignal(0);
  const grip = useRef<Point | undefined>(undefined);

  const size = { width, height: heightFor(width) };
  const geometry = useMemo(
    () => geometryOf(drawing, size, viewpoint.value),
    [drawing, width, size.height, viewpoint.value],
  );
  const picture = { ...props, geometry, size };

  const moveBy = (x: number, y: number): void => {
    viewpoint.value = { ...viewpoint.value, x: viewpoint.value.x + x, y: viewpoint.value.y + y };
  };
  const zoomBy = (factor: number): void => {
    const { zoom, x, y } = viewpoint.value;
    const scale = Math.min(MOST_ZOOM / zoom, factor);
    viewpoint.value = zoom * scale <= 1 + 1e-9 ? WHOLE_MAP : { zoom: zoom * scale, x: x * scale, y: y * scale };
  };
  const choose = (site: number): void => {
    lastFocused.value = site;
    selected.value = { router: drawing.sites[site].first };
  };
  const onClick = (event: MouseEvent): void => {
    const [site, link] = [markOf(event, "site"), markOf(event, "link")];
    if (site !== undefined) choose(site);
    else if (link !== undefined) selected.value = { link };
  };
  const walk = (site: number): void => {
    lastFocused.value = site;
    frame.current?.querySelector<SVGElement>(`[data-site="${site}"]`)?.focus({ preventScroll: true });
    const { x, y } = geometry.sites[site];
    if (x < 0 || y < 0 || x > size.width || y > size.height) moveBy(size.width / 2 - x, size.height / 2 - y);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const [site, direction] = [markOf(event, "site"), ARROWS.get(event.key)];
    if (site === undefined) return;
    if (direction) walk(siteTowards(geometry.sites, site, direction));
    else if (event.key === "Enter" || event.key === " ") choose(site);
    else if (event.key === "Escape") selected.value = {};
    else return;
    event.preventDefault();
  };
  const drag = ({ buttons, clientX: x, clientY: y }: PointerEvent): void => {
    if (grip.current && buttons === 1 && viewpoint.value !== WHOLE_MAP) moveBy(x - grip.current.x, y - grip.current.y);
    grip.current = { x, y };
  };

  return (
    <div class="map">
      {/* biome-ignore lint/a11y/noStaticElementInteractions: it listens for the routers within, which are buttons. */}
      <div
        ref={frame}
        class={viewpoint.value === WHOLE_MAP ? undefined : "zoomed"}
        onClick={onClick}
        onKeyDown={onKeyDown}
        onPointerDown={({ clientX: x, clientY: y }) => {
          grip.current = { x, y };
        }}
        onPointerMove={drag}
      >
        {width >= NARROWEST && (
          <Picture
            {...picture}
            palette={PALETTES[theme.value]}
            selected={selected.value}
            focusable={Math.min(lastFocused.value, drawing.sites.length - 1)}
          />
        )}
      </div>
      <div class="row map-tools">
        <Button icon="plus" look="quiet" label="Zoom in" onClick={() => zoomBy(ZOOM_STEP)} />
        <Button icon="minus" look="quiet" label="Zoom out" onClick={() => zoomBy(1 / ZOOM_STEP)} />
        <Button icon="fit" look="quiet" label="Show the whole map" onClick={() => zoomBy(0)} />
        <SaveButton icon="download" look="quiet" label="Download SVG: map" onClick={() => saveMap(picture)} />
      </div>
    </div>
  );
}

/** What the window has left below the headline, within reason. */
function heightFor(width: number): number {
  return Math.round(Math.max(280, Math.min(0.8 * width, Math.max(400, innerHeight - 430), 640)));
}

/** The number of the site or the link that an event happened on. */
function markOf({ target }: Pick<TargetedEvent, "target">, kind: "site" | "link"): number | undefined {
  const number = (target as Element).closest<SVGElement>(`[data-${kind}]`)?.dataset[kind];
  return number === undefined ? undefined : Number(number);
}

/** In the light theme, as for paper. */
function saveMap(props: Omit<PictureProps, "palette">): void {
  const holder = document.createElement("div");
  render(<Picture {...props} palette={PALETTES.light} />, holder);
  const svg = new XMLSerializer().serializeToString(holder.children[0]);
  download("map.svg", new Blob([svg], { type: "image/svg+xml" }));
}
