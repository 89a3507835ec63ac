// Tries layouts on single lines, with the scanner that will then read the log, so that the two cannot disagree.
import { MOST_CELLS, Syntax, Verdict } from "../../kernel/scan-terms.js";
import type { Layout, Pattern } from "./layout.js";
import { Scanner } from "./scanner.js";

let shared: Scanner | undefined;

/** Nothing here waits, so all traces can use one scanner. */
function scannerWith(layout: Omit<Layout, "fields">): Scanner {
  shared ??= new Scanner();
  shared.load({ layout: { ...layout, fields: {} } });
  return shared;
}

function cellsAtHand(scanner: Scanner, count: number): string[] {
  return Array.from({ length: count }, (_, cell) => scanner.textOf(scanner.kernel.cellSpan(cell)));
}

/** Each line without its wrappers; empty if nothing is left. */
export function unwrapLines(lines: readonly string[], wrappers: Layout["wrappers"]): string[] {
  const scanner = scannerWith({ syntax: Syntax.whole, wrappers });
  return lines.map((line) => (scanner.takeLine(line) ? scanner.textOf(scanner.kernel.lineSpan()) : ""));
}

/** The cells of a row, or why it has none: it ends inside quotes, or has a quote that cannot be right. */
export type Row = readonly string[] | "unfinished" | "malformed";

/** The function is good until another is asked for here. */
export function rowSplitter(delimiter: string): (text: string) => Row {
  const scanner = scannerWith({ syntax: Syntax.delimited, delimiter });
  return (text) => {
    if (!scanner.takeLine(text)) return [""];
    const verdict = scanner.kernel.splitLine();
    if (verdict !== Verdict.request) return verdict === Verdict.unfinished ? "unfinished" : "malformed";
    return cellsAtHand(scanner, Math.min(scanner.kernel.cellsOfRow(), MOST_CELLS));
  };
}

/** The first `cells` cells of each line that fits one of the patterns. */
export function splitByPatterns(
  lines: readonly string[],
  patterns: readonly Pattern[],
  cells: number,
  padded?: boolean,
): string[][] {
  const scanner = scannerWith({ syntax: Syntax.patterns, patterns, padded });
  const fits = (line: string): boolean => scanner.takeLine(line) && scanner.kernel.splitLine() === Verdict.request;
  return lines.flatMap((line) => (fits(line) ? [cellsAtHand(scanner, cells)] : []));
}

export interface JsonSample {
  /** Every key, as `request.uri`, in order of first sight. */
  readonly paths: readonly string[];
  /** For each line that is one object, each path's string or number. */
  readonly rows: readonly (readonly string[])[];
  /** The lines that had new keys. */
  readonly examples: readonly string[];
}

export function splitJson(lines: readonly string[]): JsonSample {
  const scanner = scannerWith({ syntax: Syntax.json, mostKeys: MOST_CELLS });
  const { kernel } = scanner;
  const [paths, rows, examples]: [string[], string[][], string[]] = [[], [], []];
  for (const line of lines) {
    if (scanner.takeLine(line) && kernel.splitLine() === Verdict.request)
      rows.push(cellsAtHand(scanner, kernel.keys()));
    if (kernel.keys() > paths.length) examples.push(line);
    while (paths.length < kernel.keys()) {
      const parent = kernel.parentOfKey(paths.length);
      kernel.showKey(paths.length);
      paths.push((parent < 0 ? "" : `${paths[parent]}.`) + scanner.textOf(kernel.lineSpan()));
    }
  }
  return { paths, rows, examples };
}
