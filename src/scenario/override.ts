import { InputError, type Place, placeOfOption } from "../errors/input-error.js";
import { quote } from "../errors/quote.js";
import { childPath, faultAt } from "./fault.js";
import { type Field, placed } from "./field.js";
import { entriesOf, keyNamed, unknownKey } from "./section.js";
import { fold, type Value } from "./value.js";
import { valueOfYaml } from "./yaml-value.js";

/**
 * `path=value`, where the value is YAML. Errors are placed at the option `set` for a bare string, and otherwise at the
 * key `option`, or at `flag` as it is written.
 */
export type Override =
  | string
  | { readonly assignment: string; readonly flag: string }
  | { readonly assignment: string; readonly option: string };

/** One key or position: `name`, `[0]`, `"a.b"` or `["a.b"]`. */
const STEP = /\.?(?:\[?(["'])(.*?)\1\]?|\[([^\]]+)\]|([^.[\]]+))/gy;

/** `document`, as if the override had been written in it. */
export function applyOverride(document: Value, root: Field<unknown>, override: Override): Value {
  const given = typeof override === "string" ? { assignment: override, option: "set" } : override;
  const { assignment } = given;
  const place = "flag" in given ? { file: given.flag } : placeOfOption(given.option);
  const [, path = "", text = ""] = /^([^=]*)=(.*)$/s.exec(assignment) ?? [];
  const steps = [...path.trim().matchAll(STEP)];
  if (steps.length === 0 || steps.map(([whole]) => whole).join("") !== path.trim() || text.trim() === "") {
    throw new InputError(`${quote(assignment)} is not path=value. Write, for example, caches.size=10k.`, place);
  }
  // To YAML a lone dash is a list, and to a user it is standard input.
  const yaml = text.trim() === "-" ? '"-"' : text;
  const value = placed(quote(assignment), place, () => moveTo(valueOfYaml(yaml), place));
  const names = steps.map(([, , quoted, bracketed, plain]) => quoted ?? bracketed ?? plain);
  return new Assignment(root, value).into(document, root, names, "");
}

/** A line number within a flag's value would only mislead. */
function moveTo(value: Value, place: Place): Value {
  if (value.kind === "list") return { kind: "list", items: value.items.map((item) => moveTo(item, place)), place };
  if (value.kind !== "map") return { ...value, place };
  const entries = value.entries.map((entry) => ({ key: entry.key, place, value: moveTo(entry.value, place) }));
  return { kind: "map", entries, place };
}

class Assignment {
  private readonly place: Place;

  constructor(
    private readonly root: Field<unknown>,
    private readonly value: Value,
  ) {
    this.place = value.place;
  }

  /** A copy of `old`, which stands at `path`, with the value put at the end of `steps`. */
  into(old: Value | undefined, field: Field<unknown>, steps: readonly string[], path: string): Value {
    if (steps.length === 0) return this.value;
    const present = old ?? { kind: "null", place: this.place };
    if (field.item) return this.intoList(present, field.item, steps, path);
    if (field.keys || field.anyKey) return this.intoSection(present, field, steps, path);
    throw faultAt(path, this.place, `this is one value, with no ${quote(steps[0])} inside. Write ${path}=VALUE.`);
  }

  private intoList(old: Value, item: Field<unknown>, steps: readonly string[], path: string): Value {
    const items = old.kind === "list" ? [...old.items] : old.kind === "null" || old.kind === "blank" ? [] : [old];
    // With one origin, origins.delay can only mean its delay.
    const [typed, ...rest] = items.length <= 1 && keyNamed(item, steps[0]) ? ["0", ...steps] : steps;
    const names = items.map(nameOf);
    const step = names.includes(typed) ? `${names.indexOf(typed)}` : typed;
    if (!/^\d+$/.test(step) || Number(step) > items.length) {
      const byName = names.some(Boolean) ? `, or give a name: ${names.filter(Boolean).join(", ")}` : "";
      const reason = `${quote(step)} is not a position in this list. Count from 0${byName}; ${path}[${items.length}] adds an item.`;
      throw faultAt(path, this.place, reason);
    }
    const index = Number(step);
    items[index] = this.into(items[index], item, rest, childPath(path, index));
    return { kind: "list", items: items.filter(({ kind }) => kind !== "null"), place: this.place };
  }

  private intoSection(old: Value, field: Field<unknown>, steps: readonly string[], path: string): Value {
    const entries = entriesOf(field, old);
    // The file is at fault, which reading it will say.
    if (entries === undefined) return old;
    const name = keyNamed(field, steps[0]);
    const child = name === undefined ? field.anyKey : field.keys?.get(name);
    if (child === undefined) throw faultAt(path, this.place, unknownKey(field, steps[0], this.root));
    // Where a key that the user chooses holds one value, any dots are part of it, as in the id 10.0.0.1.
    const taken = name === undefined && child.keys === undefined ? steps.length : 1;
    const key = name ?? steps.slice(0, taken).join(".");
    const spelled = (typed: string): string => keyNamed(field, typed) ?? typed;
    const index = entries.findIndex((entry) => spelled(entry.key) === key);
    const value = this.into(entries[index]?.value, child, steps.slice(taken), childPath(path, key));
    const entry = { key, place: this.place, value };
    const ousted = value.kind === "null" ? [] : rivalsOf(field, key);
    const updated = index < 0 ? [...entries, entry] : entries.with(index, entry);
    return {
      kind: "map",
      entries: updated.filter((each) => !ousted.includes(spelled(each.key))),
      // A fault in the section as a whole, such as too many routers, is now the flag's doing.
      place: name !== undefined && steps.length === 1 && path !== "" ? this.place : old.place,
    };
  }
}

/** An item that has a name, such as a class of demand, can be called by it. */
function nameOf(item: Value): string | undefined {
  const name = item.kind === "map" ? item.entries.find(({ key }) => fold(key) === "name")?.value : undefined;
  return name?.kind === "text" ? name.text : undefined;
}

function rivalsOf({ rivals = [] }: Field<unknown>, key: string): readonly string[] {
  const others = rivals.filter((group) => !group.includes(key));
  return others.length < rivals.length ? others.flat() : [];
}
