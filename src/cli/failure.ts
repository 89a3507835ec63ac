import { CommanderError } from "commander";
import { isInputError, messageOf } from "../errors/input-error.js";
import { asFlag, reword } from "../errors/option.js";
import { printableLines } from "../report/printable.js";

/** Ends the command with one message: exit 2 for bad input, 1 for anything else. */
export function exitOnFailure(error: unknown): void {
  if (error instanceof CommanderError) {
    // Commander has already printed its message, or the help that was asked for.
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    return;
  }
  process.stderr.write(`${printableLines(reword(messageOf(error), asFlag))}\n`);
  process.exitCode = isInputError(error) ? 2 : 1;
}

/** A reader that has seen enough, as `head` has, is no failure. Any other error of the output is. */
export function exitOnBrokenOutput(error: NodeJS.ErrnoException): void {
  if (error.code !== "EPIPE") exitOnFailure(new Error(`The output could not be written: ${error.message}`));
  process.exit();
}
