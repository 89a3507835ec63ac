import type { SweepResult } from "../studies/sweep/result.js";

/** The path of the axis that `byClass` adds. */
export const CLASS = "class";

/** The classes of demand that any point has. */
export function classNames({ rows }: SweepResult): string[] {
  return [...new Set(rows.flatMap(({ classes = [] }) => classes.map(({ name }) => name)))];
}

/** The sweep with one class's figures in place of the network's. */
export function ofClass(result: SweepResult, name: string): SweepResult {
  const rows = result.rows.map((row) => ({ ...row, network: row.classes?.find((each) => each.name === name) ?? null }));
  return { ...result, rows };
}

/** The same for every class, along one more axis. Whatever shows a sweep can then show its classes. */
export function byClass(result: SweepResult): SweepResult {
  const names = classNames(result);
  const each = names.map((name) => ofClass(result, name).rows);
  return {
    ...result,
    axes: [...result.axes, { path: CLASS, values: names, unit: null, scale: "linear" }],
    rows: result.rows.flatMap(({ values }, point) =>
      names.map((name, at) => ({ ...each[at][point], values: { ...values, [CLASS]: name } })),
    ),
  };
}
