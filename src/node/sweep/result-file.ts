import { extname } from "node:path";
import { InputError } from "../../errors/input-error.js";
import { option } from "../../errors/option.js";
import { printableLines } from "../../report/printable.js";
import { renderSweepFigure } from "../../report/sweep-figure.js";
import { sweepTable } from "../../report/sweep-report.js";
import type { SweepResult } from "../../studies/sweep/result.js";
import { checkWritable, writeAtomically } from "../write-atomically.js";

const formatOf = (path: string): string => extname(path).toLowerCase();

export function checkResultFile(path: string): void {
  checkWritable(path);
  if ([".csv", ".json", ".svg"].includes(formatOf(path))) return;
  const reason = `the name must end in .csv, .json or .svg, which sets the format. A page takes ${option("html")}.`;
  throw new InputError(reason, { file: path });
}

export function isFigureFile(path: string | undefined): boolean {
  return formatOf(path ?? "") === ".svg";
}

/** The same text that the command prints as CSV or JSON, or a chart of `figure`. */
export async function writeResultFile(path: string, result: SweepResult, figure?: string): Promise<void> {
  if (isFigureFile(path)) return writeAtomically(path, await renderSweepFigure(result, figure));
  if (formatOf(path) === ".json") return writeAtomically(path, `${printableLines(JSON.stringify(result, null, 2))}\n`);
  const { renderCsv } = await import("../../report/csv.js");
  return writeAtomically(path, renderCsv(sweepTable(result)));
}
