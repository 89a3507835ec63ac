import { type BigIntStats, fstatSync, lstatSync, readlinkSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, sep } from "node:path";

const MOST_LINKS = 40;
/** Their usual file systems take `A.csv` and `a.csv` for one name. */
const IGNORES_CASE = process.platform === "win32" || process.platform === "darwin";

/**
 * Equal for all the names of one ordinary file that exists, and for a descriptor that is open on it. Undefined for
 * anything else, such as a pipe or a terminal.
 */
export function identityOfFile(file: string | number): string | undefined {
  const stats = statsOf(file);
  return stats?.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}

/** The same for a file that is read, where `-` is standard input. */
export function identityOfInput(path: string): string | undefined {
  return identityOfFile(path === "-" ? 0 : path);
}

/** The same for a file that is to be written, which need not exist yet, and may be reached by a link to nothing. */
export function identityOfOutput(path: string): string | undefined {
  if (statsOf(path) !== undefined) return identityOfFile(path);
  let target = path;
  for (let links = 0; links < MOST_LINKS && isLink(target); links++) {
    const next = readlinkSync(target);
    // `join` would cancel a `..` against a folder that is itself a link.
    target = isAbsolute(next) ? next : dirname(target) + sep + next;
  }
  const folder = statsOf(dirname(target));
  const name = IGNORES_CASE ? basename(target).normalize().toLowerCase() : basename(target);
  return folder && `${folder.dev}:${folder.ino}/${name}`;
}

/** What is wrong with a path is left to its reader or writer to say. */
function statsOf(file: string | number): BigIntStats | undefined {
  try {
    return typeof file === "number" ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
  } catch {
    return undefined;
  }
}

function isLink(path: string): boolean {
  try {
    return lstatSync(path).isSymbolicLink();
  } catch {
    return false;
  }
}
