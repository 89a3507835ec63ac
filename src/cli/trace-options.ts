import type { Command } from "commander";
import { parseCacheKey } from "../formats/trace/cache-key.js";
import { dateOrders, parseColumns, parseSlice, type TraceOptions } from "../formats/trace/options.js";
import { traceFormatNamed, traceFormatNames } from "../formats/trace/registry.js";
import { choice, flag } from "./flags.js";

/** The options that say how to read a log. */
export const traceFlagKeys = ["format", "logFormat", "columns", "key", "slice", "all", "dateOrder"] as const;

/** What `addTraceOptions` adds to a command's options. They can be passed to `openTrace` as they are. */
export type TraceFlags = Pick<TraceOptions, (typeof traceFlagKeys)[number]>;

/** Adds the flags that say how to read a log. A command that defines a wider `--format` first keeps its own. */
export function addTraceOptions(command: Command): Command {
  if (!command.options.some(({ long }) => long === "--format")) {
    const formats = traceFormatNames.join(", ");
    command.option(
      "--format <name>",
      `the log's format (default: from its content): ${formats}`,
      flag(traceFormatNamed),
    );
  }
  return command
    .option("--log-format <text>", "the nginx log_format or Apache LogFormat that wrote the log")
    .option("--columns <list>", "which column is which, such as time=1,name=url,size=3", flag(parseColumns))
    .option(
      "--key <rules>",
      "what tells objects apart: drop-query, keep-param=NAME, drop-param=NAME, ignore-host, ignore-case",
      (text, earlier: string[] = []) => flag(checkedKey)([...earlier, text].join()),
    )
    .option(
      "--slice <size>",
      "cut objects into slices of this size, such as 1MiB, each cached by itself",
      flag(parseSlice),
    )
    .option("--all", "keep every method, status and operation, not only GET answered with 2xx or 304, and reads")
    .option("--date-order <order>", "whether 01/02/2024 is dmy or mdy", choice(dateOrders));
}

function checkedKey(text: string): string[] {
  parseCacheKey(text);
  return [text];
}
