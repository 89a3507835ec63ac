import { InputError } from "../errors/input-error.js";
import { quote } from "../errors/quote.js";
import { parseCount } from "../units/number.js";
import { type Field, listOf, refine, scalar } from "./field.js";
import { routerName } from "./scalars.js";
import { optional, section } from "./section.js";

/** What routers can be chosen by: their links to other routers, and their level in a tree. */
export const SELECTORS = ["degree", "level"] as const;
export type Selector = Partial<Record<(typeof SELECTORS)[number], readonly [least: number, most: number]>>;

const range = scalar("a number, or a range such as 2..4 or 3..", { type: ["integer", "string"] }, (typed) => {
  parseRange(typed);
  return typed.replaceAll(" ", "");
});

/** A selector is kept as the text `degree=1`, which may also stand wherever a router's name can, as in a key. */
const selector = refine(
  section<Partial<Record<keyof Selector, string>>>({
    degree: optional(range, "The routers with this many links to other routers: 1, or 3.. for three or more."),
    level: optional(range, "The routers at this level of a tree; 1 is the edge."),
  }),
  (given) => {
    const conditions = Object.entries(given).map(([key, value]) => `${key}=${value}`);
    if (conditions.length === 0) throw new InputError("this chooses no routers. Write { degree: 1 } or { level: 1 }.");
    return conditions.join(" ");
  },
);

/** A router's name, or a selector. */
export const routerChoice: Field<string> = {
  keys: selector.keys,
  schema: { anyOf: [routerName.schema, selector.schema] },
  read: (value, at) => (value.kind === "map" ? selector : routerName).read(value, at),
};

export const routerList = listOf(routerChoice);

/** The conditions in text such as `level=1 degree=2..`; undefined for any other text. */
export function parseSelector(text: string): Selector | undefined {
  const conditions = text
    .trim()
    .split(/\s+/)
    .map((each) => /^(degree|level)=(\S+)$/i.exec(each));
  if (!conditions.every((condition) => condition !== null)) return undefined;
  return Object.fromEntries(conditions.map(([, key, value]) => [key.toLowerCase(), parseRange(value)]));
}

function parseRange(typed: string): [least: number, most: number] {
  const [least, most = least, ...others] = typed.split("..").map((part) => part.trim());
  if (others.length > 0 || least + most === "")
    throw new InputError(`${quote(typed)} is no range. Write 2, 2..4 or 3...`);
  return [least === "" ? 0 : parseCount(least), most === "" ? Infinity : parseCount(most)];
}
