import type { InputError } from "../../errors/input-error.js";
import { quote } from "../../errors/quote.js";
import type { TopologyBuilder } from "./builder.js";

/** Space, and comments as C++ writes them. */
const GAP = /\s+|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/;

/** The tokens of a language with C++'s comments, one at a time. A character that starts none is a token itself. */
export class Tokens {
  /** The next token. Empty at the end of the text. */
  next = "";
  /** Where it starts. */
  line = 1;
  private readonly pattern: RegExp;

  constructor(
    private readonly text: string,
    private readonly builder: TopologyBuilder,
    token: RegExp,
    /** What else the language passes over. */
    comment = /(?!)/,
  ) {
    this.pattern = new RegExp(`(${GAP.source}|${comment.source})|${token.source}|[^]`, "y");
    this.take();
  }

  take(): string {
    const taken = this.next;
    let [passed, lines] = [taken, 0];
    for (;;) {
      for (let at = passed.indexOf("\n"); at >= 0; at = passed.indexOf("\n", at + 1)) lines++;
      const match = this.pattern.lastIndex < this.text.length ? this.pattern.exec(this.text) : null;
      if (match?.[1] === undefined) {
        this.next = match?.[0] ?? "";
        // The end of the text is placed at the last token.
        if (match !== null) this.line += lines;
        return taken;
      }
      passed = match[0];
    }
  }

  /** Takes the next token if it is `wanted`. */
  skip(wanted: string): boolean {
    return this.next === wanted && this.take() === wanted;
  }

  expect(wanted: string): void {
    if (!this.skip(wanted)) throw this.unexpected(wanted);
  }

  unexpected(wanted: string): InputError {
    const found = this.next === "" ? "the file ends. It is cut short" : `found ${quote(this.next)}`;
    return this.builder.error(`expected ${wanted}, but ${found}.`, this.line);
  }
}
