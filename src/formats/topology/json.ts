import type { TopologyBuilder } from "./builder.js";
import { Tokenizer, type TreeEntry } from "./tree.js";

const GAP = /\s+/y;
const OPEN_OBJECT = /\{/y;
const CLOSE_OBJECT = /}/y;
const OPEN_ARRAY = /\[/y;
const CLOSE_ARRAY = /]/y;
const COMMA = /,/y;
const COLON = /:/y;
/** The bound keeps the pattern's stack small. */
const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*){0,65536}"/y;
const LITERAL = /-?(?:\d+(?:\.\d+)?(?:[eE][+-]?\d+)?|Infinity)|true|false/y;
const NOTHING = /null|NaN/y;

/**
 * A JSON document as a tree. `JSON.parse` would lose the lines that messages need, round ids beyond 2^53, and refuse
 * the `NaN` that Python writes for a missing value. That and `null` become empty text.
 */
export function parseJson(text: string, builder: TopologyBuilder): TreeEntry {
  const scanner = new Tokenizer(text, GAP, builder);

  function entry(key: string, depth: number): TreeEntry {
    scanner.countValue(depth);
    const { line } = scanner;
    return { key, value: value(depth), line };
  }

  function value(depth: number): TreeEntry["value"] {
    if (scanner.take(OPEN_OBJECT)) return members(CLOSE_OBJECT, () => entry(name(), depth + 1));
    if (scanner.take(OPEN_ARRAY)) return members(CLOSE_ARRAY, (i) => entry(String(i), depth + 1));
    if (scanner.take(NOTHING)) return "";
    return scanner.take(LITERAL) ?? string("a JSON value");
  }

  function members(close: RegExp, member: (position: number) => TreeEntry): TreeEntry[] {
    const entries: TreeEntry[] = [];
    while (!scanner.take(close)) {
      if (entries.length > 0 && !scanner.take(COMMA)) throw scanner.expected(`a comma or ${close.source}`);
      entries.push(member(entries.length));
    }
    return entries;
  }

  function name(): string {
    const key = string("a name in double quotes");
    if (!scanner.take(COLON)) throw scanner.expected("a colon");
    return key;
  }

  function string(expectation: string): string {
    const { line } = scanner;
    const token = scanner.take(STRING);
    if (token === undefined) throw scanner.expected(expectation);
    try {
      return JSON.parse(token);
    } catch {
      throw builder.error("a string has a control character or a bad escape. Write a backslash as \\\\.", line);
    }
  }

  const root = entry("", 0);
  if (!scanner.atEnd) throw scanner.expected("the end of the file");
  return root;
}
