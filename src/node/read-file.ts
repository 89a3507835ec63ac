import { createReadStream } from "node:fs";
import { open, stat } from "node:fs/promises";
import { InputError } from "../errors/input-error.js";
import type { ByteStream } from "../formats/byte-reader.js";
import { collectBytes } from "../formats/collect-bytes.js";
import { noteInput } from "./file-claims.js";

export const NO_SUCH_FILE = "no such file. Check the path.";
const NO_PERMISSION = "no permission to open this file.";

const REASONS: ReadonlyMap<string | undefined, string> = new Map([
  ["ENOENT", NO_SUCH_FILE],
  ["ENOTDIR", NO_SUCH_FILE],
  ["ERR_INVALID_ARG_VALUE", NO_SUCH_FILE],
  ["EISDIR", "this is a folder (a directory), not a file. Name a file in it."],
  ["EACCES", NO_PERMISSION],
  ["EPERM", NO_PERMISSION],
  ["EBUSY", "another program has locked this file. Close it there."],
  ["ELOOP", "this symbolic link leads back to itself."],
  ["ENAMETOOLONG", "the path is too long."],
  ["ENXIO", "this is a socket or a device, not a file."],
]);

/** How messages name a path. */
export function inputName(path: string): string {
  return path === "-" ? "standard input" : path;
}

/** What to throw for an error from opening or reading `path`: an `InputError` if the user can mend it, else itself. */
export function fileError(error: unknown, path: string): unknown {
  const reason = REASONS.get((error as NodeJS.ErrnoException | undefined)?.code);
  return reason === undefined ? error : new InputError(reason, { file: inputName(path) });
}

/** The bytes of a file, or of standard input if `path` is `-`, in pieces. */
export async function* streamFile(path: string): ByteStream {
  noteInput(path);
  try {
    yield* path === "-" ? process.stdin : createReadStream(path, { highWaterMark: 2 ** 20 });
  } catch (error) {
    throw fileError(error, path);
  }
}

/** All of them at once. */
export function readInputFile(path: string, maxBytes: number): Promise<Uint8Array> {
  return collectBytes(streamFile(path), inputName(path), maxBytes);
}

/** The first bytes of an ordinary file, as it is stored. Nothing for a pipe, or for a file that cannot be read. */
export async function headOf(path: string, bytes = 65_536): Promise<Uint8Array | undefined> {
  try {
    if (path === "-" || !(await stat(path)).isFile()) return undefined;
    const file = await open(path);
    const { buffer, bytesRead } = await file.read(new Uint8Array(bytes)).finally(() => file.close());
    return buffer.subarray(0, bytesRead);
  } catch {
    return undefined;
  }
}
