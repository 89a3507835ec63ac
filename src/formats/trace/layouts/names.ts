// One name a line, perhaps under a header such as `url`.
import { option } from "../../../errors/option.js";
import { Syntax } from "../../../kernel/scan-terms.js";
import { isNameLabel } from "../columns/labels.js";
import { type LogStart, type Recognition, shareOf } from "../format.js";
import { LOG_LEVEL, notRequests } from "./messages.js";

/** A path or a URL, or up to four words without the punctuation of a log, a table or a program. */
const NAME = /^"?(\/|[a-z]+:\/\/)[^\t]*$|^(?!.*\d:\d\d:\d\d\s)(\S*[^\s:] ){0,3}\S*$/i;
const MARKUP = /^<(\?xml|!doctype|html)/i;
const JUDGED_LENGTH = 500;
const MOST_TITLE_LINES = 10;
/** The traces of Jiang and Zhang, "LIRS: An Efficient Low Inter-reference Recency Set Replacement Policy", have such lines among their numbers. */
const LIRS_MARK = "*";

export function nameList(start: LogStart): Recognition | undefined {
  const { sample, format, warn } = start;
  const isForced = format !== undefined;
  if (start.columns !== undefined || (isForced && format !== "names" && format !== "lirs")) return undefined;
  const texts = sample.map(({ text }) => text.trim());
  if (!isForced && MARKUP.test(texts[0])) return undefined;
  if (!isForced && shareOf(sample, LOG_LEVEL) > 0.5) throw notRequests(start);
  const headerAt = texts.slice(0, MOST_TITLE_LINES).findIndex((text) => !/^#|\s/.test(text) || isNameLabel(text));
  const header = headerAt >= 0 && isNameLabel(texts[headerAt]) ? sample[headerAt] : undefined;
  const body = texts.slice(header === undefined ? 0 : headerAt + 1).filter((text) => !text.startsWith("# "));
  if (!isForced && body.filter((text) => NAME.test(text.slice(0, JUDGED_LENGTH))).length < 0.9 * body.length)
    return undefined;
  if (
    !isForced &&
    header === undefined &&
    body.length > 0 &&
    body.every((text) => /[,;|]|^[\d.]+\s[\d.\s]+$/.test(text))
  ) {
    const advice = `If it has columns, use ${option("columns")}; if not, add ${option("format", "names")}.`;
    warn(`each line was read whole, as one name. ${advice}`);
  }

  const mayBeLirs = format === "lirs" || (!isForced && body.every((text) => /^\d+$/.test(text) || text === LIRS_MARK));
  const label = header?.text ?? (mayBeLirs ? LIRS_MARK : "");
  return {
    format: format ?? (label === LIRS_MARK && body.includes(LIRS_MARK) ? "lirs" : "names"),
    layout: { syntax: Syntax.whole, fields: { name: { cell: 0, label: "" } }, label },
    columns: [{ label: header?.text ?? "", values: body }],
    firstLine: header && header.number + 1,
    isWeak: true,
  };
}
