import type { Command } from "commander";
import { InputError } from "../errors/input-error.js";
import { asFlag, reword } from "../errors/option.js";
import { printableLines } from "../report/printable.js";

const VARIABLE = "CACHENET_QUEUE";

/** Adds `--queue [url]`, and keeps its password out of commander's messages, which quote what was typed. */
export function addQueueOption(command: Command, purpose: string): Command {
  return command
    .option("--queue [url]", `${purpose}: redis://host:6379 (without a URL: $${VARIABLE})`)
    .configureOutput({
      outputError: (message, write) => write(printableLines(message.replace(/(rediss?:).*@/gi, "$1//***@"))),
    });
}

/** The URL that was typed, or else the one in the environment. */
export function queueUrl(typed: string | true | undefined): string {
  const url = typeof typed === "string" ? typed : process.env[VARIABLE];
  if (url) return url;
  throw new InputError(`no Redis is named. Write --queue redis://host:6379, or set ${VARIABLE}.`);
}

/** Writes a line to standard error, over the progress bar if there is one. */
export function printNotice(notice: string): void {
  if (process.stderr.isTTY) {
    process.stderr.cursorTo(0);
    process.stderr.clearLine(1);
  }
  process.stderr.write(`${printableLines(reword(notice, asFlag))}\n`);
}
