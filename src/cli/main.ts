#!/usr/bin/env node
import { readdirSync, readFileSync } from "node:fs";
import { Command } from "commander";
import { printableLines } from "../report/printable.js";
import { exitOnBrokenOutput, exitOnFailure } from "./failure.js";
import { claimFiles } from "./output-paths.js";

/** Each file in ./commands is named after its command and exports this. */
interface CommandModule {
  register(program: Command): void;
}

const commandsFolder = new URL("./commands/", import.meta.url);

async function main(): Promise<void> {
  const { version, description } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  const program = new Command("cachenet").description(description).version(version).exitOverride();
  // Commander's messages quote what was typed.
  program.configureOutput({ outputError: (message, write) => write(printableLines(message)) });

  // Loading only the command that was asked for keeps start-up short.
  const files = readdirSync(commandsFolder).filter((file) => file.endsWith(".js"));
  const wanted = `${process.argv[2]}.js`;
  for (const file of files.includes(wanted) ? [wanted] : files.sort()) {
    const command: CommandModule = await import(new URL(file, commandsFolder).href);
    command.register(program);
  }
  program.hook("preAction", (_, command) => claimFiles(command));
  await program.parseAsync();
}

process.stdout.on("error", exitOnBrokenOutput);
// Without standard error there is nowhere to complain, and the result is still wanted.
process.stderr.on("error", () => {});
await main().catch(exitOnFailure);
