import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";

export type Digestible = string | ArrayBufferView;

/** Bytes. A hash takes less than 2 GiB at a time. */
const PIECE = 2 ** 30;

/** SHA-256 of a list of parts, in hexadecimal. */
export function digest(parts: readonly Digestible[]): string {
  return digestsAfter(parts)([]);
}

/** Gives the digest of `start` followed by any ending, without going over `start` again. */
export function digestsAfter(start: readonly Digestible[]): (ending: readonly Digestible[]) => string {
  const add = (hash: ReturnType<typeof createHash>, part: Digestible): typeof hash => {
    const { buffer, byteOffset, byteLength } = typeof part === "string" ? Buffer.from(part) : part;
    hash.update(`${byteLength}:`);
    for (let at = 0; at < byteLength; at += PIECE) {
      hash.update(new Uint8Array(buffer, byteOffset + at, Math.min(PIECE, byteLength - at)));
    }
    return hash;
  };
  const begun = start.reduce(add, createHash("sha256"));
  return (ending) => ending.reduce(add, begun.copy()).digest("hex");
}

export async function digestOfFile(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const piece of createReadStream(path, { highWaterMark: 2 ** 20 })) hash.update(piece);
  return hash.digest("hex");
}
