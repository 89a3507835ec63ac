import type { Chart, Table } from "../report/report.js";
import type { TraceStream } from "../workload/trace.js";
import type { Claim } from "./claim.js";
import type { Progress } from "./progress.js";

/** A log that can be read again and again. */
export interface PaperTrace {
  readonly name: string;
  open(): TraceStream;
}

export interface Context {
  /** Much shorter simulations: the same figures, with more noise. */
  readonly quick: boolean;
  readonly seed: number;
  readonly trace: PaperTrace | undefined;
  readonly progress: Progress;
}

export interface Figure {
  /** As in the paper. */
  readonly number: number;
  readonly chart: Chart;
}

/** A figure that is ours, not the paper's. It tries something that the paper names or proposes, but does not do. */
export interface OwnFigure {
  /** Lower-case words with hyphens, for its files' names. */
  readonly name: string;
  /** What the paper proposes, and what we built. */
  readonly idea: string;
  readonly chart: Chart;
  /** Whether the idea helps, in plain words and with the numbers of this run. */
  readonly finding: string;
}

export interface Findings {
  /** What the paper leaves open, and what we chose. */
  readonly choices: readonly string[];
  /** The paper's figures. */
  readonly figures: readonly Figure[];
  readonly ownFigures?: readonly OwnFigure[];
  readonly tables?: readonly Table[];
  readonly claims: readonly Claim[];
  readonly warnings?: readonly string[];
}

/** Some of a paper's figures, with the claims that rest on them. */
export type Part = Pick<Findings, "figures" | "claims">;

export interface PaperInfo {
  /** Its name on the command line. */
  readonly name: string;
  readonly title: string;
  /** Who wrote it and what it is about, in a sentence or two. */
  readonly summary: string;
}

export interface Paper extends PaperInfo {
  reproduce(context: Context): Findings | Promise<Findings>;
}

export function figure(number: number, chart: Omit<Chart, "kind">): Figure {
  return { number, chart: { kind: "chart", ...chart, title: `Fig. ${number}. ${chart.title}` } };
}

/** Marks the chart as ours in its title, so that it says so wherever it is copied to. */
export function ownFigure(about: Omit<OwnFigure, "chart">, chart: Omit<Chart, "kind">): OwnFigure {
  return { ...about, chart: { kind: "chart", ...chart, title: `Ours, not in the paper: ${chart.title}` } };
}

export function joined(parts: readonly Part[]): Part {
  return { figures: parts.flatMap(({ figures }) => figures), claims: parts.flatMap(({ claims }) => claims) };
}

/** `count` numbers from `first` to `last`, evenly spaced. */
export function steps(first: number, last: number, count: number): number[] {
  return Array.from({ length: count }, (_, step) =>
    Number((first + ((last - first) * step) / (count - 1)).toPrecision(12)),
  );
}

/** How much each value exceeds the one before it. */
export function rises(values: readonly number[]): number[] {
  return values.slice(1).map((value, index) => value - values[index]);
}
