import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Chart } from "../../src/index.js";
import { faultOf } from "../compute/fault.js";
import { download, fileNameOf } from "../work/export.js";
import { theme } from "../work/theme.js";
import { Message } from "./fields.js";
import { paintChart } from "./painter.js";
import { SaveButton } from "./status.js";
import { useWidth } from "./use-width.js";

/** Pixels that the vertical axis and the padding take beside the plot. */
const MARGINS = 84;
/** Pixels that each of a chart's panels takes at least, with its margins. */
const NARROWEST_PANEL = 340;

/** A chart is shown as an image, in which no text can become markup. */
export function ChartView({ chart, height = 230 }: { readonly chart: Chart; readonly height?: number }): VNode {
  const [frame, width] = useWidth<HTMLElement>();
  const [picture, setPicture] = useState<{ url?: string; failure?: string }>();
  const queue = useRef({ last: Promise.resolve(), turns: 0 }).current;
  const currentTheme = theme.value;
  const panels = new Set(chart.series.map(({ panel }) => panel)).size;

  useEffect(() => {
    const turn = ++queue.turns;
    // One drawing at a time, and of those that wait, only the last.
    queue.last = queue.last.then(async () => {
      if (turn !== queue.turns || width <= 2 * MARGINS) return;
      const columns = Math.max(1, Math.min(panels, Math.floor(width / NARROWEST_PANEL)));
      const size = { width: width / columns - MARGINS, height: panels > 1 ? 0.75 * height : height };
      await paintChart({ ...chart, columns }, { theme: currentTheme, ...size }).then(
        (svg) => setPicture({ url: URL.createObjectURL(svg) }),
        (error) => setPicture({ failure: faultOf(error).message }),
      );
    });
  }, [chart, panels, currentTheme, width, height, queue]);
  useEffect(() => () => URL.revokeObjectURL(picture?.url ?? ""), [picture]);

  // A saved chart is likely to go on paper.
  const save = async (): Promise<void> => download(`${fileNameOf(chart.title)}.svg`, await paintChart(chart, {}));
  return (
    <figure
      class={panels > 1 ? "chart wide" : "chart"}
      ref={frame}
      aria-busy={picture === undefined}
      style={{ minHeight: `${height + 90}px` }}
    >
      {picture?.url && <img src={picture.url} alt={chart.title} />}
      {picture?.failure && <Message kind="fault">The chart could not be drawn: {picture.failure}</Message>}
      <SaveButton icon="download" look="quiet" label={`Download SVG: ${chart.title}`} onClick={save} />
    </figure>
  );
}
