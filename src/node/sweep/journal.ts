import {
  appendFileSync,
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  readFileSync,
  rmSync,
  truncateSync,
} from "node:fs";
import { InputError, isInputError, messageOf } from "../../errors/input-error.js";
import { option } from "../../errors/option.js";
import type { PointAnswer } from "../../studies/sweep/point.js";
import { checkWritable } from "../write-atomically.js";
import { readEntry, writeEntry } from "./entry.js";
import { differences, type Identity } from "./identity.js";
import { lock } from "./lock.js";
import { isRecord, parseJson } from "./shape.js";

const FORMAT = "cachenet-sweep-journal";
const VERSION = 1;
const HEADER_START = `{"format":"${FORMAT}",`;
const NEWLINE = 10;
/** Milliseconds of answers that a power cut may lose. A killed process loses none. */
const SYNC_TIME = 1000;
const NO_ROOM = ["ENOSPC", "EDQUOT", "EFBIG"];

/** The finished points of one sweep, in a file: a line of JSON that identifies the sweep, then one for each point. */
export class Journal {
  private lastSync = 0;

  private constructor(
    readonly path: string,
    /** What earlier runs finished, by point. */
    readonly answers: ReadonlyMap<number, PointAnswer>,
    private readonly descriptor: number,
    private readonly unlock: () => void,
  ) {}

  /** Opens or starts the journal of the sweep `identity`. With `restart`, it discards that of any sweep first. */
  static async open(path: string, identity: Identity, restart = false): Promise<Journal> {
    checkWritable(path);
    let unlock: (() => void) | undefined;
    try {
      unlock = await lock(path);
      const lines = resumableLines(path, identity, restart);
      if (lines.length === 0)
        appendFileSync(path, `${JSON.stringify({ format: FORMAT, version: VERSION, identity })}\n`);
      // The point of a damaged line is run again.
      const entries = lines.slice(1).map(readEntry);
      return new Journal(path, new Map(entries.filter((entry) => entry !== undefined)), openSync(path, "a"), unlock);
    } catch (error) {
      unlock?.();
      throw isInputError(error) ? error : writeFailure(path, error);
    }
  }

  append(point: number, answer: PointAnswer): void {
    try {
      appendFileSync(this.descriptor, `${writeEntry(point, answer)}\n`);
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

/** The whole lines to go on from. Whatever follows them is cut from the file. */
function resumableLines(path: string, identity: Identity, restart: boolean): string[] {
  if (!existsSync(path)) return [];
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
  const objection = lines.length === 0 ? undefined : objectionTo(parseJson(lines[0]), identity);
  if (objection !== undefined) {
    throw new InputError(`${objection}. Choose another ${option("out")}, or add ${option("restart")} to discard it.`, {
      file: path,
    });
  }
  truncateSync(path, kept);
  return lines;
}

function objectionTo(header: unknown, identity: Identity): string | undefined {
  if (isRecord(header) && header.version !== VERSION) return "this journal is from a newer cachenet";
  if (!isRecord(header) || !isRecord(header.identity)) return "this journal's first line is damaged";
  const changes = differences(identity, header.identity);
  return changes.length === 0 ? undefined : `this is the journal of a different sweep, with ${changes.join(" and ")}`;
}

function writeFailure(path: string, cause: unknown): Error {
  const full = NO_ROOM.includes((cause as NodeJS.ErrnoException).code ?? "");
  const reason = full ? "the disk is full. Make room, and run" : `${messageOf(cause)}. Run`;
  return new Error(`${path}: cannot be written: ${reason} the same command to resume.`, { cause });
}
