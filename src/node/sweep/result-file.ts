import { statSync } from "node:fs";
import { extname } from "node:path";
import { InputError } from "../../errors/input-error.js";
import { option } from "../../errors/option.js";
import { printableLines } from "../../report/printable.js";
import { sweepTable } from "../../report/sweep-report.js";
import type { SweepResult } from "../../studies/sweep/result.js";
import { checkWritable, writeAtomically } from "../write-atomically.js";

const formatOf = (path: string): string => extname(path).toLowerCase();

export function checkResultFile(path: string): void {
  checkWritable(path);
  if ([".csv", ".json"].includes(formatOf(path))) return;
  throw new InputError(`the name must end in .csv or .json, which sets the format. A page takes ${option("html")}.`, {
    file: path,
  });
}

/** A scenario may be JSON and a trace CSV, so a slip could put the result in their place. */
export function refuseToReplace(path: string, sources: readonly string[]): void {
  const identify = (file: string): string | undefined => {
    const stats = statSync(file, { throwIfNoEntry: false, bigint: true });
    return stats && `${stats.dev}:${stats.ino}`;
  };
  const existing = identify(path);
  if (existing === undefined || !sources.some((source) => identify(source) === existing)) return;
  throw new InputError("the sweep reads this file. Give the result another name.", { file: path });
}

/** The same text that `--csv` or `--json` prints. */
export async function writeResultFile(path: string, result: SweepResult): Promise<void> {
  if (formatOf(path) === ".json") return writeAtomically(path, `${printableLines(JSON.stringify(result, null, 2))}\n`);
  const { renderCsv } = await import("../../report/csv.js");
  return writeAtomically(path, renderCsv(sweepTable(result)));
}
