import { quote } from "../../errors/quote.js";
import { isMissing, isPlainNumber } from "./attributes.js";
import type { TopologyBuilder } from "./builder.js";
import { type Header, isEdgeList, layoutOf, mayBeEdgeList, speaksOfLinks } from "./edge-list-layout.js";
import type { TopologyFormat } from "./format.js";
import { linkValuesFrom, meaningOf } from "./link-attributes.js";
import { rowsOf, type TableRow } from "./rows.js";

const NO_GRAPH_ATTRIBUTES = new Map<string, string>();

/** One link a row, in CSV, TSV or columns apart by spaces, with or without a header. */
export const edgeList: TopologyFormat = {
  name: "edge-list",
  recognizes: (head) => isEdgeList(layoutOf(head)),
  resembles: (head) => mayBeEdgeList(layoutOf(head)),
  couldBeTrace: (head) => !speaksOfLinks(layoutOf(head)),
  read(text, builder) {
    const { header, delimiter, sample } = layoutOf(text);
    if (header !== undefined && [header.from, header.to].some((end) => meaningOf(header.names[end]))) {
      throw builder.error(
        "the header does not name a link's two routers. Call their columns from and to.",
        header.line,
      );
    }
    const decimalCommas = sample.some(({ fields }) => fields.some((field) => withDecimalPoint(field) !== field));
    for (const row of rowsOf(text, delimiter, builder)) {
      if (row.isComment || row.line <= (header?.line ?? 0) || repeatsHeader(row, header)) continue;
      const [from = "", to = ""] = [row.fields[header?.from ?? 0], row.fields[header?.to ?? 1]];
      const cells = header ? namedValues(row, header, builder) : unnamedValues(row, builder);
      if (decimalCommas) readDecimalCommas(cells, builder, row.line);
      const values = linkValuesFrom(row.dictionary ?? cells, NO_GRAPH_ATTRIBUTES, builder, row.line);
      builder.addLinkAndRouters({ from, to, ...values }, row.line);
    }
  },
};

/** As where two files were joined. */
function repeatsHeader({ fields }: TableRow, header: Header | undefined): boolean {
  return header?.names.every((name, column) => fields[column] === name) ?? false;
}

function namedValues({ fields, line }: TableRow, { names }: Header, builder: TopologyBuilder): Map<string, string> {
  if (fields.length > names.length) {
    const reason = `this row has ${fields.length} fields, and the header has ${names.length}`;
    throw builder.error(`${reason}. Put a field that holds the separator in double quotes.`, line);
  }
  const values = new Map<string, string>();
  fields.forEach((field, column) => {
    const name = names[column];
    const meaning = meaningOf(name);
    if (meaning === undefined) return;
    const number = withDecimalPoint(field);
    if (meaning.property === "delay" && meaning.unit === "" && isPlainNumber(number) && Number(number) !== 0) {
      const fix = `Write ${number}ms or ${number}s, or name the column delay_ms or delay_s.`;
      throw builder.error(`the delay ${number} has no unit. ${fix}`, line);
    }
    values.set(name, field);
  });
  return values;
}

/** 2,5 can only be a decimal. 1,500 stays, and is refused as ambiguous. */
function withDecimalPoint(field: string): string {
  return /^[1-9]\d{0,2},\d{3}(?!\d)/.test(field) ? field : field.replace(/^(\d+),(?=\d[^,.]*$)/, "$1.");
}

function readDecimalCommas(cells: Map<string, string>, builder: TopologyBuilder, line: number): void {
  for (const [name, cell] of cells) {
    if (/^[1-9]\d{0,2}\.\d{3}(?!\d)/.test(cell)) {
      const reason = `the file has decimal commas, so the point in ${quote(cell)} could mark thousands`;
      throw builder.error(`${reason}. Write numbers without separators for thousands.`, line);
    }
    cells.set(name, withDecimalPoint(cell));
  }
}

/** Without a header, only its unit says what a value is. */
function unnamedValues({ fields, line }: TableRow, builder: TopologyBuilder): Map<string, string> {
  const values = new Map<string, string>();
  for (const field of fields.slice(2)) {
    if (isMissing(field)) continue;
    const unit = /^[+-]?[\d.][\d.,]*(?:e[+-]?\d+)?(\D+)$/i.exec(field)?.[1] ?? "";
    const name = ["delay", "bandwidth", "loss"].find((property) => meaningOf(`${property} ${unit}`)?.unit);
    if (name !== undefined) values.set(name, field);
    else builder.warn("values without a unit are left out. Write 5ms, or add a header such as from,to,delay_ms.", line);
  }
  return values;
}
