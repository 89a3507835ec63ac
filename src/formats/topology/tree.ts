import type { InputError } from "../../errors/input-error.js";
import { quote } from "../../errors/quote.js";
import type { TopologyBuilder } from "./builder.js";
import { MAX_NESTING, MAX_VALUES } from "./limits.js";

/** A value of a GML or JSON file, with its line. Numbers stay text, so that long ids stay distinct. */
export interface TreeEntry {
  /** In a JSON array, the position. */
  readonly key: string;
  readonly value: string | readonly TreeEntry[];
  readonly line: number;
}

export function childrenOf(entry: TreeEntry | undefined): readonly TreeEntry[] {
  return entry === undefined || typeof entry.value === "string" ? [] : entry.value;
}

/** The children that have one of these lower-case keys, in any case. */
export function childrenNamed(entry: TreeEntry | undefined, ...keys: string[]): TreeEntry[] {
  return childrenOf(entry).filter(({ key }) => keys.includes(key.toLowerCase()));
}

/** An entry's plain values, and then those of its children that are named in `wrappers`. The first of a name wins. */
export function attributesOf(entry: TreeEntry | undefined, ...wrappers: string[]): Map<string, string> {
  const attributes = new Map<string, string>();
  for (const holder of [entry, ...childrenNamed(entry, ...wrappers)]) {
    for (const { key, value } of childrenOf(holder)) {
      if (typeof value === "string" && !attributes.has(key)) attributes.set(key, value);
    }
  }
  return attributes;
}

const NEWLINE = 10;

/** Takes tokens from a text, counts its lines, and holds a tree to its limits. */
export class Tokenizer {
  /** Of the next token. */
  line = 1;
  private position = 0;
  private values = 0;

  /** `gap` matches one piece of what may stand between tokens. All patterns are sticky. */
  constructor(
    private readonly text: string,
    private readonly gap: RegExp,
    private readonly builder: TopologyBuilder,
  ) {
    this.skipGaps();
  }

  get atEnd(): boolean {
    return this.position === this.text.length;
  }

  /** The next token, if it is this one. */
  take(token: RegExp): string | undefined {
    const start = this.position;
    if (!this.advance(token)) return undefined;
    const taken = this.text.slice(start, this.position);
    this.skipGaps();
    return taken;
  }

  /** Called before each value is read. */
  countValue(depth: number): void {
    if (depth > MAX_NESTING) throw this.builder.tooMany(MAX_NESTING, "levels of nesting", this.line);
    if (++this.values > MAX_VALUES) throw this.builder.tooMany(MAX_VALUES, "values", this.line);
  }

  expected(what: string): InputError {
    if (this.atEnd) return this.builder.error(`the file is cut short: it ends where ${what} should be.`, this.line);
    const found = this.text.slice(this.position, this.position + 30).split("\n")[0];
    const unclosed = found.startsWith('"') && !this.text.includes('"', this.position + 1);
    const reason = unclosed ? "the file is cut short inside a string." : `expected ${what}, but found ${quote(found)}.`;
    return this.builder.error(reason, this.line);
  }

  private skipGaps(): void {
    while (this.advance(this.gap));
  }

  private advance(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    if (!pattern.test(this.text)) return false;
    for (; this.position < pattern.lastIndex; this.position++) {
      if (this.text.charCodeAt(this.position) === NEWLINE) this.line++;
    }
    return true;
  }
}
