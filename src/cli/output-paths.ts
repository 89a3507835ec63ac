import type { Command } from "commander";
import { InputError } from "../errors/input-error.js";
import { asFlag } from "../errors/option.js";
import { commandClaims } from "../node/file-claims.js";
import { identityOfFile } from "../node/file-identity.js";
import { checkWritable } from "../node/write-atomically.js";

/** The options that name a file to write, and those that name one to read, in any command. */
const OUTPUTS = ["out", "html", "writeScenario"];
const INPUTS = ["trace", "topology"];

/**
 * Refuses to write two things to one file, or over a file that the command reads, under any of its names. Files that
 * a scenario names are refused when it is read.
 */
export function claimFiles(command: Command): void {
  const options = command.opts();
  const claims = commandClaims();
  for (const path of [...command.args, ...INPUTS.flatMap((key) => options[key] ?? [])]) claims.read(path);
  for (const key of OUTPUTS) if (options[key] !== undefined) claimOutput(options[key], asFlag(key));
}

/** For a file that a command writes beside those that its usual options name. */
export function claimOutput(file: string, writer: string): void {
  commandClaims().write(file, writer);
  commandClaims().checkStandardStreams();
}

/** Refuses a path that a scenario, which is written as YAML, should not go to. Only `replace` lets an old file go. */
export function checkScenarioPath(file: string, replace: boolean | undefined): void {
  checkWritable(file);
  if (/\.json$/i.test(file)) throw new InputError("a scenario is written as YAML. Name it .yaml.", { file });
  if (!replace && identityOfFile(file) !== undefined) {
    throw new InputError("this file already exists. Name another, or add --force to replace it.", { file });
  }
}
