import { baseName } from "../compute/paths.js";
import { conform } from "../work/settings.js";
import { LARGEST_KEPT_FILE } from "./storage.js";

/** A piece of the user's work, such as a scenario with its topology, a policy, or logs and how to read them. */
export interface Content<Settings> {
  readonly name: string;
  readonly text: string;
  readonly files: readonly File[];
  readonly settings: Settings;
}

/** An example, a template or a served file. It never changes: the first edit makes a document of it. */
export interface Starter extends Omit<Content<never>, "settings"> {
  readonly id: string;
  readonly title: string;
  /** The name of a document that is made of it, if not its own. */
  readonly copyName?: string;
  /** Those of its settings that differ from its kind's. */
  readonly settings?: object;
}

/** Tells a file from any other without holding it. */
export type FileEntry = Pick<File, "name" | "size" | "lastModified">;

/** A document as version 2 stores it, apart from its files' bytes. Add keys freely, but never change what one means. */
export interface StoredDocument<Settings> extends Omit<Content<Settings>, "files"> {
  readonly id: string;
  /** Grows whenever the text or the files change. It is the time of the change, in milliseconds. */
  readonly revision: number;
  readonly entries: readonly FileEntry[];
}

/** `files` has those of its `entries` that the page holds. */
export interface OpenDocument<Settings> extends StoredDocument<Settings>, Content<Settings> {}

const LONGEST_NAME = 120;
/** The number that tells a copy from its original, and the extension after it. */
const NAME_END = /(?:-\d+)?(\.\w+)?$/;

/** A stored value as a document; nothing if it is none. */
export function asDocument<Settings>(value: unknown, settings: Settings): StoredDocument<Settings> | undefined {
  const known = conform(value, { id: "", name: "", text: "", revision: 0, settings });
  const { entries } = Object(value);
  if (known.id === "") return undefined;
  const entry = { name: "", size: 0, lastModified: 0 };
  return { ...known, entries: Array.isArray(entries) ? entries.map((each) => conform(each, entry)) : [] };
}

export function entryOf({ name, size, lastModified }: FileEntry): FileEntry {
  return { name, size, lastModified };
}

export function isSameEntry(a: FileEntry, b: FileEntry): boolean {
  return a.name === b.name && a.size === b.size && a.lastModified === b.lastModified;
}

/** The document's files that must be opened again: they were too large to store, or the browser has lost them. */
export function absentFiles({ entries, files }: OpenDocument<unknown>): FileEntry[] {
  return entries.filter(({ name }) => !files.some((file) => file.name === name));
}

/** The files and entries of a document once `added` have joined it, each in the place of any of its name. */
export function withFiles(
  { entries, files }: OpenDocument<unknown>,
  added: readonly File[],
): Pick<OpenDocument<unknown>, "entries" | "files"> {
  const isNew = ({ name }: File): boolean => !entries.some((entry) => entry.name === name);
  const pool = [...added, ...files];
  const all = [
    ...entries.map((entry) => takeFrom(pool, ({ name }) => name === entry.name) ?? entry),
    ...added.filter(isNew),
  ];
  return { entries: all.map(entryOf), files: all.filter((each) => each instanceof File) };
}

/** Removes the first item that fits, so that logs of one name from two folders remain two. */
export function takeFrom<T>(pool: T[], fits: (item: T) => boolean): T | undefined {
  const position = pool.findIndex(fits);
  return position < 0 ? undefined : pool.splice(position, 1)[0];
}

/** Whether the document has each of these files already, or has lost one of that name. */
export async function canTake(
  { entries, files: own }: OpenDocument<unknown>,
  files: readonly File[],
): Promise<boolean> {
  const held = [...own];
  const matches = files.map((file) => {
    const namesake = takeFrom(held, ({ name }) => name === file.name);
    return namesake ? haveSameBytes(namesake, file) : entries.some(({ name }) => name === file.name);
  });
  return (await Promise.all(matches)).every(Boolean);
}

/** Files that are too large to store are not read for this, and are told apart by their dates. */
export async function haveSameBytes(a: File, b: File): Promise<boolean> {
  if (a.size !== b.size) return false;
  if (a.size > LARGEST_KEPT_FILE) return a.lastModified === b.lastModified;
  return Promise.all([a.arrayBuffer(), b.arrayBuffer()]).then(
    (buffers) => {
      const [first, second] = buffers.map((buffer) => new Uint8Array(buffer));
      let at = 0;
      while (at < first.length && first[at] === second[at]) at++;
      return at === first.length;
    },
    () => false,
  );
}

/** `wanted` as a name that a download keeps, with a number if it is `taken`: `cdn.yaml`, then `cdn-2.yaml`. */
export function freeName(wanted: string, taken: readonly string[]): string {
  const plain = wanted.replace(/[\\/:*?"<>|\p{Cc}\p{Cf}]/gu, "-").slice(-LONGEST_NAME);
  let name = plain;
  // A number that the user wrote, as in day-07.log, is part of the name.
  for (let copy = 2; taken.includes(name); copy++) name = plain.replace(/(?:-[2-9])?(\.\w+)?$/, `-${copy}$1`);
  return name;
}

/** Whether `name` is `original`, or was made of it by `freeName`. */
export function isNamedAfter(name: string, original: string): boolean {
  return name === original || name.replace(NAME_END, "$1") === original;
}

/** The editor knows only one kind of line end. */
export function withPlainLineEnds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

/** `access.log`, or `access.log and 2 more`. */
export function nameOfLogs([first, ...others]: readonly File[]): string {
  return baseName(first.name) + (others.length > 0 ? ` and ${others.length} more` : "");
}
