import { type CST, type Document, isMap, Parser, type YAMLMap, type YAMLSeq } from "yaml";

type Collection = YAMLMap.Parsed | YAMLSeq.Parsed;
type OpenCollection = CST.BlockMap | CST.BlockSequence | CST.FlowCollection;

/**
 * The YAML parser keeps an object for every comma and space until the document ends, which takes hundreds of times the
 * text's size. So the finished items of long lists and sections are taken from it in batches, and composed early.
 */
export class YamlBatches {
  /** Items that belong after a collection's first, by `keyOf` it. */
  private readonly taken = new Map<string, unknown[]>();

  /** `compose` throws a document's first error. */
  constructor(private readonly compose: (tokens: Iterable<CST.Token>) => Document.Parsed) {}

  takeFrom({ stack }: Parser): void {
    for (const token of stack) {
      // The first item stays, since it alone has no comma before it, and the parser still looks at the last two.
      if (!("items" in token) || token.items.length < 4) continue;
      const batch = token.items.splice(1, token.items.length - 3);
      const node = this.composeAlone(token, [structuredClone(token.items[0]), ...bridged(batch)]);
      bridged(token.items.slice(1));
      const earlier = this.taken.get(keyOf(node)) ?? [];
      for (const item of node.items.slice(1)) earlier.push(item);
      this.taken.set(keyOf(node), earlier);
    }
  }

  /** All the items of a collection, with those that were taken from it. It can be asked once. */
  itemsOf<Node extends Collection>(node: Node): Node["items"] {
    const taken = this.taken.size > 0 ? this.taken.get(keyOf(node)) : undefined;
    if (taken === undefined) return node.items;
    this.taken.delete(keyOf(node));
    return [node.items[0], ...taken, ...node.items.slice(1)] as Node["items"];
  }

  private composeAlone(open: OpenCollection, items: readonly CST.CollectionItem[]): Collection {
    const closed = { ...open, items } as OpenCollection;
    if (closed.type === "flow-collection") {
      const isList = closed.start.source === "[";
      closed.end = [{ ...closed.start, type: isList ? "flow-seq-end" : "flow-map-end", source: isList ? "]" : "}" }];
    }
    const parser = new Parser();
    parser.stack.push({ type: "document", offset: open.offset, start: [] }, closed);
    return this.compose(parser.end()).contents as Collection;
  }
}

/** The composer takes an item with nothing before its key to start where the last one ended, so this one says where. */
function bridged<Items extends readonly CST.CollectionItem[]>(items: Items): Items {
  const [{ start, key }] = items;
  if (start.length === 0 && key) start.push({ type: "space", offset: key.offset, indent: 0, source: "" });
  return items;
}

/** A section and its first key may start at the same place. */
function keyOf(node: Collection): string {
  return `${node.range[0]} ${isMap(node)} ${node.flow}`;
}
