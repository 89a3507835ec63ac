import { expose } from "comlink";
import * as vega from "vega";
import { expressionInterpreter } from "vega-interpreter";
import { compile } from "vega-lite";
import { type Chart, type ChartOptions, chartSpec, type Page, renderHtml } from "../../src/index.js";

interface TextItem {
  readonly font: string;
  readonly fontSize: number;
  readonly fontWeight?: string;
  readonly limit?: number;
}

// Vega finds no canvas in a worker, and would then guess the width of text.
const ruler = new OffscreenCanvas(1, 1).getContext("2d") as OffscreenCanvasRenderingContext2D;
(vega as unknown as { textMetrics: { width(item: TextItem, text: unknown): number } }).textMetrics.width = (
  { font, fontSize, fontWeight = "normal", limit },
  text,
) => {
  ruler.font = `${fontWeight} ${fontSize}px ${font}`;
  return Math.min(limit || Infinity, ruler.measureText(String(text)).width);
};

/** A chart as SVG. Expressions are interpreted, since the content security policy forbids compiling them. */
async function drawChart(chart: Chart, options?: ChartOptions): Promise<string> {
  const dataflow = vega.parse(compile(chartSpec(chart, options)).spec, undefined, { ast: true });
  // Vega warns of every empty series, and a router that nothing reaches has only those.
  const view = new vega.View(dataflow, { renderer: "none", expr: expressionInterpreter, logLevel: vega.Error });
  try {
    return await view.toSVG();
  } finally {
    view.finalize();
  }
}

const painter = {
  chart: async (chart: Chart, options: ChartOptions) =>
    new Blob([await drawChart(chart, options)], { type: "image/svg+xml" }),
  page: async (page: Page) => new Blob([await renderHtml(page, [], drawChart)], { type: "text/html" }),
};

export type Painter = typeof painter;

expose(painter);
