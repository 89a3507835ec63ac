export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

/** The least and the greatest of `values`, which may be too many to spread into `Math.min`. */
export function extent(values: Iterable<number>): [least: number, greatest: number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (const value of values) {
    least = Math.min(least, value);
    greatest = Math.max(greatest, value);
  }
  return [least, greatest];
}

/** `part / whole`, or null where there is no whole: results never hold NaN. */
export function ratio(part: number, whole: number): number | null {
  return whole > 0 ? part / whole : null;
}

/** The value below which `share` of the ascending `values` lie, between two of them in proportion. */
export function quantile(values: readonly number[], share: number): number {
  const position = share * (values.length - 1);
  const below = values[Math.floor(position)];
  return below + (position % 1) * (values[Math.ceil(position)] - below);
}
