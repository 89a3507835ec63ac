/** Each version has keys of its own, so that an older page never overwrites the work of a newer one. */
const VERSION = 2;
const PREFIX = `cachenet.workbench.v${VERSION}.`;

/** `browser` is shared by every tab. `tab` outlasts only a reload. */
export type Scope = "browser" | "tab";

/** What the browser forbade or had no room for, by key. It lasts as long as the page. */
const refused = new Map<string, string>();

/** Throws where the browser forbids storage. */
function areaOf(scope: Scope): Storage {
  return scope === "browser" ? localStorage : sessionStorage;
}

function orNothing<T>(act: () => T): T | undefined {
  try {
    return act();
  } catch {
    return undefined;
  }
}

export function read(scope: Scope, key: string): unknown {
  const held = scope === "browser" ? refused.get(key) : undefined;
  return orNothing(() => JSON.parse(held ?? areaOf(scope).getItem(PREFIX + key) ?? ""));
}

export function write(scope: Scope, key: string, value: unknown): void {
  const json = JSON.stringify(value);
  try {
    areaOf(scope).setItem(PREFIX + key, json);
    if (scope === "browser") refused.delete(key);
  } catch {
    // A tab that remembers nothing falls back on the browser's record, which is better than an older one of its own.
    if (scope === "tab") erase(scope, key);
    else refused.set(key, json);
  }
}

export function erase(scope: Scope, key: string): void {
  if (scope === "browser") refused.delete(key);
  orNothing(() => areaOf(scope).removeItem(PREFIX + key));
}

/** Whether the last write to this key of the browser's will be gone with the page. */
export function wasRefused(key: string): boolean {
  return refused.has(key);
}

/** The browser's values whose keys begin with `start`. */
export function readAll(start: string): unknown[] {
  const stored = (orNothing(() => Object.keys(localStorage)) ?? []).filter((key) => key.startsWith(PREFIX));
  const keys = new Set([...stored.map((key) => key.slice(PREFIX.length)), ...refused.keys()]);
  return [...keys].filter((key) => key.startsWith(start)).map((key) => read("browser", key));
}

/** This tab's value or, in a new tab, the one that any tab wrote last. */
export function recall(key: string): unknown {
  return read("tab", key) ?? read("browser", key);
}

/** What an earlier version wrote under its whole key. */
export function readEarlier(key: string): string | undefined {
  return orNothing(() => localStorage.getItem(key)) ?? undefined;
}

// Files go to IndexedDB, since localStorage holds only a little text.

/** A larger file is not copied into the browser's storage. */
export const LARGEST_KEPT_FILE = 64 * 2 ** 20;

/** The files that this page has written, whatever their size. */
const filesAtHand = new Map<string, readonly File[]>();
let database: Promise<IDBDatabase> | undefined;

export async function readFiles(key: string): Promise<File[]> {
  const stored = await transact<File[] | undefined>((store) => store.get(PREFIX + key)).catch(() => undefined);
  return [...(filesAtHand.get(key) ?? []), ...(stored ?? [])];
}

/** Says whether the browser took those that are small enough. */
export function writeFiles(key: string, files: readonly File[]): Promise<boolean> {
  filesAtHand.set(key, files);
  const kept = files.filter(({ size }) => size <= LARGEST_KEPT_FILE);
  const writing =
    kept.length > 0
      ? transact((store) => store.put(kept, PREFIX + key))
      : transact((store) => store.delete(PREFIX + key));
  return writing.then(
    () => true,
    () => kept.length === 0,
  );
}

/** Waits for every write that has begun, since transactions take their turns. */
export async function filesWritten(): Promise<void> {
  await transact((store) => store.count()).catch(() => undefined);
}

/** What an earlier version put in the store of files, under its whole key. */
export function readEarlierFiles<T>(key: string): Promise<T | undefined> {
  return transact<T | undefined>((store) => store.get(key)).catch(() => undefined);
}

async function transact<T>(act: (store: IDBObjectStore) => IDBRequest<T>): Promise<T> {
  database ??= new Promise((resolve, reject) => {
    const opening = indexedDB.open("cachenet", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore("files");
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => resolve(opening.result);
  });
  const transaction = (await database).transaction("files", "readwrite");
  const request = act(transaction.objectStore("files"));
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  });
}
