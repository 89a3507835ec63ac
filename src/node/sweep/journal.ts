import {
  appendFileSync,
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { InputError, isInputError, messageOf } from "../../errors/input-error.js";
import { option } from "../../errors/option.js";
import { isRecord, parseJson } from "../../structures/shape.js";
import type { PointAnswer } from "../../studies/sweep/point.js";
import { cachenetVersion } from "../version.js";
import { checkWritable } from "../write-atomically.js";
import { type PointEntry, readEntry, writeEntry } from "./entry.js";
import type { SweepIdentity } from "./identity.js";
import { lock } from "./lock.js";

const FORMAT = "cachenet-sweep-journal";
const VERSION = 1;
const HEADER_START = `{"format":"${FORMAT}",`;
const NEWLINE = 10;
/** Milliseconds of answers that a power cut may lose. A killed process loses none. */
const SYNC_TIME = 1000;
const NO_ROOM = ["ENOSPC", "EDQUOT", "EFBIG"];

interface JournalContent {
  /** Of cachenet, when the journal was begun. */
  readonly release: string;
  readonly entries: readonly PointEntry[];
}

/** The finished points of one sweep, in a file: a line of JSON that identifies the sweep, then one for each point. */
export class Journal {
  private readonly release = cachenetVersion();
  private lastSync = 0;

  private constructor(
    readonly path: string,
    private readonly earlier: JournalContent,
    private readonly descriptor: number,
    private readonly unlock: () => void,
  ) {}

  /** Opens or starts the journal of the sweep `identity`. With `restart`, it discards that of any sweep first. */
  static async open(path: string, identity: SweepIdentity, restart = false): Promise<Journal> {
    checkWritable(path);
    let unlock: (() => void) | undefined;
    try {
      unlock = await lock(path);
      const earlier = resume(path, identity, restart) ?? begin(path, identity);
      return new Journal(path, earlier, openSync(path, "a"), unlock);
    } catch (error) {
      unlock?.();
      throw isInputError(error) ? error : writeFailure(path, error);
    }
  }

  /** What earlier runs finished, by point. */
  get answers(): ReadonlyMap<number, PointAnswer> {
    return new Map(this.earlier.entries.map(({ point, answer }) => [point, answer]));
  }

  /** What a result must say of points that another release answered. */
  get warnings(): string[] {
    const { entries, release } = this.earlier;
    const others = entries.map(({ cachenet = release }) => cachenet).filter((each) => each !== this.release);
    if (others.length === 0) return [];
    const points = others.length === 1 ? "1 point was" : `${others.length} points were`;
    return [
      `This result mixes releases: ${points} kept from the journal of cachenet ${[...new Set(others)].join(" and ")}, ` +
        `and this is ${this.release}. Releases may differ in their figures. To have one answer for all, run the sweep again.`,
    ];
  }

  append(point: number, answer: PointAnswer): void {
    const cachenet = this.release === this.earlier.release ? undefined : this.release;
    try {
      appendFileSync(this.descriptor, `${writeEntry({ point, answer, cachenet })}\n`);
      if (Date.now() - this.lastSync < SYNC_TIME) return;
      fsyncSync(this.descriptor);
      this.lastSync = Date.now();
    } catch (error) {
      throw writeFailure(this.path, error);
    }
  }

  /** A journal whose sweep is `complete` and stored is of no more use. */
  close(complete: boolean): void {
    closeSync(this.descriptor);
    if (complete) rmSync(this.path, { force: true });
    this.unlock();
  }
}

function begin(path: string, { parts }: SweepIdentity): JournalContent {
  writeFileSync(path, `${JSON.stringify({ format: FORMAT, version: VERSION, identity: parts })}\n`);
  return { release: parts.cachenet, entries: [] };
}

/** What there is to go on from. Whatever follows the last whole line is cut from the file. */
function resume(path: string, identity: SweepIdentity, restart: boolean): JournalContent | undefined {
  if (!existsSync(path)) return undefined;
  const bytes = readFileSync(path);
  if (!HEADER_START.startsWith(bytes.toString("latin1", 0, HEADER_START.length))) {
    throw new InputError("this file is in the way of the sweep's journal, and is not one. Move it.", { file: path });
  }
  const kept = restart ? 0 : bytes.lastIndexOf(NEWLINE) + 1;
  const lines: string[] = [];
  // Line by line, since the file may be longer than a string can be.
  for (let start = 0; start < kept; start = bytes.indexOf(NEWLINE, start) + 1) {
    lines.push(bytes.toString("utf8", start, bytes.indexOf(NEWLINE, start)));
  }
  if (lines.length === 0) return undefined;
  const refusal = (objection: string): InputError =>
    new InputError(`${objection}. Choose another ${option("out")}, or add ${option("restart")} to discard it.`, {
      file: path,
    });
  const header = parseJson(lines[0]);
  if (isRecord(header) && header.version !== VERSION) throw refusal("this journal is from a newer cachenet");
  if (!isRecord(header) || !isRecord(header.identity)) throw refusal("this journal's first line is damaged");
  // The point of a damaged line is run again. So is one that two lines without checksums claim.
  const byPoint = new Map<number, PointEntry | undefined>();
  for (const entry of lines.slice(1).flatMap((line) => readEntry(line) ?? [])) {
    byPoint.set(entry.point, entry.isChecked || !byPoint.has(entry.point) ? entry : undefined);
  }
  const entries = [...byPoint.values()].filter((entry) => entry !== undefined);

  const warnings = entries[0]?.answer.warnings ?? [];
  const changes = identity.differencesFrom({ identity: header.identity, warnings, began: statSync(path).birthtimeMs });
  if (changes.length > 0) throw refusal(`this is the journal of a different sweep, with ${changes.join(" and ")}`);
  truncateSync(path, kept);
  return { release: String(header.identity.cachenet), entries };
}

function writeFailure(path: string, cause: unknown): Error {
  const full = NO_ROOM.includes((cause as NodeJS.ErrnoException).code ?? "");
  const reason = full ? "the disk is full. Make room, and run" : `${messageOf(cause)}. Run`;
  return new Error(`${path}: cannot be written: ${reason} the same command to resume.`, { cause });
}
