import { textOf } from "./attributes.js";
import type { TopologyBuilder } from "./builder.js";
import { decodeEntities } from "./entities.js";
import type { TopologyFormat } from "./format.js";
import { linkValuesFrom } from "./link-attributes.js";
import { routerFrom } from "./router-attributes.js";
import { attributesOf, childrenNamed, Tokenizer, type TreeEntry } from "./tree.js";

/** Himsolt, "GML: A portable Graph File Format". */
export const gml: TopologyFormat = {
  name: "gml",
  recognizes: (head) => /^\s*[#a-z]/i.test(head) && /(^|")[ \t]*graph\s*\[(\s|$|[a-z]+[\s[])/im.test(head),
  read(text, builder) {
    const root = { key: "", value: parseList(new Tokenizer(text, GAP, builder), 0), line: 1 };
    const [graph, second] = childrenNamed(root, "graph");
    if (graph === undefined) throw builder.error("GML needs a list graph [ … ], and this file has none.");
    if (second !== undefined) builder.warn("the file holds several graphs. Only the first is read.", second.line);
    readGraph(graph, builder);
  },
};

function readGraph(graph: TreeEntry, builder: TopologyBuilder): void {
  const graphAttributes = attributesOf(graph);
  const directed = textOf(graphAttributes, "directed") === "1";
  const linked = new Set<string>();
  for (const edge of childrenNamed(graph, "edge")) {
    const attributes = attributesOf(edge);
    const [from = "", to = ""] = [textOf(attributes, "source"), textOf(attributes, "target")];
    const values = linkValuesFrom(attributes, graphAttributes, builder, edge.line);
    builder.addLink({ from, to, directed, ...values }, edge.line);
    linked.add(from).add(to);
  }
  for (const node of childrenNamed(graph, "node")) {
    const attributes = attributesOf(node, "graphics");
    const id = attributes.get("id") ?? textOf(attributes, "id", "label") ?? "";
    // yEd's groups are boxes drawn around routers.
    if (attributes.get("isGroup") === "1" && !linked.has(id)) continue;
    builder.addRouter(routerFrom(id, attributes, builder, node.line), node.line);
  }
}

const GAP = /\s+|#.*/y;
const KEY = /[\p{L}_][^\s[\]"]{0,255}/uy;
const OPEN = /\[/y;
const CLOSE = /]/y;
const STRING = /"[^"]*"/y;
/** A number, or the `NaN`, `INF` and `true` that some writers leave bare. */
const BARE = /([+-]?[\d.][\w.,+-]*|[+-]?(nan|inf|infinity)|true|false|null)(?![^\s\]])/iy;

/** Pairs of key and value, up to the closing bracket, or at depth 0 to the end of the file. */
function parseList(scanner: Tokenizer, depth: number): TreeEntry[] {
  const entries: TreeEntry[] = [];
  while (depth === 0 ? !scanner.atEnd : scanner.take(CLOSE) === undefined) {
    const { line } = scanner;
    const key = scanner.take(KEY);
    if (key === undefined) throw scanner.expected(depth === 0 ? "a key" : "a key or ]");
    entries.push({ key, value: parseValue(scanner, depth + 1), line });
  }
  return entries;
}

function parseValue(scanner: Tokenizer, depth: number): TreeEntry["value"] {
  scanner.countValue(depth);
  if (scanner.take(OPEN) !== undefined) return parseList(scanner, depth);
  const string = scanner.take(STRING);
  if (string !== undefined) return decodeEntities(string.slice(1, -1));
  const bare = scanner.take(BARE);
  if (bare === undefined) throw scanner.expected("a number, text in double quotes or [");
  return bare;
}
