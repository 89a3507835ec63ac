import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  type Pair,
  parseDocument,
  YAMLMap,
  YAMLSeq,
} from "yaml";

export type Path = readonly (string | number)[];

/** `undefined` removes the key. */
export type Edit = readonly [path: Path, value: string | readonly string[] | ReadonlyMap<string, string> | undefined];

/** The key that a bare value stands for: `origins: [Paris]` is `origins: [{ at: Paris }]`. */
const SHORTHANDS: ReadonlyMap<unknown, string> = new Map([["origins", "at"]]);

const JSON_LITERAL = /^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?)$/;

/** A valid scenario's text with one value changed or removed. In place of a written one, no other character changes. */
export function setValue(text: string, path: Path, value?: string): string {
  const document = parse(text);
  const node = path.reduce<unknown>(childOf, document.contents);
  if (value === undefined || !(isScalar(node) || isAlias(node)) || !node.range || node.range[0] === node.range[1]) {
    return editScenario(text, [[path, value]]);
  }
  const written = isJson(text) ? jsonOf(value) : value;
  return text.slice(0, node.range[0]) + written + text.slice(node.range[1]);
}

/** A valid scenario's text with keys set, added or removed. Comments stay, and JSON stays JSON. */
export function editScenario(text: string, edits: readonly Edit[]): string {
  const document = parse(text);
  for (const [path, value] of edits) {
    const parent = collectionAt(document, path.slice(0, -1), path[path.length - 1]);
    const key = keyIn(parent, path[path.length - 1]);
    if (value === undefined) remove(document, parent, path);
    else
      parent.set(key, typeof value === "string" ? value : document.createNode(value, { flow: Array.isArray(value) }));
  }
  return writtenLike(text, document);
}

/** An event as a scenario writes it. */
export type WrittenEvent = Readonly<Record<string, string | readonly string[]>>;

/** A valid scenario's text without the events at the positions `removed`, and with `added` after the others. */
export function editEvents(text: string, removed: readonly number[], added: readonly WrittenEvent[]): string {
  const document = parse(text);
  const events = collectionAt(document, ["events"], 0) as YAMLSeq;
  const root = document.contents as YAMLMap;
  events.items = events.items.filter((_, position) => !removed.includes(position));
  events.items.push(...added.map((event) => document.createNode(event, { flow: true })));
  events.flow = root.flow;
  if (events.items.length === 0) remove(document, root, ["events"]);
  return writtenLike(text, document);
}

function writtenLike(text: string, document: Document): string {
  return isJson(text) ? `${jsonOf(document.contents)}\n` : document.toString({ lineWidth: 0 });
}

/** A section that is left empty goes too. Where that would lose a comment, or a merge undo it, null takes its place. */
function remove(document: Document, parent: YAMLMap | YAMLSeq, path: Path): void {
  const key = keyIn(parent, path[path.length - 1]);
  const root = document.contents as YAMLMap;
  const section = keyIn(root, path[0]);
  const haveComment = (...nodes: unknown[]): boolean =>
    nodes.some((node) => isNode(node) && (node.comment || node.commentBefore));
  if (parent.has("<<") || haveComment(key, parent.get(key, true))) parent.set(key, "null");
  else parent.delete(key);
  if (path.length === 2 && parent.items.length === 0 && !haveComment(section, parent)) root.delete(section);
}

/** What was quoted stays quoted, and a bare number keeps its digits. */
function jsonOf(node: unknown, indent = ""): string {
  const inner = `${indent}  `;
  const lines = (items: string[]): string =>
    items.length === 0 ? "" : `\n${inner}${items.join(`,\n${inner}`)}\n${indent}`;
  if (isSeq(node)) return `[${lines(node.items.map((item) => jsonOf(item, inner)))}]`;
  if (isMap(node)) {
    return `{${lines(node.items.map(({ key, value }) => `${JSON.stringify(String(key))}: ${jsonOf(value, inner)}`))}}`;
  }
  const text = String(node);
  const isQuoted = isScalar(node) && node.type?.startsWith("QUOTE");
  return !isQuoted && JSON_LITERAL.test(text) ? text : JSON.stringify(text);
}

/** Every scalar is read as text, as the scenario's reader does, so that the id 08 is not written back as 8. */
function parse(text: string): Document {
  return parseDocument(text, { schema: "failsafe" });
}

function isJson(text: string): boolean {
  return /^\s*\{\s*"/.test(text);
}

function childOf(node: unknown, step: Path[number]): unknown {
  if (typeof step === "string") return isMap(node) ? pairIn(node, step)?.value : undefined;
  // One item may stand for a list of one.
  return isSeq(node) ? node.items[step] : isMap(node) ? node : undefined;
}

/** Keys may be written in any letter case. */
function pairIn(map: YAMLMap, name: string): Pair | undefined {
  const fold = (key: unknown): string =>
    String(key)
      .replace(/[\s_-]/g, "")
      .toLowerCase();
  return map.items.find(({ key }) => String(key) === name) ?? map.items.find(({ key }) => fold(key) === fold(name));
}

function keyIn(parent: YAMLMap | YAMLSeq, step: Path[number]): unknown {
  return (isMap(parent) && pairIn(parent, String(step))?.key) || step;
}

/** The collection at `path`, made if need be, in which `last` can be set. */
function collectionAt(document: Document, path: Path, last: Path[number]): YAMLMap | YAMLSeq {
  let parent = document.contents as YAMLMap | YAMLSeq;
  for (const [position, step] of path.entries()) {
    const written = childOf(parent, step);
    // What an anchor holds may be used elsewhere, so a copy is changed.
    const node = isAlias(written) ? document.createNode(written.resolve(document)?.toJS(document)) : written;
    const wantsList = typeof (path[position + 1] ?? last) === "number";
    const child = wantsList ? asList(node) : asMap(node, SHORTHANDS.get(path[0]));
    if (isNode(written)) child.comment = written.comment;
    parent.set(keyIn(parent, step), child);
    parent = child;
  }
  return parent;
}

function asList(node: unknown): YAMLSeq {
  if (isSeq(node)) return node;
  return Object.assign(new YAMLSeq(), { flow: true, items: isBlank(node) ? [] : [node] });
}

function asMap(node: unknown, shorthand: string | undefined): YAMLMap {
  if (isMap(node)) return node;
  const map = Object.assign(new YAMLMap(), { flow: true });
  if (!isBlank(node)) map.set(shorthand, node);
  return map;
}

function isBlank(node: unknown): boolean {
  return !node || (isScalar(node) && /^(|~|null)$/i.test(String(node.value)));
}
