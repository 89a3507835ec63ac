import { InputError } from "../errors/input-error.js";
import type { ByteStream } from "./byte-reader.js";

/** Joins a stream whose size is not known beforehand, and gives up as soon as it passes `maxBytes`. */
export async function collectBytes(chunks: ByteStream, file: string, maxBytes: number): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge(file, maxBytes);
    // A stream may reuse a piece's memory for the next.
    parts.push(new Uint8Array(chunk));
  }
  const whole = new Uint8Array(size);
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

function tooLarge(file: string, maxBytes: number): InputError {
  const limit = maxBytes % 2 ** 20 === 0 ? `${maxBytes / 2 ** 20} MiB` : `${maxBytes} bytes`;
  return new InputError(`the file holds more than ${limit}, the limit for its kind. Is it the right file?`, { file });
}
