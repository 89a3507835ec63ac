import { InputError } from "../../errors/input-error.js";
import { type ByteStream, withHead } from "../byte-reader.js";

/** An array of objects, or objects that are spread over lines, as `gcloud logging read` and `jq` write them. */
const DOCUMENT = /^\s*(\[\s*\{\s*"|\{[ \t]*[\r\n]\s*")/;
const HEAD_BYTES = 256;
const [
  LINE_FEED,
  CARRIAGE_RETURN,
  SPACE,
  QUOTE,
  COMMA,
  OPEN_BRACKET,
  BACKSLASH,
  CLOSE_BRACKET,
  OPEN_BRACE,
  CLOSE_BRACE,
] = Array.from('\n\r ",[\\]{}', (sign) => sign.charCodeAt(0));

/** The text, with one object a line if it is a JSON document. */
export function asJsonLines(text: ByteStream, file: string): ByteStream {
  return withHead(text, HEAD_BYTES, (head, whole) =>
    DOCUMENT.test(new TextDecoder().decode(head)) ? rewrite(whole, file) : whole,
  );
}

async function* rewrite(text: ByteStream, file: string): ByteStream {
  const writer = new LineWriter();
  for await (const piece of text) yield writer.rewrite(piece);
  if (writer.isInObject) {
    const reason = "the JSON is cut short: the object that begins on this line never ends. Copy the file again.";
    throw new InputError(reason, { file, line: writer.linesWritten + 1 });
  }
}

/** An object's own line ends are written after it, so that it keeps the number of its first line. */
class LineWriter {
  linesWritten = 0;
  private depth = 0;
  private isInString = false;
  private isEscaped = false;
  private owedLines = 0;
  /** The line being written holds an object. */
  private isTaken = false;
  private output = new Uint8Array(0);

  get isInObject(): boolean {
    return this.depth > 0;
  }

  rewrite(piece: Uint8Array): Uint8Array {
    const room = 2 * piece.length + this.owedLines;
    if (this.output.length < room) this.output = new Uint8Array(room);
    const { output } = this;
    let length = 0;
    for (let at = 0; at < piece.length; at++) {
      const byte = piece[at];
      if (byte === LINE_FEED) this.owedLines++;
      if (this.depth === 0 && byte > SPACE && byte !== COMMA && byte !== OPEN_BRACKET && byte !== CLOSE_BRACKET) {
        const lines = this.isTaken && byte === OPEN_BRACE ? Math.max(1, this.owedLines) : this.owedLines;
        output.fill(LINE_FEED, length, length + lines);
        length += lines;
        this.linesWritten += lines;
        this.owedLines = 0;
        this.isTaken = byte === OPEN_BRACE;
      } else if (this.depth === 0) continue;
      if (this.follow(byte)) output[length++] = byte;
    }
    return output.subarray(0, length);
  }

  /** Keeps track of strings and objects. False for a byte that is left out. */
  private follow(byte: number): boolean {
    if (byte === LINE_FEED || byte === CARRIAGE_RETURN) return false;
    if (this.isInString) {
      this.isInString = this.isEscaped || byte !== QUOTE;
      this.isEscaped = !this.isEscaped && byte === BACKSLASH;
      return true;
    }
    if (byte === OPEN_BRACE) this.depth++;
    else if (this.depth > 0 && byte === CLOSE_BRACE) this.depth--;
    else if (this.depth > 0) this.isInString = byte === QUOTE;
    return byte > SPACE;
  }
}
