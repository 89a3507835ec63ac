import Papa from "papaparse";
import type { TopologyBuilder } from "./builder.js";
import { linesOf, type NumberedLine } from "./lines.js";

/** A line of a table, split into trimmed fields, without the empty ones at its end. */
export interface TableRow {
  readonly fields: readonly string[];
  /** What networkx's `write_edgelist` puts last: `{'delay': '5ms'}`. */
  readonly dictionary?: ReadonlyMap<string, string>;
  /** A comment may still be the header. */
  readonly isComment: boolean;
  readonly line: number;
}

/** A space stands for any run of spaces and tabs. */
export type Delimiter = "\t" | ";" | "|" | "," | " ";

/** The comma comes late, because it also marks decimals in files that use one of the others. */
const DELIMITERS: readonly Delimiter[] = ["\t", ";", "|", ","];
const SAMPLE_LINES = 50;
/** A quoted field may hold line breaks, but a stray quote must not swallow the rest of the file. */
const MOST_LINES_IN_ROW = 20;
const UNIT = /^\(?([mnuµ]?s|[kmgt]?bps|%)\)?$/i;
const COMMENT = /^\s*(#|%|\/\/)+/;
const DICTIONARY = /[\s,;]\{(?:'.*)?}\s*$/;
const DICTIONARY_ITEM = /'([^']{1,100})': (?:'([^']*)'|(?:np\.\w+\()?([^,)}]*))/g;

/** The first delimiter that most of the first lines have. */
export function delimiterOf(text: string): Delimiter {
  const sample: string[] = [];
  for (const line of linesOf(text)) {
    if (COMMENT.test(line.text)) continue;
    const [record] = line.text.replace(/"[^"]*"/g, "q").split(/\{'|\s#/, 1);
    if (sample.push(record.trim()) === SAMPLE_LINES) break;
  }
  const splitsMost = (delimiter: string): boolean =>
    sample.filter((line) => line.includes(delimiter)).length >= 0.6 * sample.length;
  return DELIMITERS.find(splitsMost) ?? " ";
}

/** The rows that hold anything. Without a builder to complain to, one whose quotes do not close is passed over. */
export function* rowsOf(text: string, delimiter: Delimiter, builder?: TopologyBuilder): Generator<TableRow> {
  const lines = linesOf(text, builder);
  for (const first of lines) {
    let row = rowOf(first, delimiter);
    for (let joined = first.text, count = 1; row === undefined && count < MOST_LINES_IN_ROW; count++) {
      const next = lines.next();
      if (next.done) break;
      joined += `\n${next.value.text}`;
      row = rowOf({ text: joined, line: first.line }, delimiter);
    }
    if (row === undefined && builder !== undefined) {
      throw builder.error("a double quote is not closed where its field ends. Is the file cut short?", first.line);
    }
    if (row !== undefined && row.fields.length > 0) yield row;
  }
}

/** Nothing if a quote is left open. */
function rowOf({ text, line }: NumberedLine, delimiter: Delimiter): TableRow | undefined {
  const content = text.replace(COMMENT, "");
  const isComment = content !== text;
  const dictionary = content.trimEnd().endsWith("}") ? DICTIONARY.exec(content) : null;
  const remark = content.indexOf(" # ", content.lastIndexOf('"'));
  const record = content.slice(0, dictionary?.index ?? (remark === -1 ? undefined : remark));
  // People mix tabs and spaces to line columns up.
  const isSpaced = delimiter === " " || (!record.includes(delimiter) && (delimiter === "\t" || isComment));
  const fields = isSpaced ? splitAtSpaces(record) : split(record, delimiter);
  if (fields === undefined && !isComment) return undefined;
  return { fields: fields ?? [], dictionary: dictionary ? itemsOf(dictionary[0]) : undefined, isComment, line };
}

/** After the two routers, a unit belongs to the number before it. */
function splitAtSpaces(record: string): string[] | undefined {
  const fields = split(record.trim().replace(/\s+/g, " "), " ");
  return fields?.flatMap((field, i) => {
    if (i > 2 && UNIT.test(field)) return [];
    return i >= 2 && UNIT.test(fields[i + 1] ?? "") ? field + fields[i + 1] : field;
  });
}

function split(record: string, delimiter: Delimiter): string[] | undefined {
  const fields = record.includes('"') ? splitQuoted(record, delimiter) : record.split(delimiter);
  const trimmed = fields?.map((field) => field.trim());
  return trimmed?.slice(0, trimmed.findLastIndex((field) => field !== "") + 1);
}

function splitQuoted(record: string, delimiter: Delimiter): string[] | undefined {
  // CSV allows no space before a quoted field, but people type one.
  const tight = record.trimEnd().replaceAll(`${delimiter} "`, `${delimiter}"`).replace(/^ +/, "");
  const { data, errors } = Papa.parse<string[]>(tight, { delimiter, newline: "\n" });
  return errors.length === 0 ? data[0] : undefined;
}

function itemsOf(dictionary: string): Map<string, string> {
  return new Map([...dictionary.matchAll(DICTIONARY_ITEM)].map(([, name, text, number]) => [name, text ?? number]));
}
