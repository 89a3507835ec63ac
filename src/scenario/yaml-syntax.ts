import { Composer, CST, type Document, type ErrorCode, Lexer, LineCounter, Parser, type YAMLError } from "yaml";
import { InputError, type Place } from "../errors/input-error.js";
import { quote } from "../errors/quote.js";
import { MAX_NESTING } from "./limits.js";
import { nestedTooDeeply } from "./value.js";
import { YamlBatches } from "./yaml-batches.js";

export interface YamlSyntax {
  readonly document: Document.Parsed;
  readonly text: string;
  /** Use it in place of a collection's `items`. */
  itemsOf: YamlBatches["itemsOf"];
  placeOf(offset: number): Place;
}

/** Words, marks and spaces that the parser may hold. */
const BATCH_LEXEMES = 2000;

const LAYOUT = "Put each key on a line of its own, indented like its neighbours, with a space after its colon.";
const NOT_A_KEY = `this is not a key with its value. ${LAYOUT}`;

const EXPLANATIONS: Partial<Record<ErrorCode, string>> = {
  TAB_AS_INDENT: "this line is indented with a tab, which YAML forbids. Indent with spaces.",
  BAD_DQ_ESCAPE: "a backslash in double quotes starts an escape. Write a path with / or in single quotes.",
  BLOCK_AS_IMPLICIT_KEY: `a key stands where a value should, on this line or the next. ${LAYOUT}`,
  MULTILINE_IMPLICIT_KEY: NOT_A_KEY,
};

/** The one YAML document in `source`, with every scalar left as text. */
export function parseYaml(source: string, file: string | undefined, batchLexemes = BATCH_LEXEMES): YamlSyntax {
  const text = tidy(source);
  const lines = new LineCounter();
  lines.addNewLine(0);
  const placeOf = (offset: number): Place => {
    const { line, col } = lines.linePos(offset);
    return { file, line, column: col };
  };

  function* compose(tokens: Iterable<CST.Token>): Generator<Document.Parsed> {
    // The library's own check for repeated keys takes quadratic time; the fields do that job.
    const composer = new Composer({ schema: "failsafe", resolveKnownTags: false, uniqueKeys: false });
    for (const document of composer.compose(tokens, true, text.length)) {
      const [error] = document.errors;
      if (error) throw syntaxFault(error, text, placeOf);
      yield document;
    }
  }
  const batches = new YamlBatches((tokens) => [...compose(tokens)][0]);

  /** Feeds the parser by hand, to refuse deep nesting before it can exhaust the stack, and to keep it small. */
  function* tokens(): Generator<CST.Token> {
    const parser = new Parser(lines.addNewLine);
    let count = 0;
    for (const lexeme of new Lexer().lex(text)) {
      yield* parser.next(lexeme);
      if (parser.stack.length > MAX_NESTING + 2) throw nestedTooDeeply(placeOf(parser.offset));
      if (++count % batchLexemes === 0) batches.takeFrom(parser);
    }
    yield* parser.end();
  }

  let found: Document.Parsed | undefined;
  for (const document of compose(tokens())) {
    if (found === undefined || isEmpty(found)) found = document;
    else if (!isEmpty(document)) {
      throw new InputError("a second document starts here. Keep one scenario in a file.", placeOf(document.range[0]));
    }
  }
  return { document: found as Document.Parsed, text, placeOf, itemsOf: (node) => batches.itemsOf(node) };
}

/** Undoes what copying a scenario about does to it, and keeps every line's number. */
function tidy(source: string): string {
  return (
    source
      .replace(/\r\n?/g, "\n")
      // Web pages and word processors leave zero-width and no-break spaces, which YAML takes for letters.
      .replace(/[\ufeff\u200b]/g, "")
      .replaceAll("\u00a0", " ")
      // A Markdown fence, or a line of comment in JSON.
      .replace(/^(```.*|[ \t]*\/\/ .*)$/gm, "")
  );
}

function isEmpty({ contents }: Document.Parsed): boolean {
  return contents === null || contents.range[0] === contents.range[1];
}

function syntaxFault(error: YAMLError, text: string, placeOf: YamlSyntax["placeOf"]): InputError {
  const bracket = /end with a [\]}]/.test(error.message) ? lastOpenBracket(text.slice(0, error.pos[0])) : undefined;
  if (bracket !== undefined) {
    const closing = text[bracket] === "[" ? "]" : "}";
    return new InputError(`this bracket is not closed. Add the missing ${closing}.`, placeOf(bracket));
  }
  const [, mark] = /^Missing closing (.)quote/.exec(error.message) ?? [];
  if (mark === undefined) return new InputError(explain(error, text), placeOf(error.pos[0]));
  // The library notices only where the text ends, which may be many lines on.
  const opening = text.lastIndexOf(mark, error.pos[0] - 1);
  return new InputError(`this quote is not closed. Add the missing ${mark}.`, placeOf(opening));
}

/** The offset of the innermost bracket that is still open where `text` ends. */
function lastOpenBracket(text: string): number | undefined {
  const open: number[] = [];
  const marks: string[] = [CST.DOCUMENT, CST.FLOW_END, CST.SCALAR];
  let offset = 0;
  for (const lexeme of new Lexer().lex(text)) {
    if (lexeme === "[" || lexeme === "{") open.push(offset);
    else if (lexeme === "]" || lexeme === "}") open.pop();
    // The lexer's own marks are not in the text.
    if (!marks.includes(lexeme)) offset += lexeme.length;
  }
  return open.at(-1);
}

function explain({ code, message, pos }: YAMLError, text: string): string {
  if (/^\/[/*]/.test(text.slice(pos[0], pos[0] + 2))) return "a comment starts with #, not with // or /*.";
  if (message.startsWith("Implicit map keys need")) return NOT_A_KEY;
  const printable = message.replace(/\p{Cc}/gu, quote).slice(0, 200);
  return (
    EXPLANATIONS[code] ?? `this is not valid YAML or JSON: ${printable}.${code === "BAD_INDENT" ? ` ${LAYOUT}` : ""}`
  );
}
