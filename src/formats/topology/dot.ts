import type { LinkValues, TopologyBuilder } from "./builder.js";
import type { TopologyFormat } from "./format.js";
import { MAX_DEFAULTS, MAX_FILE_ROUTERS, MAX_NESTING } from "./limits.js";
import { linkValuesFrom } from "./link-attributes.js";
import { routerFrom } from "./router-attributes.js";
import { Tokens } from "./tokens.js";

/** An edge's sign, a word or a number, a quoted string, or a string of HTML. */
const TOKEN = /--|->|-?[\w.\u0080-\uffff]+|"[^"\\]*(?:\\[\s\S][^"\\]*)*"|<[^<>]*(?:<[^<>]*>[^<>]*)*>/;
const ID = /^(-?[\w.\u0080-\uffff]|["<].)/s;
/** What the C preprocessor leaves. */
const HASH_LINE = /#.*/;
const COMMENTS = /^[ \t]*(#|\/\/).*|\/\*[\s\S]*?(\*\/|$(?![\s\S]))/gm;
const OPENING = /^\s*(strict\s+)?(di)?graph\b\s*([\w.\u0080-\uffff]+\s*|"[^"]*"\s*)?(\/\/.*\s*)?\{/i;

/** Graphviz, "DOT Language". */
export const dot: TopologyFormat = {
  name: "dot",
  recognizes: (head) => OPENING.test(head.replace(COMMENTS, "")),
  read: (text, builder) => new DotReader(new Tokens(text, builder, TOKEN, HASH_LINE), builder).read(),
};

/** A graph or a subgraph: the attributes that it gives to new nodes and edges, and the nodes that it mentions. */
interface Scope {
  readonly node: Map<string, string>;
  readonly edge: Map<string, string>;
  readonly graph: Map<string, string>;
  readonly members: Set<string>;
  readonly depth: number;
}

class DotReader {
  private readonly nodes = new Map<string, { readonly attributes: Map<string, string>; readonly line: number }>();
  /** By their ends in a strict graph, where a repeated edge is the same edge, and else by their number. */
  private readonly edges = new Map<string | number, { from: string; to: string; values: LinkValues; line: number }>();
  private listed = 0;
  private strict = false;
  private directed = false;

  constructor(
    private readonly tokens: Tokens,
    private readonly builder: TopologyBuilder,
  ) {}

  read(): void {
    const { tokens, builder } = this;
    this.strict = this.keyword("strict");
    const directed = this.keyword("digraph");
    this.directed = directed;
    if (!directed && !this.keyword("graph")) throw tokens.unexpected("graph or digraph");
    this.body({ node: new Map(), edge: new Map(), graph: new Map(), members: new Set(), depth: 0 });
    tokens.skip(";");
    if (tokens.next !== "") builder.warn("the file goes on after its first graph. Only that is read.", tokens.line);

    for (const [id, { attributes, line }] of this.nodes) {
      const [x = "", y = ""] = attributes.get("pos")?.split(/[,!]/) ?? [];
      if (y !== "") attributes.set("x", x).set("y", y);
      if (attributes.get("label") === "\\N") attributes.delete("label");
      builder.addRouter(routerFrom(id, attributes, builder, line), line);
    }
    for (const { from, to, values, line } of this.edges.values())
      builder.addLink({ from, to, directed, ...values }, line);
  }

  /** `[name] { statements }` */
  private body(scope: Scope): void {
    const { tokens } = this;
    if (scope.depth > MAX_NESTING) throw this.builder.tooMany(MAX_NESTING, "levels of nesting", tokens.line);
    if (tokens.next !== "{") this.id();
    tokens.expect("{");
    while (!tokens.skip("}")) if (!tokens.skip(";")) this.statement(scope);
  }

  private statement(scope: Scope): void {
    const { tokens } = this;
    const { line } = tokens;
    for (const kind of ["node", "edge", "graph"] as const) {
      if (!this.keyword(kind)) continue;
      this.attributes(scope[kind]);
      return;
    }
    const first = this.startsSubgraph() ? undefined : this.id();
    if (first !== undefined && tokens.skip("=")) this.set(scope.graph, first, this.id());
    else this.nodesOrEdges(scope, first, line);
  }

  /** `a [attributes]` or `a -- b -- c [attributes]`, of which the `first` name may have been read. */
  private nodesOrEdges(scope: Scope, first: string | undefined, line: number): void {
    const { tokens } = this;
    const ends = [this.end(scope, first)];
    const sign = this.directed ? "->" : "--";
    while (tokens.skip(sign)) ends.push(this.end(scope));
    if (/^-[->]$/.test(tokens.next)) throw tokens.unexpected(`${sign} in a ${this.directed ? "digraph" : "graph"}`);
    const attributes = this.attributes(new Map(ends.length > 1 ? scope.edge : []));
    if (ends.length > 1) this.connect(ends, linkValuesFrom(attributes, scope.graph, this.builder, line), line);
    else if (first !== undefined) for (const id of ends[0]) this.describe(id, attributes);
  }

  /** The nodes at one end of an edge: those of a subgraph, or a list such as `a:port, b`. */
  private end(scope: Scope, first?: string): Iterable<string> {
    const { tokens } = this;
    if (first === undefined && this.startsSubgraph()) return this.subgraph(scope);
    const ids: string[] = [];
    for (let id = first ?? this.id(); ; id = this.id()) {
      ids.push(id);
      this.mention(id, scope);
      while (tokens.skip(":")) this.id();
      if (!tokens.skip(",")) return ids;
    }
  }

  private subgraph({ node, edge, graph, members, depth }: Scope): Set<string> {
    this.keyword("subgraph");
    const inner = new Set<string>();
    this.body({ node: new Map(node), edge: new Map(edge), graph: new Map(graph), members: inner, depth: depth + 1 });
    for (const id of inner) members.add(id);
    return inner;
  }

  private mention(id: string, { node, members }: Scope): void {
    const { line } = this.tokens;
    members.add(id);
    if (this.nodes.has(id)) return;
    if (this.nodes.size === MAX_FILE_ROUTERS) throw this.builder.tooMany(MAX_FILE_ROUTERS, "routers", line);
    this.nodes.set(id, { attributes: new Map(node), line });
  }

  private describe(id: string, attributes: ReadonlyMap<string, string>): void {
    const own = this.nodes.get(id)?.attributes ?? new Map();
    for (const [name, value] of attributes) this.set(own, name, value);
  }

  private connect(ends: readonly Iterable<string>[], values: LinkValues, line: number): void {
    const given = Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
    for (let step = 1; step < ends.length; step++) {
      for (const from of ends[step - 1]) {
        for (const to of ends[step]) {
          this.builder.checkLinkCount(++this.listed, line);
          const key = this.strict ? JSON.stringify(this.directed ? [from, to] : [from, to].sort()) : this.listed;
          const earlier = this.edges.get(key);
          if (earlier) earlier.values = { ...earlier.values, ...given };
          else this.edges.set(key, { from, to, values: given, line });
        }
      }
    }
  }

  /** Any number of lists such as `[delay="5ms", color=red]`. */
  private attributes(into: Map<string, string>): Map<string, string> {
    const { tokens } = this;
    while (tokens.skip("[")) {
      while (!tokens.skip("]")) {
        this.set(into, this.id(), tokens.skip("=") ? this.id() : "true");
        if (!tokens.skip(",")) tokens.skip(";");
      }
    }
    return into;
  }

  private set(attributes: Map<string, string>, name: string, value: string): void {
    // Nodes and edges get copies of them.
    if (attributes.set(name, value).size <= MAX_DEFAULTS) return;
    throw this.builder.tooMany(MAX_DEFAULTS, "attributes on one thing", this.tokens.line);
  }

  private id(): string {
    const { tokens } = this;
    let text = "";
    do {
      if (!ID.test(tokens.next)) throw tokens.unexpected(tokens.next === '"' ? "a quote that is closed" : "a name");
      const token = tokens.take();
      text += /^["<]/.test(token) ? token.slice(1, -1).replaceAll("\\\n", "").replaceAll('\\"', '"') : token;
    } while (tokens.skip("+"));
    return text;
  }

  private startsSubgraph(): boolean {
    return /^(\{|subgraph)$/i.test(this.tokens.next);
  }

  /** Takes a keyword, which may be in any letter case. */
  private keyword(word: string): boolean {
    return this.tokens.next.toLowerCase() === word && this.tokens.take() !== "";
  }
}
