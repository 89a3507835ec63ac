import { InputError } from "../../errors/input-error.js";
import type { ByteStream } from "../byte-reader.js";
import { detectEncoding } from "../text.js";

// Logs are parsed as bytes, in which UTF-8 and Windows-1252 share all their syntax. Which of the two a name is in is
// decided name by name, since the first accent may come a gigabyte into the file.

const utf8 = new TextDecoder("utf-8", { fatal: true });
const encoder = new TextEncoder();
// Unless it streams, Node 20 reads Windows-1252 as Latin-1.
const WINDOWS_1252 = new TextDecoder("windows-1252").decode(
  Uint8Array.from({ length: 256 }, (_, byte) => byte),
  { stream: true },
);

/** The stream with UTF-16 turned into UTF-8. What is not text is refused. */
export function asBytewiseText(head: Uint8Array, whole: ByteStream, file: string): ByteStream {
  const { encoding } = detectEncoding(head);
  if (encoding === "utf-32") throw new InputError("the file is saved as UTF-32. Save it as UTF-8.", { file });
  // A crash, or rotation by truncating, leaves runs of zeros in a log.
  if (encoding === "binary" && detectEncoding(withoutZeroRuns(head)).encoding === "binary") {
    throw new InputError("this is binary data, and in no known format of traces. Is it the right file?", { file });
  }
  return encoding === "utf-16le" || encoding === "utf-16be" ? transcode(whole, encoding) : whole;
}

function withoutZeroRuns(bytes: Uint8Array): Uint8Array {
  return bytes.filter((byte, at) => byte !== 0 || (bytes[at - 1] !== 0 && bytes[at + 1] !== 0));
}

async function* transcode(stream: ByteStream, encoding: string): ByteStream {
  const decoder = new TextDecoder(encoding);
  for await (const piece of stream) yield encoder.encode(decoder.decode(piece, { stream: true }));
  yield encoder.encode(decoder.decode());
}

export function decodeField(bytes: Uint8Array): string {
  try {
    return utf8.decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => WINDOWS_1252[byte]).join("");
  }
}
