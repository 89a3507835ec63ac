import { option } from "../../../errors/option.js";
import { isNameLabel } from "../columns/labels.js";
import type { Fields } from "../fields/fields.js";
import type { LineParser, LogStart, TextFormat, Verdict } from "../format.js";
import { HASH, LINE_FEED, QUOTE, SPACE, TAB } from "../text/ascii.js";
import type { Line } from "../text/line.js";
import { Row } from "../text/row.js";

/** A path or a URL, or up to four words without the punctuation of a log, a table or a program. */
const NAME = /^"?(\/|[a-z]+:\/\/)[^\t]*$|^(?!.*\d:\d\d:\d\d\s)(\S*[^\s:] ){0,3}\S*$/i;
const MARKUP = /^<(\?xml|!doctype|html)/i;
const JUDGED_LENGTH = 500;
const MOST_TITLE_LINES = 10;

/** One name a line, perhaps under a header such as `url`. */
export const names: TextFormat = { name: "names", takesColumns: false, open };

function open({ sample, forced, warn }: LogStart): LineParser | undefined {
  const texts = sample.map(({ text }) => text.trim());
  if (!forced && MARKUP.test(texts[0])) return undefined;
  const headerAt = texts.slice(0, MOST_TITLE_LINES).findIndex((text) => !/^#|\s/.test(text) || isNameLabel(text));
  const header = headerAt >= 0 && isNameLabel(texts[headerAt]) ? sample[headerAt] : undefined;
  const body = texts.slice(header === undefined ? 0 : headerAt + 1).filter((text) => !text.startsWith("# "));
  if (!forced && body.filter((text) => NAME.test(text.slice(0, JUDGED_LENGTH))).length < 0.9 * body.length)
    return undefined;
  if (!forced && header === undefined && body.length > 0 && body.every((text) => /[,;|]/.test(text))) {
    warn(
      `each line was read whole, as one name. If it has columns, use ${option("columns")}; if not, add ${option("format", "names")}.`,
    );
  }

  const label = new TextEncoder().encode(header?.text);
  // No line holds a line feed, so a row with that delimiter has one cell.
  const row = new Row(LINE_FEED);
  return (line: Line, { name }: Fields): Verdict => {
    const { bytes, start, end } = line;
    if (header !== undefined && (line.number <= header.number || line.matches(start, end, label))) return "ignored";
    if (bytes[start] === HASH && (start + 1 === end || bytes[start + 1] === SPACE)) return "ignored";
    name.set(start, end);
    while (bytes[name.start] === TAB) name.start++;
    while (bytes[name.end - 1] === TAB) name.end--;
    if (bytes[start] === QUOTE && row.split(line) === "whole") name.set(row.cells[0].start, row.cells[0].end);
    return name.isEmpty ? "ignored" : "request";
  };
}
