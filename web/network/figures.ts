import type { Cell, Quantity } from "../../src/index.js";
import type { Answer } from "../compute/answer.js";
import type { Span } from "../compute/drawing/drawing.js";
import type { Readings, RouterFigure } from "../compute/readings.js";

/** The whole network's main figures, for the headline and for a pin. */
export const NETWORK_FIGURES = [
  { key: "hitRatio", label: "Hit ratio", quantity: "ratio" },
  { key: "aggregationRatio", label: "Aggregated", quantity: "ratio" },
  { key: "originRatio", label: "To origin", quantity: "ratio" },
  { key: "byteOffload", label: "Byte offload", quantity: "ratio" },
  { key: "originThroughput", label: "Origin traffic", quantity: "bitRate" },
  { key: "cost", label: "Cost a month", quantity: "number" },
  { key: "delay", label: "Mean delay", quantity: "seconds" },
  { key: "availability", label: "Availability", quantity: "ratio" },
] as const;

export type NetworkFigure = (typeof NETWORK_FIGURES)[number];

export function cellOf(answer: Pick<Answer, "network"> | undefined, { key }: NetworkFigure): Cell {
  const value = answer?.network[key];
  return typeof value === "number" ? { value, margin: answer?.network.margins?.[key] || null } : value;
}

export interface Figure {
  readonly key: RouterFigure;
  readonly label: string;
  readonly quantity: Quantity;
}

/** What a router can be coloured by. */
export function routerFigures(inBytes: boolean): Figure[] {
  return [
    { key: "hitRatio", label: "Hit ratio", quantity: "ratio" },
    { key: "aggregationRatio", label: "Aggregated", quantity: "ratio" },
    { key: "requestRate", label: "Requests", quantity: "requestRate" },
    { key: "delay", label: "Delay", quantity: "seconds" },
    { key: "availability", label: "Availability", quantity: "ratio" },
    { key: "pitEntries", label: "PIT entries", quantity: "number" },
    { key: "cacheSize", label: "Cache size", quantity: inBytes ? "bytes" : "count" },
  ];
}

/** The figure of one of the span's routers. Ratios and delays are weighted by requests. NaN if none has it. */
export function figureOf({ routers }: Readings, { key, quantity }: Figure, span: Span): number {
  const isWeighted = span.count > 1 && (quantity === "ratio" || quantity === "seconds");
  return meanOver(span, routers[key], isWeighted ? routers.requestRate : undefined);
}

export function holds({ first, count }: Span, position: number | undefined): boolean {
  return position !== undefined && position >= first && position < first + count;
}

export function meanOver({ first, count }: Span, values: Float64Array, weights?: Float64Array): number {
  let [sum, total] = [0, 0];
  for (let at = first; at < first + count; at++) {
    if (Number.isNaN(values[at])) continue;
    sum += values[at] * (weights?.[at] ?? 1);
    total += weights?.[at] ?? 1;
  }
  return sum / total;
}
