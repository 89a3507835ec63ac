import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { type Facts, formatQuantity } from "../../src/index.js";
import { inPageWords } from "../compute/option-words.js";
import type { Sheet, ShortTable } from "../compute/sheet.js";
import { ChartView } from "./chart-view.js";
import { Button } from "./fields.js";

const ROWS_AT_FIRST = 12;
/** A table with more columns takes the whole width. */
const NARROW_COLUMNS = 4;

/** A command's report. Titles keep each section in its place while its figures change. */
export function SheetView({ sections }: Pick<Sheet, "sections">): VNode {
  return (
    <div class="sheet">
      {sections.map((section) => {
        switch (section.kind) {
          case "paragraph":
            return <p key={section.text}>{inPageWords(section.text)}</p>;
          case "facts":
            return <FactsView key={`facts ${section.title}`} facts={section} />;
          case "table":
            return <TableView key={`table ${section.title}`} table={section} />;
          default:
            return <ChartView key={`chart ${section.title}`} chart={section} />;
        }
      })}
    </div>
  );
}

function FactsView({ facts }: { readonly facts: Facts }): VNode {
  return (
    <div class="wide">
      {facts.title && <h3>{facts.title}</h3>}
      <dl class="facts">
        {facts.facts.map(({ label, value, quantity }) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{formatQuantity(value, quantity)}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

export function TableView({ table }: { readonly table: ShortTable }): VNode {
  const { title, columns, rows, rowsInAll, best } = table;
  const expanded = useSignal(false);
  const isLong = rows.length > ROWS_AT_FIRST + 2;
  const shown = isLong && !expanded.value ? rows.slice(0, ROWS_AT_FIRST) : rows;
  const classes = columns.map(({ quantity }) => (quantity === "text" ? undefined : "number"));
  return (
    <div class={columns.length > NARROW_COLUMNS ? "table wide" : "table"}>
      {title && <h3>{title}</h3>}
      <div class="scroll">
        <table aria-label={title}>
          <thead>
            <tr>
              {columns.map(({ key, label }, column) => (
                <th key={key} scope="col" class={classes[column]}>
                  {label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((row, position) => (
              <tr key={position}>
                {columns.map(({ key, quantity }, column) => (
                  <td key={key} class={classes[column]}>
                    {best?.[position].includes(key) ? (
                      <mark>{formatQuantity(row[key], quantity)}</mark>
                    ) : (
                      formatQuantity(row[key], quantity)
                    )}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {best && <p class="hint">The best at each size is marked, of the policies that cannot see the future.</p>}
      {isLong && (
        <p class="hint">
          {shown.length} of {formatQuantity(rowsInAll, "count")} rows.
          {expanded.value && rowsInAll > rows.length && " The CSV has them all."}
          <Button
            look="quiet"
            onClick={() => {
              expanded.value = !expanded.value;
            }}
          >
            {expanded.value ? "Show fewer" : "Show more"}
          </Button>
        </p>
      )}
    </div>
  );
}
