import { InputError } from "../../errors/input-error.js";
import { option } from "../../errors/option.js";
import { quote } from "../../errors/quote.js";
import { suggest } from "../../errors/suggest.js";
import type { BinaryFormat, LineParser, SampleLine, TextFormat } from "./format.js";
import type { TraceOptions } from "./options.js";
import { common } from "./readers/common.js";
import { csv } from "./readers/csv.js";
import { jsonLines } from "./readers/json-lines.js";
import { names } from "./readers/names.js";
import { oracleGeneral } from "./readers/oracle-general.js";
import { squid } from "./readers/squid.js";
import { w3c } from "./readers/w3c.js";

/** In the order in which they are tried: those that are hardest to mistake come first. */
const textFormats: readonly TextFormat[] = [w3c, jsonLines, squid, common, csv, names];
const binaryFormats: readonly BinaryFormat[] = [oracleGeneral];

export const traceFormatNames: readonly string[] = [...textFormats, ...binaryFormats].map(({ name }) => name);

const OTHER_NAMES = new Map(
  Object.entries({
    ...{ combined: "common", clf: "common", ncsa: "common", apache: "common", cloudfront: "w3c", iis: "w3c" },
    ...{ json: "jsonl", ndjson: "jsonl", jsonlines: "jsonl", tsv: "csv", txt: "names" },
  }),
);

/** The format that the user means, in any letter case and by any of its usual names. */
export function traceFormatNamed(typed: string): string {
  const key = typed.toLowerCase().replace(/[\s_-]/g, "");
  const name = OTHER_NAMES.get(key) ?? traceFormatNames.find((known) => known.toLowerCase() === key);
  if (name === undefined) throw new InputError(`unknown format ${quote(typed)}. ${suggest(typed, traceFormatNames)}`);
  return name;
}

export function findBinaryFormat(head: Uint8Array, { format }: TraceOptions): BinaryFormat | undefined {
  return binaryFormats.find((binary) => (format === undefined ? binary.recognizes(head) : binary.name === format));
}

export function openTextFormat(
  file: string,
  sample: readonly SampleLine[],
  { format: named, columns }: TraceOptions,
  warn: (message: string) => void,
): { format: string; parse: LineParser } {
  for (const format of textFormats) {
    if (named !== undefined && named !== format.name) continue;
    if (columns !== undefined && !format.takesColumns) continue;
    const parse = format.open({ file, sample, columns, forced: named !== undefined, warn });
    if (parse !== undefined) return { format: format.name, parse };
  }
  if (named !== undefined)
    throw new InputError(`${option("columns")} does not apply to the ${named} format.`, { file });
  throw new InputError(
    `the format of this log is not known. It begins ${quote(sample[0].text)}. ` +
      `Name it with ${option("format")} (${traceFormatNames.join(", ")}), or give the columns with ${option("columns")}.`,
    { file, line: sample[0].number },
  );
}
