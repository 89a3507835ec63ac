import { quote } from "../../errors/quote.js";
import { parseBandwidth, parseDuration, parseRatio } from "../../units/index.js";
import type { LinkValues, TopologyBuilder } from "./builder.js";
import type { TopologyFormat } from "./format.js";
import { MAX_LOOP_STEPS, MAX_NESTING } from "./limits.js";
import { type Expression, readExpression } from "./ned-expression.js";
import { Tokens } from "./tokens.js";

const TOKEN = /<-->|-->|<--|\.\.|\+\+|[=!<>]=|&&|\|\||\d+(?:\.\d+)?(?:e-?\d+)?\w*|[\w$]+|"[^"\n]*"/;
const ARROW = /^(<-->|-->|<--)$/;
/** The parameters of OMNeT++'s channels. `per` is the packet error rate. */
const CHANNEL_PARAMETERS = new Map<string, readonly [keyof LinkValues, (text: string) => number]>([
  ["delay", ["delay", parseDuration]],
  ["datarate", ["bandwidth", parseBandwidth]],
  ["per", ["loss", parseRatio]],
]);

/** ccnSim's networks, in OMNeT++'s NED language: `n` routers called `node[i]`, and their connections. */
export const ned: TopologyFormat = {
  name: "ned",
  recognizes: (head) =>
    /^[ \t]*network\s+\w+\s*(extends\s+[\w.]+\s*)?\{/m.test(head) &&
    /\b(parameters|submodules|connections)\b/.test(head),
  read: (text, builder) => new NedReader(new Tokens(text, builder, TOKEN), builder).read(),
};

/** Adds the links of one statement, with the loop variables as they are then. */
type Connections = () => void;

class NedReader {
  private readonly numbers = new Map<string, number>();
  private readonly channels = new Map<string, LinkValues>();
  private steps = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly builder: TopologyBuilder,
  ) {}

  read(): void {
    const { tokens, builder } = this;
    // Before the connections, only channels and parameters that are whole numbers matter.
    for (let before = ""; !tokens.skip("connections"); ) {
      if (tokens.next === "") throw tokens.unexpected("a section called connections");
      const word = tokens.take();
      if (word === "channel" && before !== ".") this.channels.set(tokens.take(), this.channelType());
      else if (before !== "." && tokens.skip("=")) this.parameter(word);
      before = word;
    }
    tokens.skip("allowunconnected");
    tokens.expect(":");
    const { line } = tokens;
    for (let id = 0; id < (this.numbers.get("n") ?? 0); id++) builder.addRouter({ id: String(id) }, line);
    while (!tokens.skip("}")) this.statement(0)();
    if (tokens.next !== "") builder.warn("the file goes on after its first network. Only that is read.", tokens.line);
  }

  /** `n = 11;` or `int n = default(11);` */
  private parameter(name: string): void {
    let text = "";
    while (!/^[;{}]?$/.test(this.tokens.next)) text += this.tokens.take();
    const [, digits] = /^(?:default\()?(\d+)\)?$/.exec(text) ?? [];
    if (digits !== undefined) this.numbers.set(name, Number(digits));
  }

  /** `extends ned.DatarateChannel { delay = 1ms; }` */
  private channelType(): LinkValues {
    return this.tokens.skip("extends") ? this.channel() : this.channelBody();
  }

  /** A channel's type, its parameters in braces, or both. */
  private channel(): LinkValues {
    const { tokens } = this;
    if (tokens.next === "{") return this.channelBody();
    let type = tokens.take();
    while (tokens.skip(".")) type = tokens.take();
    if (!this.channels.has(type) && !/^(Ideal|Delay|Datarate)Channel$/.test(type)) {
      this.builder.warn(
        `the channel ${quote(type)} is defined in another file, so its values are left out.`,
        tokens.line,
      );
    }
    return { ...this.channels.get(type), ...(tokens.next === "{" && this.channelBody()) };
  }

  private channelBody(): LinkValues {
    const { tokens, builder } = this;
    const values: { [Key in keyof LinkValues]?: number } = {};
    while (!tokens.skip("}")) {
      if (tokens.next === "") throw tokens.unexpected("}");
      const name = tokens.take();
      const parameter = CHANNEL_PARAMETERS.get(name);
      if (parameter === undefined || !tokens.skip("=")) continue;
      let text = "";
      while (!/^[;}]?$/.test(tokens.next)) text += tokens.take();
      const value = builder.value(name, text.replace(/^default\((.*)\)$/, "$1"), parameter[1], tokens.line);
      Object.assign(values, { [parameter[0]]: value });
    }
    return values;
  }

  private statement(depth: number): Connections {
    const { tokens } = this;
    if (depth > MAX_NESTING) throw this.builder.tooMany(MAX_NESTING, "levels of nesting", tokens.line);
    if (tokens.skip(";")) return () => this.step(tokens.line);
    if (tokens.next !== "for" && tokens.next !== "if" && tokens.next !== "{") return this.connection();
    if (tokens.skip("{")) {
      const parts: Connections[] = [];
      while (!tokens.skip("}")) parts.push(this.statement(depth + 1));
      return () => {
        this.step(tokens.line);
        for (const part of parts) part();
      };
    }
    const control = this.control();
    tokens.skip(",");
    return control(this.statement(depth + 1));
  }

  /** `for i = 0..n-2` or `if i != j`, as a function of what it governs. */
  private control(): (body: Connections) => Connections {
    const { tokens, builder } = this;
    const { line } = tokens;
    if (tokens.take() === "if") {
      const condition = readExpression(tokens, builder);
      return (body) => () => this.evaluate(condition, line) !== 0 && body();
    }
    const variable = tokens.take();
    tokens.expect("=");
    const from = readExpression(tokens, builder);
    tokens.expect("..");
    const to = readExpression(tokens, builder);
    return (body) => () => {
      for (let value = this.evaluate(from, line), last = this.evaluate(to, line); value <= last; value++) {
        this.step(line);
        this.numbers.set(variable, value);
        body();
      }
    };
  }

  /** `node[0].face++ <--> { delay = 1ms; } <--> node[1].face++;` */
  private connection(): Connections {
    const { tokens, builder } = this;
    const { line } = tokens;
    const left = this.gate();
    if (!ARROW.test(tokens.next)) throw tokens.unexpected("<-->");
    const arrow = tokens.take();
    const values = tokens.next === "node" ? {} : this.channel();
    tokens.skip(arrow);
    const right = this.gate();
    const ends = arrow === "<--" ? [right, left] : [left, right];
    let connect: Connections = () => {
      const [from, to] = ends.map((end) => String(this.evaluate(end, line)));
      const link = { from, to, directed: arrow !== "<-->", ...values };
      if (this.numbers.has("n")) builder.addLink(link, line);
      else builder.addLinkAndRouters(link, line);
    };
    if (tokens.next === "if") connect = this.control()(connect);
    tokens.expect(";");
    return connect;
  }

  /** The router's index in `node[i].face++`. */
  private gate(): Expression {
    const { tokens } = this;
    if (!tokens.skip("node")) throw tokens.unexpected("one of ccnSim's routers, as in node[0].face++");
    tokens.expect("[");
    const index = readExpression(tokens, this.builder);
    tokens.expect("]");
    tokens.expect(".");
    tokens.take();
    if (tokens.skip("[")) {
      readExpression(tokens, this.builder);
      tokens.expect("]");
    } else tokens.skip("++");
    return index;
  }

  private evaluate(expression: Expression, line: number): number {
    this.step(line);
    const value = expression((name) => {
      const known = this.numbers.get(name);
      if (known !== undefined) return known;
      throw this.builder.error(`${quote(name)} has no value. Give it a whole number under parameters.`, line);
    });
    if (Number.isSafeInteger(value)) return value;
    throw this.builder.error("an expression divides by zero, or is too large.", line);
  }

  /** A loop may run for long without adding a link. */
  private step(line: number): void {
    if (++this.steps > MAX_LOOP_STEPS) throw this.builder.tooMany(MAX_LOOP_STEPS, "steps in its loops", line);
  }
}
