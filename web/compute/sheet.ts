import { type Cell, type Quantity, type Report, renderCsv, type Section, type Table } from "../../src/index.js";

/** A longer table would only slow the page. The CSV has every row. */
export const MOST_ROWS = 300;

export interface ShortTable extends Table {
  readonly rowsInAll: number;
  /** For each row, the keys of the cells that are the best of their kind. */
  readonly best?: readonly (readonly string[])[];
}

/** One figure of a result, for setting beside the same of another. */
export interface NamedFigure {
  /** The title of the table that it goes into. */
  readonly group: string;
  /** The same in every result that has this figure. */
  readonly label: string;
  readonly quantity: Quantity;
  readonly value: Cell;
}

/** A report as the page holds it. */
export interface Sheet {
  readonly sections: readonly (Exclude<Section, Table> | ShortTable)[];
  readonly warnings: readonly string[];
  /** What the command prints with `--csv`. */
  readonly csv: Blob;
}

export function sheetOf({ sections, warnings, data }: Report): Sheet {
  return {
    sections: sections.map((section) => (section.kind === "table" ? shortened(section) : section)),
    warnings,
    csv: new Blob([renderCsv(data)], { type: "text/csv" }),
  };
}

export function shortened(table: Table): ShortTable {
  return { ...table, rows: table.rows.slice(0, MOST_ROWS), rowsInAll: table.rows.length };
}
