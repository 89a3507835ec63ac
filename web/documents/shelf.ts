import { batch, computed, signal } from "@preact/signals";
import type { Notice } from "../work/notice.js";
import {
  asDocument,
  type Content,
  canTake,
  entryOf,
  type FileEntry,
  freeName,
  isNamedAfter,
  isSameEntry,
  type OpenDocument,
  type Starter,
  type StoredDocument,
  takeFrom,
  withFiles,
  withPlainLineEnds,
} from "./document.js";
import { erase, read, readAll, readFiles, recall, wasRefused, write, writeFiles } from "./storage.js";

interface Kind<Settings> {
  /** In the keys of the storage, so it never changes. */
  readonly key: string;
  readonly settings: Settings;
  /** The first is open until the user chooses. */
  readonly starters: readonly Starter[];
  /** Makes a name fit for this kind, as by giving it the extension that the command expects. */
  fitName?(name: string): string;
}

/** Without settings, it is content to take those of a document that is otherwise the same. */
type Incoming<Settings> = Pick<Content<Settings>, "name"> & Partial<Content<Settings>>;

/**
 * The user's documents of one kind, and the one that is open in this tab. Only `edit`, `attach` and `remove` change
 * what a document holds. Whatever else comes in is set beside the others.
 */
export class Shelf<Settings> {
  readonly starters;
  /** By name. */
  readonly documents = signal<readonly StoredDocument<Settings>[]>([]);
  readonly current;
  /** Counts the times that another document was opened. One that only gets a new name or a copy is not another. */
  readonly openings = signal(0);
  readonly notice = signal<Notice>();
  readonly isStarter = computed(() => this.starterOf(this.current.value.id) !== undefined);
  /** Whether the browser's storage lacks some of the open document. */
  readonly isUnsaved = computed(() => {
    const { id } = this.current.value;
    const isListed = this.documents.value.some((each) => each.id === id);
    return !this.isStarter.value && (!isListed || wasRefused(this.keyOf(id)) || this.filesRefused.value === id);
  });

  private readonly filesRefused = signal<string>();
  private requests = 0;

  constructor(private readonly kind: Kind<Settings>) {
    this.starters = signal(kind.starters);
    this.current = signal(this.started(kind.starters[0]));
  }

  /** Opens what this tab had open before it was reloaded, or else what any tab opened last. */
  async restore(): Promise<void> {
    this.list();
    const last = asDocument(recall(this.openKey), this.kind.settings);
    const starter = last && this.starterOf(last.id);
    const stored = last && (read("tab", this.openKey) ? last : this.storedOf(last.id));
    if (starter) this.show({ ...this.started(starter), settings: last.settings });
    else if (stored) this.show(await this.loaded(stored));
    this.reconcile();
  }

  async open(id: string): Promise<void> {
    this.reconcile();
    const request = ++this.requests;
    const [starter, stored] = [this.starterOf(id), this.storedOf(id)];
    const opened = starter ? this.started(starter) : stored && (await this.loaded(stored));
    if (opened && request === this.requests) this.show(opened);
  }

  /** Opens `incoming` as a new document, unless the shelf has it already. */
  async add(incoming: Incoming<Settings>): Promise<void> {
    const { name, files = [], settings } = incoming;
    const text = withPlainLineEnds(incoming.text ?? "");
    this.reconcile();
    const same = await this.find({ name: this.nameFor(name, []), text, files, settings });
    if (same === undefined) return this.create({ name, text, files, settings: settings ?? this.kind.settings });
    this.show({ ...same, settings: settings ?? same.settings });
    this.attach(files);
  }

  /** Opens a copy of the open document, with `changes`. */
  copy(changes: Partial<OpenDocument<Settings>> = {}): void {
    this.reconcile();
    const original = this.current.peek();
    const name = this.starterOf(original.id)?.copyName ?? original.name;
    this.create({ ...original, name, ...changes });
  }

  edit(text: string): void {
    this.revise({ text });
  }

  /** Gives the open document those of `files` that it lacks. */
  attach(files: readonly File[]): void {
    const open = this.current.peek();
    const lacking = files.filter(({ name }) => !open.files.some((own) => own.name === name));
    if (lacking.length > 0) this.revise(withFiles(open, lacking));
  }

  /** A starter takes settings without becoming a document. */
  configure(values: Partial<Settings>): void {
    this.reconcile();
    const open = this.current.peek();
    this.put({ ...open, settings: { ...open.settings, ...values } });
  }

  rename(name: string): void {
    this.revise({ revision: this.current.peek().revision });
    const open = this.current.peek();
    this.put({ ...open, name: this.nameFor(name, this.namesBut(open.id)) });
  }

  remove(): void {
    this.reconcile();
    const removed = this.current.peek();
    erase("browser", this.keyOf(removed.id));
    if (removed.entries.length > 0) void writeFiles(this.keyOf(removed.id), []);
    this.list();
    this.show(this.started(this.starters.peek()[0]));
    this.notice.value = { text: `Deleted ${removed.name}.`, undo: () => this.create(removed) };
  }

  /**
   * Takes in what other tabs have stored. If one has changed the open document, this tab goes on with a copy.
   * A tab may have slept through the news, so whatever changes or leaves the open document starts with this.
   */
  reconcile(): void {
    this.list();
    const mine = this.current.peek();
    const theirs = this.storedOf(mine.id);
    if (theirs === undefined) return;
    if (theirs.revision < mine.revision) this.put(mine);
    else if (theirs.revision === mine.revision) {
      if (theirs.name !== mine.name) this.hold({ ...mine, name: theirs.name });
    } else {
      // Tabs that show the same revision agree on one copy of it.
      const shared = `${mine.id}.${mine.revision}`;
      const id = (this.storedOf(shared)?.revision ?? mine.revision) === mine.revision ? shared : newId();
      const name = this.nameFor(mine.name, this.namesBut(id));
      this.put({ ...mine, id, name });
      this.notice.value = { text: `Another tab has changed ${theirs.name}. This tab's version is kept as ${name}.` };
    }
  }

  private revise(changes: Partial<OpenDocument<Settings>>): void {
    batch(() => {
      this.clearNotice();
      this.reconcile();
      const open = this.current.peek();
      const revised = { ...open, revision: Math.max(Date.now(), open.revision + 1), ...changes };
      const starter = this.starterOf(open.id);
      const name = starter && this.nameFor(starter.copyName ?? starter.name, this.namesBut(""));
      this.put(name === undefined ? revised : { ...revised, id: newId(), name });
    });
  }

  private create(content: Content<Settings> & { readonly entries?: readonly FileEntry[] }): void {
    this.list();
    const { name, files, entries = files.map(entryOf) } = content;
    const created = {
      ...content,
      id: newId(),
      name: this.nameFor(name, this.namesBut("")),
      revision: Date.now(),
      entries,
    };
    batch(() => {
      this.put(created);
      this.show(created);
    });
  }

  private show(opened: OpenDocument<Settings>): void {
    this.requests++;
    batch(() => {
      this.hold(opened);
      this.openings.value++;
      this.clearNotice();
    });
  }

  /** The way back from a deletion stays open. */
  private clearNotice(): void {
    if (!this.notice.peek()?.undo) this.notice.value = undefined;
  }

  /** Makes it the open document, and stores it unless it is a starter. */
  private put(changed: OpenDocument<Settings>): void {
    const { files, ...stored } = changed;
    const { id, entries } = stored;
    if (this.starterOf(id) === undefined) {
      const before = this.storedOf(id)?.entries ?? [];
      write("browser", this.keyOf(id), stored);
      if (files.length > 0 && (files !== this.current.peek().files || before.length !== entries.length)) {
        void writeFiles(this.keyOf(id), files).then((isKept) => {
          this.filesRefused.value = isKept ? undefined : id;
        });
      }
    }
    batch(() => {
      this.list();
      this.hold(changed);
    });
  }

  /** The tab has a record of its own, so that it still has its version after sleeping through another tab's edits. */
  private hold(open: OpenDocument<Settings>): void {
    const { files, ...stored } = open;
    this.current.value = open;
    write("tab", this.openKey, stored);
    write("browser", this.openKey, { id: open.id, settings: open.settings });
  }

  private list(): void {
    const found = readAll(this.keyOf("")).flatMap((value) => asDocument(value, this.kind.settings) ?? []);
    this.documents.value = found.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
  }

  /** The document or starter that `content` would add nothing to, except files that it has lost. */
  private async find(content: Incoming<Settings>): Promise<OpenDocument<Settings> | undefined> {
    const isAlike = ({ name, text }: Starter | StoredDocument<Settings>): boolean =>
      text === content.text && isNamedAfter(name, content.name);
    const hasSettings = ({ settings }: StoredDocument<Settings>): boolean =>
      JSON.stringify(content.settings ?? settings) === JSON.stringify(settings);
    const stored = this.documents.peek().filter(isAlike).filter(hasSettings);
    const starters = this.starters.peek().filter(isAlike);
    const loading = stored.map((each) => this.loaded(each));
    for (const candidate of [...(await Promise.all(loading)), ...starters.map((each) => this.started(each))]) {
      if (await canTake(candidate, content.files ?? [])) return candidate;
    }
    return undefined;
  }

  private async loaded(stored: StoredDocument<Settings>): Promise<OpenDocument<Settings>> {
    // A page that was closed while it copied a document left the files with the original.
    const sharers = [stored, ...this.documents.peek()].filter(({ entries }) =>
      entries.some((a) => stored.entries.some((b) => isSameEntry(a, b))),
    );
    const own = (await Promise.all(sharers.map(({ id }) => readFiles(this.keyOf(id))))).flat();
    // The server sends its files anew each time, however large they are.
    const served = this.starters.peek().flatMap(({ files }) => files);
    const files = stored.entries.flatMap(
      (entry) =>
        takeFrom(own, (file) => isSameEntry(file, entry)) ??
        served.find(({ name, size }) => name === entry.name && size === entry.size) ??
        [],
    );
    return { ...stored, files };
  }

  private started({ id, name, text, files, settings: own }: Starter): OpenDocument<Settings> {
    const settings = { ...this.kind.settings, ...own };
    return { id, name, text, files, entries: files.map(entryOf), settings, revision: 0 };
  }

  private starterOf(id: string): Starter | undefined {
    return this.starters.peek().find((starter) => starter.id === id);
  }

  private storedOf(id: string): StoredDocument<Settings> | undefined {
    return this.documents.peek().find((stored) => stored.id === id);
  }

  private namesBut(id: string): string[] {
    return this.documents.peek().flatMap((stored) => (stored.id === id ? [] : stored.name));
  }

  private nameFor(wanted: string, taken: readonly string[]): string {
    return freeName(this.kind.fitName?.(wanted) ?? wanted, taken);
  }

  private keyOf(id: string): string {
    return `document.${this.kind.key}.${id}`;
  }

  private get openKey(): string {
    return `open.${this.kind.key}`;
  }
}

function newId(): string {
  return Math.random().toString(36).slice(2);
}
