// What a program says about its own work is logged too, and is no trace.
import { InputError } from "../../../errors/input-error.js";
import { option } from "../../../errors/option.js";
import { quote } from "../../../errors/quote.js";
import type { LogStart } from "../format.js";

/** As nginx, Apache and most libraries for logging mark a message. */
export const LOG_LEVEL =
  /\[(\w+:)?(emerg|alert|crit|error|warn|notice|info|debug)\]|(^|[\s[|,.])(TRACE|DEBUG|INFO|NOTICE|WARN(ING)?|ERROR|SEVERE|CRITICAL|FATAL)[\s\]:|,]|\blevel=\w/;

export function notRequests({ file, sample }: LogStart): InputError {
  return new InputError(
    `this looks like an error log or other text, and not a log of requests. It begins ${quote(sample[0].text)}. ` +
      `Give the access log, or say how to read this one with ${option("logFormat")} or ${option("columns")}.`,
    { file, line: sample[0].number },
  );
}
