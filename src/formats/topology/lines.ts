import type { TopologyBuilder } from "./builder.js";
import { MAX_LINE_LENGTH } from "./limits.js";

export interface NumberedLine {
  readonly text: string;
  /** From 1. */
  readonly line: number;
}

/** The lines of a text that are not blank, one at a time. */
export function* linesOf(text: string, builder?: TopologyBuilder): Generator<NumberedLine> {
  for (let start = 0, line = 1; start < text.length; line++) {
    const newline = text.indexOf("\n", start);
    const end = newline === -1 ? text.length : newline;
    if (builder && end - start > MAX_LINE_LENGTH) throw builder.tooMany(MAX_LINE_LENGTH, "characters on a line", line);
    const content = text.slice(start, end);
    if (content.trim() !== "") yield { text: content, line };
    start = end + 1;
  }
}

/** The words of each line that has any, up to a word that begins with `#`. */
export function* wordsOf(text: string, builder?: TopologyBuilder): Generator<{ words: string[]; line: number }> {
  for (const { text: content, line } of linesOf(text, builder)) {
    const record = content.split(/(?:^|\s)#/, 1)[0].trim();
    if (record !== "") yield { words: record.split(/\s+/), line };
  }
}
