import { type Command, Option } from "commander";
import { InputError } from "../errors/input-error.js";
import { asFlag, rewordAll } from "../errors/option.js";
import { checkWritable, writeAtomically } from "../node/write-atomically.js";
import { printableLines } from "../report/printable.js";
import type { Report } from "../report/report.js";

/** Of every JSON document's format. Fields may be added within a version, but none changes its meaning or goes. */
const VERSION = 1;

export interface OutputOptions {
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly html?: string;
}

/** Adds `--json`, `--csv` and `--html FILE`. A page that could not be written is refused before the command runs. */
export function addOutputOptions(command: Command): Command {
  return command
    .addOption(new Option("--json", "print the result as JSON").conflicts("csv"))
    .option("--csv", "print the main table as CSV, in base units")
    .option("--html <file>", "also write a page with tables and charts", (path: string) => {
      checkWritable(path);
      return path;
    });
}

/** Prints `document` as JSON or the report as CSV or text, then the warnings on standard error, and writes the page. */
export async function emit(document: object, given: Report, options: OutputOptions): Promise<void> {
  const report = rewordAll(given, asFlag);
  // The page comes first: a reader that closes the pipe early, as `head` does, ends the process.
  try {
    if (options.html !== undefined) {
      const { renderHtml } = await import("../report/html.js");
      await writeAtomically(options.html, await renderHtml(report));
    }
  } finally {
    process.stdout.write(await render(document, report, options).catch(explainTooLong));
    for (const warning of report.warnings) process.stderr.write(`warning: ${printableLines(warning)}\n`);
  }
}

async function render(document: object, report: Report, { json, csv }: OutputOptions): Promise<string> {
  // JSON.stringify leaves some control characters as they are; their escapes mean the same in JSON.
  if (json) return `${printableLines(JSON.stringify({ version: VERSION, ...rewordAll(document, asFlag) }, null, 2))}\n`;
  if (csv) return (await import("../report/csv.js")).renderCsv(report.data);
  const { renderTerminal, TERMINAL_WIDTH } = await import("../report/terminal.js");
  const { isTTY, columns } = process.stdout;
  return renderTerminal(report, {
    colour: isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb",
    width: isTTY && columns > 0 ? columns : TERMINAL_WIDTH,
  });
}

/** The output is one string, and Node's hold 512 MiB. */
function explainTooLong(error: unknown): never {
  if (!(error instanceof RangeError && error.message === "Invalid string length")) throw error;
  throw new InputError("the output would be over 512 MiB, the limit. Use fewer routers or ranks, or try --csv.");
}
