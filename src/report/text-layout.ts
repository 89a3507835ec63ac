import stringWidth from "string-width";

export interface TextColumn {
  readonly heading: string;
  readonly cells: readonly string[];
  /** Numbers stand to the right and are never wrapped. */
  readonly numeric: boolean;
}

/** Lines of text under their heading lines. */
export interface TextBlock {
  readonly heading: readonly string[];
  readonly body: readonly string[];
}

interface SizedColumn extends TextColumn {
  width: number;
}

const GAP = "  ";
/** Text columns are not squeezed below this. */
const NARROWEST_TEXT = 24;
/** Nor is a word of their heading cut, such as a sweep's path, unless it is longer than this. */
const LONGEST_WORD = 40;

/** Columns on a terminal: East Asian characters take two, accents none. */
const widthOf = (text: string): number => (/^[ -~±µ–]*$/.test(text) ? text.length : stringWidth(text));
const widest = (texts: readonly string[]): number => texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
const totalWidth = (columns: readonly SizedColumn[]): number =>
  columns.reduce((total, { width }) => total + width + GAP.length, -GAP.length);

/** Breaks `text` into lines of at most `width`, between words where it can. */
export function wrap(text: string, width: number): string[] {
  if (widthOf(text) <= width) return [text];
  const lines: string[] = [];
  for (const word of text.split(" ").flatMap((word) => cut(word, width))) {
    const last = lines.at(-1);
    if (last !== undefined && widthOf(`${last} ${word}`) <= width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

function cut(word: string, width: number): string[] {
  if (widthOf(word) <= width) return [word];
  const pieces = [""];
  for (const character of word) {
    if (widthOf(pieces[pieces.length - 1] + character) > width) pieces.push("");
    pieces[pieces.length - 1] += character;
  }
  return pieces;
}

/**
 * Aligns a table within `width`. One that is too wide first wraps its headings, then its text, and at last goes on in
 * further blocks, each of which repeats the columns that name a row.
 */
export function layOutTable(columns: readonly TextColumn[], width: number): TextBlock[] {
  if (columns.length === 0) return [];
  const sized = columns.map((column) => ({ ...column, width: widest([column.heading, ...column.cells]) }));
  squeeze(sized, width, ({ heading, cells }) => widest([...heading.split(" "), ...cells]));
  squeeze(sized, width, (column) =>
    column.numeric ? column.width : Math.max(NARROWEST_TEXT, Math.min(LONGEST_WORD, widest(column.heading.split(" ")))),
  );

  const names = namingColumns(sized, width);
  const blocks = [[...names]];
  for (const column of sized.slice(names.length)) {
    const block = blocks[blocks.length - 1];
    if (block.length > names.length && totalWidth([...block, column]) > width) blocks.push([...names, column]);
    else block.push(column);
  }
  return blocks.map((block) => ({
    heading: layOutRow(block, ({ heading }) => heading, "bottom"),
    body: sized[0].cells.flatMap((_, row) => layOutRow(block, ({ cells }) => cells[row], "top")),
  }));
}

/** The first column, and the text columns after it that it takes to tell the rows apart, while a figure fits beside them. */
function namingColumns(columns: readonly SizedColumn[], width: number): SizedColumn[] {
  const [first, ...others] = columns;
  const names = [first];
  for (const [index, column] of others.entries()) {
    const rows = new Set(first.cells.map((_, row) => names.map(({ cells }) => cells[row]).join("\n")));
    const fits = others.slice(index + 1).every((figure) => totalWidth([...names, column, figure]) <= width);
    if (rows.size === first.cells.length || column.numeric || !fits) break;
    names.push(column);
  }
  return names;
}

/** Narrows the columns with the most to spare until the table fits or all are at their `least`. */
function squeeze(columns: readonly SizedColumn[], width: number, least: (column: SizedColumn) => number): void {
  const spare = columns.map((column) => column.width - least(column));
  for (let excess = totalWidth(columns) - width; excess > 0; excess--) {
    const loosest = spare.indexOf(Math.max(...spare));
    if (spare[loosest] <= 0) return;
    spare[loosest]--;
    columns[loosest].width--;
  }
}

function layOutRow(
  columns: readonly SizedColumn[],
  textOf: (column: SizedColumn) => string,
  anchor: "top" | "bottom",
): string[] {
  const cells = columns.map((column) => wrap(textOf(column), column.width));
  const height = Math.max(...cells.map((lines) => lines.length));
  return Array.from({ length: height }, (_, line) =>
    columns
      .map((column, index) => pad(cells[index][anchor === "top" ? line : line - height + cells[index].length], column))
      .join(GAP)
      .trimEnd(),
  );
}

function pad(text: string | undefined = "", { width, numeric }: SizedColumn): string {
  const padding = " ".repeat(Math.max(0, width - widthOf(text)));
  return numeric ? padding + text : text + padding;
}
