import { type Remote, wrap } from "comlink";
import type { Chart, ChartOptions, Page } from "../../src/index.js";
import type { Painter } from "../compute/chart-worker.js";

let painter: { readonly remote: Remote<Painter>; readonly failed: Promise<never> } | undefined;

/** As an SVG file. */
export function paintChart(chart: Chart, options: ChartOptions): Promise<Blob> {
  return ask((remote) => remote.chart(chart, options));
}

/** A report with its charts, as an HTML file. */
export function paintPage(page: Page): Promise<Blob> {
  return ask((remote) => remote.page(page));
}

/** Vega is large and slow, so it lives in a worker that starts with the first chart. */
function ask(request: (remote: Remote<Painter>) => Promise<Blob>): Promise<Blob> {
  painter ??= startPainter();
  return Promise.race([request(painter.remote), painter.failed]);
}

function startPainter(): NonNullable<typeof painter> {
  const worker = new Worker(new URL("../compute/chart-worker.ts", import.meta.url), { type: "module" });
  const failed = new Promise<never>((_, reject) => {
    worker.addEventListener("error", () => reject(new Error("its code did not load. Reload the page.")));
  });
  return { remote: wrap<Painter>(worker), failed };
}
