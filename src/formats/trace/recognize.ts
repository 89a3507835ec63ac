import { InputError } from "../../errors/input-error.js";
import { option } from "../../errors/option.js";
import { quote } from "../../errors/quote.js";
import type { LogStart, Recognition } from "./format.js";
import { commonLog } from "./layouts/common.js";
import { tableLog } from "./layouts/csv.js";
import { jsonLog } from "./layouts/json.js";
import { parseLogFormat } from "./layouts/log-format.js";
import { nameList } from "./layouts/names.js";
import { knownPatternLog, templateLog } from "./layouts/template.js";
import { w3cLog } from "./layouts/w3c.js";
import { unwrap } from "./layouts/wrappers.js";
import { traceFormatNames } from "./registry.js";

/** Each gives nothing for a log of another kind. Those that are hardest to mistake come first. */
const RECOGNIZERS = [w3cLog, jsonLog, knownPatternLog, commonLog, tableLog, nameList];

/** Tells a text log's layout from its first lines, or takes it from the server's `logFormat`. */
export function recognize(start: LogStart, logFormat?: string): Recognition {
  const templates = logFormat === undefined ? undefined : parseLogFormat(logFormat);
  const read = (lines: LogStart): Recognition | undefined => {
    if (templates !== undefined) return templateLog("custom", templates, lines);
    for (const recognizer of RECOGNIZERS) {
      const found = recognizer(lines);
      if (found !== undefined) return found;
    }
    return undefined;
  };
  const found = unwrap(start, read, templates !== undefined);
  if (found !== undefined) return found;

  const { file, format, sample, columns } = start;
  const place = { file, line: sample[0].number };
  if (format !== undefined && columns !== undefined && ["names", "lirs"].includes(format)) {
    throw new InputError(`${option("columns")} does not apply to the ${format} format.`, { file });
  }
  if (format !== undefined)
    throw new InputError(`this is not in the ${format} format. It begins ${quote(sample[0].text)}.`, place);
  throw new InputError(
    `the format of this log is not known. It begins ${quote(sample[0].text)}. If it is a log of requests, give the server's ` +
      `${option("logFormat")}, or the columns with ${option("columns")}, or name it with ${option("format")} ` +
      `(${traceFormatNames.join(", ")}).`,
    place,
  );
}
