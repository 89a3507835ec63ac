import { isAlias, isMap, isScalar, isSeq, type ParsedNode, type Scalar, type YAMLMap, type YAMLSeq } from "yaml";
import { InputError, type Place } from "../errors/input-error.js";
import { quote } from "../errors/quote.js";
import { commaReason } from "../units/quantity.js";
import { MAX_ALIASED_VALUES } from "./limits.js";
import { type Entry, fold, type Value } from "./value.js";
import { parseYaml, type YamlSyntax } from "./yaml-syntax.js";

/** The value of a YAML or JSON text. It does not depend on `batchLexemes`. */
export function valueOfYaml(text: string, file?: string, batchLexemes?: number): Value {
  const syntax = parseYaml(text, file, batchLexemes);
  return new Converter(syntax).convert(syntax.document.contents, { file });
}

class Converter {
  private readonly anchors = new Map<string, { readonly value: Value; readonly weight: number }>();
  /** Values so far, as if aliases were written out. */
  private weight = 0;
  private aliased = 0;

  constructor(private readonly syntax: YamlSyntax) {}

  /** A list or a section is placed at its key, `outer`, since it may start on a later line. */
  convert(node: ParsedNode | null, outer?: Place): Value {
    if (node === null) return { kind: "blank", place: outer ?? {} };
    const place = this.syntax.placeOf(node.range[0]);
    if (isAlias(node)) return this.follow(node.source, place);
    const before = this.weight++;
    let value: Value;
    if (isMap(node)) value = { kind: "map", entries: this.entries(node), place: outer ?? place };
    else if (isSeq(node)) value = { kind: "list", items: this.items(node), place: outer ?? place };
    else value = scalarValue(node, node.source === "" ? (outer ?? place) : place);
    if (node.anchor) this.anchors.set(node.anchor, { value, weight: this.weight - before });
    return value;
  }

  private follow(name: string, place: Place): Value {
    const anchor = this.anchors.get(name);
    if (anchor === undefined) {
      throw new InputError(`the alias ${quote(`*${name}`)} has no anchor before it. Put text in quotes.`, place);
    }
    this.weight += anchor.weight;
    this.aliased += anchor.weight;
    if (this.aliased <= MAX_ALIASED_VALUES) return anchor.value;
    const limit = MAX_ALIASED_VALUES.toLocaleString("en");
    throw new InputError(`aliases stand for more than ${limit} values, the limit. Do not nest aliases.`, place);
  }

  private items(list: YAMLSeq.Parsed): Value[] {
    const { flow, range } = list;
    const nodes = this.syntax.itemsOf(list) as ParsedNode[];
    // [1,500] is two numbers, but in [1,000] and [1,500, 3] a comma is inside one.
    const spaced = flow && this.syntax.text.slice(range[0], range[1]).includes(", ");
    for (let i = 1; flow && i < nodes.length; i++) {
      const joined = this.joinedByComma(nodes[i - 1], nodes[i]);
      if (joined && /^[1-9]\d{0,2},\d{3}(?!\d)/.test(joined) && (spaced || joined.includes(",0"))) {
        throw this.commaFault(joined, nodes[i - 1]);
      }
    }
    return nodes.map((node) => this.convert(node));
  }

  private entries(section: YAMLMap.Parsed): Entry[] {
    const items = this.syntax.itemsOf(section);
    const own: Entry[] = [];
    const merged: Entry[] = [];
    items.forEach((pair, i) => {
      // In { objects: 1,000 } YAML sees a key 000 without a value.
      const before = pair.value === null && i > 0 ? items[i - 1].value : null;
      const joined = before && this.joinedByComma(before, pair.key);
      if (joined) throw this.commaFault(joined, before);

      const key = this.convert(pair.key);
      if (key.kind !== "text") throw new InputError("a key must be a word. Put it in quotes.", key.place);
      const value = this.convert(pair.value, key.place);
      if (key.text !== "<<") own.push({ key: key.text, place: key.place, value });
      else for (const entry of mergedEntries(value)) merged.push(entry);
    });
    if (merged.length === 0) return own;
    const seen = new Set(own.map(({ key }) => fold(key)));
    return [...own, ...merged.filter(({ key }) => !seen.has(fold(key)) && seen.add(fold(key)))];
  }

  /** The whole text of a number that YAML has split at a comma, if these two are its first pieces. */
  private joinedByComma(left: ParsedNode, right: ParsedNode): string | undefined {
    if (!isScalar(left) || !isScalar(right) || right.range[0] !== left.range[1] + 1) return undefined;
    const ahead = this.syntax.text.slice(left.range[0], left.range[0] + 60);
    return /^[+-]?[\d.]+(,\d+)+[^,\]}\n]*/.exec(ahead)?.[0].trim();
  }

  private commaFault(number: string, node: ParsedNode): InputError {
    return new InputError(commaReason(number), this.syntax.placeOf(node.range[0]));
  }
}

function mergedEntries(value: Value): readonly Entry[] {
  return (value.kind === "list" ? value.items : [value]).flatMap((source) => {
    if (source.kind === "map") return source.entries;
    throw new InputError("<< takes the alias of a section, as in <<: *defaults.", source.place);
  });
}

function scalarValue({ source, type }: Scalar.Parsed, place: Place): Value {
  if (type !== "PLAIN") return { kind: "text", text: source, place };
  if (source === "") return { kind: "blank", place };
  if (/^(~|null)$/i.test(source)) return { kind: "null", place };
  if (!/^[“”„‘’«]/.test(source)) return { kind: "text", text: source, place };
  // A word processor has curled the quotes.
  if (/^.[^“”]*[“”‘’»]$/.test(source)) return { kind: "text", text: source.slice(1, -1), place };
  throw new InputError(`${quote(source)} starts with a curly (smart) quote. Write straight quotes.`, place);
}
