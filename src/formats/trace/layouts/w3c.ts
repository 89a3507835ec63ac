// The W3C Extended Log File Format of IIS and CloudFront. Each `#Fields` line names the columns of those below it.
import { InputError } from "../../../errors/input-error.js";
import { Syntax } from "../../../kernel/scan-terms.js";
import type { LogColumn } from "../columns/column.js";
import { addLabelledRoles, bind, chosenRoles } from "../columns/roles.js";
import { columnsOf, MAX_COLUMNS, tooManyColumns } from "../columns/table.js";
import type { LogStart, Recognition } from "../format.js";
import type { Layout } from "../layout.js";

const FIELDS_DIRECTIVE = /^#\s?Fields:\s*/i;

export function w3cLog(start: LogStart): Recognition | undefined {
  const { sample, format, file } = start;
  if (format !== undefined && format !== "w3c") return undefined;
  const first = sample.find(({ text }) => FIELDS_DIRECTIVE.test(text));
  if (first === undefined) {
    if (format === undefined) return undefined;
    throw new InputError("a W3C log needs a #Fields line at its start to name its columns.", { file });
  }

  function columnsIn(directive: string): LogColumn[] {
    const labels = directive
      .replace(FIELDS_DIRECTIVE, "")
      .trim()
      .split(/[\s,]+/);
    if (labels.length > MAX_COLUMNS) throw tooManyColumns(file);
    return columnsOf(labels, []);
  }
  function layOut(directive: string): Layout {
    const columns = columnsIn(directive);
    const roles = addLabelledRoles(chosenRoles(columns, start), columns);
    return { ...bind(roles, columns, file), syntax: Syntax.w3c, label: directive };
  }
  return {
    format: "w3c",
    layout: layOut(first.text),
    columns: columnsIn(first.text),
    firstLine: first.number + 1,
    aboveHeader: sample
      .filter(({ number, text }) => number < first.number && !text.startsWith("#"))
      .map(({ number }) => number),
    revise: (line) => ({ isHeader: true, layout: FIELDS_DIRECTIVE.test(line) ? layOut(line) : undefined }),
  };
}
