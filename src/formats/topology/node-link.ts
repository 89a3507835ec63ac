import { textOf } from "./attributes.js";
import type { TopologyBuilder } from "./builder.js";
import type { TopologyFormat } from "./format.js";
import { parseJson } from "./json.js";
import { linkValuesFrom } from "./link-attributes.js";
import { isOnEarth, routerFrom } from "./router-attributes.js";
import { attributesOf, childrenNamed, childrenOf, type TreeEntry } from "./tree.js";

/** Where Cytoscape, graphology and the JSON Graph Format keep a node's or an edge's values. */
const WRAPPERS = ["data", "attributes", "metadata", "position"];

const JSON_LINES = /}\s*\n\{/;

/** A list of `nodes` and one of `links` or `edges`, as networkx, TopoHub, d3, graphology and Cytoscape write them. */
export const nodeLink: TopologyFormat = {
  name: "node-link",
  recognizes(head) {
    const hasSign = /"multigraph"\s*:|"nodes"\s*:\s*\[|"(links|edges)"\s*:\s*\[\s*\{[^{}]{0,1000}"source"/i.test(head);
    return /^\s*\{/.test(head) && hasSign && !JSON_LINES.test(head);
  },
  resembles: (head) => /^\s*\{/.test(head) && !JSON_LINES.test(head),
  read(text, builder) {
    const root = parseJson(text, builder);
    const holder = [root, ...childrenNamed(root, "elements", "graph")].find((entry) => linksOf(entry) !== undefined);
    if (holder === undefined) throw builder.error('node-link JSON needs a list "links" or "edges".', root.line);
    const nodes = childrenOf(childrenNamed(holder, "nodes")[0]);
    const links = childrenOf(linksOf(holder));
    const ids = readNodes(nodes, isTopoHubMap(root, nodes), builder);
    readLinks(links, ids, attributesOf(root, "graph"), builder);
  },
};

function linksOf(holder: TreeEntry): TreeEntry | undefined {
  return childrenNamed(holder, "links", "edges").find(({ value }) => typeof value !== "string");
}

/** `pos` is a place in a drawing, except in TopoHub's real networks, where it is longitude and latitude. */
function isTopoHubMap(root: TreeEntry, nodes: readonly TreeEntry[]): boolean {
  const fromTopoHub = attributesOf(childrenNamed(root, "graph")[0], "stats").has("avg_link_len");
  return fromTopoHub && nodes.map(positionOf).every(([x = "0", y = "0"]) => isOnEarth(Number(y), Number(x)));
}

function positionOf(node: TreeEntry): string[] {
  return [...attributesOf(childrenNamed(node, "pos")[0]).values()];
}

/** Returns the routers' ids. A node without one goes by its name, or else by its position. */
function readNodes(nodes: readonly TreeEntry[], isMap: boolean, builder: TopologyBuilder): string[] {
  return nodes.map((node) => {
    const attributes = attributesOf(node, ...WRAPPERS);
    const [x, y] = positionOf(node);
    if (y !== undefined) {
      attributes.set(isMap ? "longitude" : "x", x).set(isMap ? "latitude" : "y", y);
    }
    const id = idOf(node, ["id", "key", "name"]) ?? (typeof node.value === "string" ? node.value : node.key);
    builder.addRouter(routerFrom(id, attributes, builder, node.line), node.line);
    return id;
  });
}

function readLinks(
  links: readonly TreeEntry[],
  ids: readonly string[],
  graph: ReadonlyMap<string, string>,
  builder: TopologyBuilder,
): void {
  const statement = textOf(graph, "directed");
  const directed = statement === undefined ? undefined : statement === "true";
  const ends = links.map(endsOf);
  const byPosition = arePositions(ends.flat(), ids, builder);
  links.forEach((link, i) => {
    const [from, to] = byPosition ? ends[i].map((end) => ids[Number(end)] ?? end) : ends[i];
    const values = linkValuesFrom(attributesOf(link, ...WRAPPERS), graph, builder, link.line);
    if (ids.length === 0) builder.addLinkAndRouters({ from, to, directed, ...values }, link.line);
    else builder.addLink({ from, to, directed, ...values }, link.line);
  });
}

/** In d3's older files and networkx 1, a link's end is a position in `nodes`, even if the nodes' ids are numbers too. */
function arePositions(ends: readonly string[], ids: readonly string[], builder: TopologyBuilder): boolean {
  const known = new Set(ids);
  if (!ends.every((end) => /^\d+$/.test(end))) return false;
  if (!ends.some((end) => known.has(end))) return true;
  const stranger = ends.find((end) => !known.has(end));
  if (stranger === undefined || ends.some((end) => Number(end) >= ids.length)) return false;
  builder.warn(`no node has the id ${stranger}, so the links' ends are read as positions in "nodes", from 0.`);
  return true;
}

/** A link may also be a plain pair, whose members have the keys 0 and 1. */
function endsOf(link: TreeEntry): string[] {
  return [idOf(link, ["source", "from", "0"]) ?? "", idOf(link, ["target", "to", "1"]) ?? ""];
}

/** networkx writes a tuple, such as a grid's `(0, 1)`, as a list; d3 puts the node itself at a link's end. */
function idOf(entry: TreeEntry, keys: readonly string[]): string | undefined {
  const holders = [entry, ...childrenNamed(entry, ...WRAPPERS)];
  const [found] = keys.flatMap((key) => holders.flatMap((holder) => childrenNamed(holder, key)));
  return found && textOfId(found);
}

function textOfId(entry: TreeEntry): string {
  if (typeof entry.value === "string") return entry.value;
  return idOf(entry, ["id"]) ?? entry.value.map(textOfId).join(",");
}
