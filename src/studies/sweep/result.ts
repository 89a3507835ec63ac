import type { EngineSettings } from "../../engines/engine.js";
import type { NetworkFigures, ObjectFigures } from "../../result/result.js";
import type { ClassFigures } from "../../simulator/simulation-result.js";
import type { ParsedAxis, SweepAxis } from "./axes.js";
import { type Grid, pointName, positionsOf } from "./grid.js";
import type { EngineChoice, PointOutcome } from "./point.js";
import type { SweepValue } from "./setting.js";

export interface SweepRow {
  /** The point's value on each axis, by path. */
  readonly values: Readonly<Record<string, SweepValue>>;
  /** Null if the point failed. A simulation's figures come with their margins and delay percentiles. */
  readonly network: NetworkFigures | null;
  /** Only if ranks were asked for. */
  readonly objects?: readonly ObjectFigures[];
  /** Where the point has classes of demand. */
  readonly classes?: readonly ClassFigures[];
  readonly warnings: readonly string[];
  /** Why the point failed. */
  readonly error?: string;
}

export interface SweepResult {
  /** Of this document's format. */
  readonly version: 1;
  readonly engine: string;
  readonly settings: EngineSettings;
  readonly axes: readonly SweepAxis[];
  /** One for each point, the last axis changing fastest. */
  readonly rows: readonly SweepRow[];
  /** A summary of the rows' errors and warnings. */
  readonly warnings: readonly string[];
}

/** What a sweep is to do, before any point has run. */
export interface SweepOutline {
  readonly axes: readonly ParsedAxis[];
  readonly engine: EngineChoice;
  readonly warnings: readonly string[];
}

const MOST_SUMMARIZED = 10;

/** `outcomes` has one for each point. */
export function sweepResult({ axes, engine, warnings }: SweepOutline, outcomes: readonly PointOutcome[]): SweepResult {
  const rows = outcomes.map((outcome, point): SweepRow => {
    const positions = positionsOf(axes, point);
    const values = Object.fromEntries(axes.map(({ path, values }, axis) => [path, values[positions[axis]]]));
    return "error" in outcome ? { values, network: null, warnings: [], ...outcome } : { values, ...outcome };
  });
  const errors = rows.map(({ error }) => (error === undefined ? [] : [`failed: ${error}`]));
  const doubts = rows.map((row) => row.warnings);
  return {
    version: 1,
    engine: engine.name,
    settings: engine.settings,
    axes: axes.map(({ path, values, unit, scale }) => ({ path, values, unit, scale })),
    rows,
    warnings: [
      ...warnings,
      ...axes.flatMap((axis) => axis.warnings),
      ...summarize(axes, errors),
      ...summarize(axes, doubts),
    ],
  };
}

/** Each message once, with the first point that has it, unless all have. */
function summarize(grid: Grid, messagesByPoint: readonly (readonly string[])[]): string[] {
  const seen = new Map<string, { readonly first: number; count: number }>();
  messagesByPoint.forEach((messages, point) => {
    for (const message of messages) {
      const tally = seen.get(message) ?? { first: point, count: 0 };
      tally.count++;
      seen.set(message, tally);
    }
  });
  const lines = [...seen].slice(0, MOST_SUMMARIZED).map(([message, { first, count }]) => {
    if (count === messagesByPoint.length) return message;
    const others = count === 1 ? "" : ` and ${count - 1} more ${count === 2 ? "point" : "points"}`;
    return `${pointName(grid, first)}${others}: ${message}`;
  });
  const left = seen.size - lines.length;
  return left === 0 ? lines : [...lines, `${left} more such messages are in the rows of the JSON result.`];
}
