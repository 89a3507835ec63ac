import { evictionPolicies } from "../../src/index.js";
import type { ShortTable } from "./sheet.js";

/** They know the future, so they bound what a real cache can reach, and would always win. */
const BOUNDS = evictionPolicies.filter(({ needsFuture }) => needsFuture).map(({ name }) => name);

/** A replay's table of ratios with the best policy marked at each size, unless all tie. Any other table is left as it is. */
export function withBestMarked(table: ShortTable): ShortTable {
  const [heading, ...columns] = table.columns;
  if (columns.some(({ quantity }) => quantity !== "ratio")) return table;
  // With many sizes, they run down the table and the policies across.
  const policiesRunDown = heading.label === "policy";
  const cells = table.rows.map((row, position) =>
    columns
      .map(({ key }) => ({ key, value: Number(row[key]), size: policiesRunDown ? key : position }))
      .filter(({ key }) => !BOUNDS.includes(String(policiesRunDown ? row[heading.key] : key).split(":")[0])),
  );
  const isBest = ({ size, value }: (typeof cells)[number][number]): boolean => {
    const rivals = cells.flat().filter((cell) => cell.size === size);
    return rivals.every((rival) => rival.value <= value) && rivals.some((rival) => rival.value < value);
  };
  const best = cells.map((row) => row.filter(isBest).map(({ key }) => key));
  return best.flat().length > 0 ? { ...table, best } : table;
}
