import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { hostname, uptime } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../errors/input-error.js";

interface LockFile {
  readonly file: string;
  readonly pid: number;
  readonly host: string;
}

/** Two that claim at the same moment both step back, and try again after a random pause. */
const ATTEMPTS = 4;
const LONGEST_PAUSE = 100;

const HOST = hostname().replace(/[^\w.-]/g, "_");
const held = new Set<string>();

/**
 * Keeps other processes from `path` until the returned function is called. Each claimant makes an empty file of its
 * own and then looks for others, so a claim that a killed process left behind can be removed without a race.
 */
export async function lock(path: string): Promise<() => void> {
  const own = resolve(`${path}.${process.pid}@${HOST}.lock`);
  if (held.has(own)) throw new InputError("another sweep of this program is using it.", { file: path });
  const release = (): void => {
    held.delete(own);
    rmSync(own, { force: true });
  };
  for (let attempt = 1; ; attempt++) {
    writeFileSync(own, "");
    held.add(own);
    const rival = liveRival(path);
    if (rival === undefined) return release;
    release();
    if (attempt === ATTEMPTS) {
      const who = `another sweep is using it (process ${rival.pid} on ${rival.host})`;
      throw new InputError(`${who}. Wait for that one; if it has ended, delete ${rival.file}.`, { file: path });
    }
    await sleep(Math.random() * LONGEST_PAUSE);
  }
}

function liveRival(path: string): LockFile | undefined {
  const prefix = `${basename(path)}.`;
  for (const name of readdirSync(dirname(path))) {
    const [, pid, host] = (name.startsWith(prefix) && /^(\d+)@(.*)\.lock$/.exec(name.slice(prefix.length))) || [];
    if (pid === undefined || (Number(pid) === process.pid && host === HOST)) continue;
    const claim = { file: join(dirname(path), name), pid: Number(pid), host };
    if (mayBeLive(claim)) return claim;
    rmSync(claim.file, { force: true });
  }
  return undefined;
}

function mayBeLive({ file, pid, host }: LockFile): boolean {
  if (host !== HOST) return true;
  // After a restart of the machine, the number may be another program's.
  const made = statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (made < Date.now() - 1000 * uptime()) return false;
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
  return !isZombie(pid);
}

/** In a container, a killed process may never be reaped. */
function isZombie(pid: number): boolean {
  try {
    return /^State:\s*Z/m.test(readFileSync(`/proc/${pid}/status`, "utf8"));
  } catch {
    return false;
  }
}
