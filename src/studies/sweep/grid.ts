import { InputError, isInputError } from "../../errors/input-error.js";
import { overLimit } from "../../scenario/limits.js";
import type { Override } from "../../scenario/override.js";
import { assignment, VARY } from "./target.js";

/** The values that one field takes, each as YAML. */
export interface GridAxis {
  readonly path: string;
  readonly texts: readonly string[];
  /** For the axis of named cases, whose texts are the names: each one's `path=value`s. */
  readonly changes?: readonly (readonly string[])[];
}

/** The option that names cases, and the path of their axis. */
export const CASE = "case";

/** Every combination of the axes' values is a point. Points are numbered from 0, the last axis changing fastest. */
export type Grid = readonly GridAxis[];

export const MAX_POINTS = 100_000;

export function refuseTooMany(points: number): void {
  if (points <= MAX_POINTS) return;
  throw new InputError(`${overLimit(points, "points", MAX_POINTS)} Take fewer values, or split the sweep.`);
}

export function pointCount(grid: Grid): number {
  return grid.reduce((count, { texts }) => count * texts.length, 1);
}

/** For each axis, which of its values the point has. */
export function positionsOf(grid: Grid, point: number): number[] {
  let stride = pointCount(grid);
  return grid.map(({ texts }) => {
    stride /= texts.length;
    return Math.floor(point / stride) % texts.length;
  });
}

export function overridesOf(grid: Grid, point: number): Override[] {
  return positionsOf(grid, point).flatMap((position, axis) => {
    const { path, texts, changes } = grid[axis];
    return (
      changes?.[position].map((change) => ({ assignment: change, option: CASE })) ?? assignment(path, texts[position])
    );
  });
}

/** `caches.size=1k, catalog.zipf=0.8` */
export function pointName(grid: Grid, point: number): string {
  const names = positionsOf(grid, point).map((position, axis) => `${grid[axis].path}=${grid[axis].texts[position]}`);
  return names.join(", ");
}

/** Every point, starting with those that change one value of the first, since most faults lie in one value. */
export function checkingOrder(grid: Grid): Set<number> {
  const order = new Set<number>();
  let stride = pointCount(grid);
  for (const { texts } of grid) {
    stride /= texts.length;
    for (let position = 0; position < texts.length; position++) order.add(position * stride);
  }
  for (let point = 0, count = pointCount(grid); point < count; point++) order.add(point);
  return order;
}

/** What to throw for an error in checking a point: the same, naming the point unless it already names the value. */
export function faultOfPoint(error: unknown, grid: Grid, point: number): unknown {
  if (!isInputError(error) || (error.place.option === VARY && grid.length === 1)) return error;
  return new InputError(`${error.reason} (At the point ${pointName(grid, point)}.)`, error.place);
}

/** What `parse` makes of the first point's overrides. */
export function firstPoint<Parsed>(grid: Grid, parse: (overrides: ReturnType<typeof overridesOf>) => Parsed): Parsed {
  try {
    return parse(overridesOf(grid, 0));
  } catch (error) {
    throw faultOfPoint(error, grid, 0);
  }
}
