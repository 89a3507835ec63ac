import { type InputError, isInputError, type Place } from "../errors/input-error.js";
import { quote } from "../errors/quote.js";
import { childPath, faultAt } from "./fault.js";
import { overLimit } from "./limits.js";
import type { Value } from "./value.js";

export type JsonSchema = Readonly<Record<string, unknown>>;

/** One part of the scenario format: how it is read, how `--set` walks into it, and its JSON Schema. */
export interface Field<T> {
  read(value: Value, at: Cursor): T;
  readonly schema: JsonSchema;
  /** The fields of a section, by key. */
  readonly keys?: ReadonlyMap<string, Field<unknown>>;
  /** Groups of keys, of which only one group may be used. */
  readonly rivals?: readonly (readonly string[])[];
  /** The key that a bare value stands for, as `lru` does for `{name: lru}`. */
  readonly shorthand?: string;
  /** The field of a list's items. */
  readonly item?: Field<unknown>;
  /** The field of the values under keys that the user chooses. */
  readonly anyKey?: Field<unknown>;
}

/** Where a reading has got to. */
export interface Cursor {
  readonly path: string;
  /** The whole format. */
  readonly root: Field<unknown>;
  /** Filled in on the way, for the errors that compiling finds. */
  readonly places: Map<string, Place>;
}

/** Reads what stands under a key or at a position. */
export function readChild<T>(field: Field<T>, value: Value, at: Cursor, step: string | number): T {
  const path = childPath(at.path, step);
  at.places.set(path, value.place);
  return field.read(value, { path, root: at.root, places: at.places });
}

/** Runs `work`, and gives a place to any `InputError` that it throws. */
export function placed<T>(path: string, place: Place, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw isInputError(error) ? faultAt(path, place, error.reason) : error;
  }
}

/** The error for a list where a number should be, and the like. */
export function wrongKind(value: Value, { path }: Cursor, expected: string): InputError {
  const found = { list: "a list", map: "a section", null: "null", blank: "nothing" };
  const shown = value.kind === "text" ? quote(value.text) : found[value.kind];
  const advice = value.kind === "text" ? punctuationAdvice(value.text) : undefined;
  return faultAt(path, value.place, `expected ${expected}, but found ${shown}.${advice ? ` ${advice}` : ""}`);
}

/** For text that was meant as a key with its value. */
export function punctuationAdvice(text: string): string | undefined {
  if (/^\w+:\S/.test(text)) return "Put a space after the colon.";
  return /^\w+ ?=/.test(text) ? "Write a colon and a space in place of =." : undefined;
}

export function scalar<T>(expected: string, schema: JsonSchema, parse: (text: string) => T): Field<T> {
  return {
    schema,
    read(value, at) {
      if (value.kind !== "text") throw wrongKind(value, at, expected);
      return placed(at.path, value.place, () => parse(value.text));
    },
  };
}

/** One or more items. A single item may go without brackets. */
export function listOf<T>(item: Field<T>): Field<T[]> {
  return {
    item,
    schema: { anyOf: [{ type: "array", items: item.schema, minItems: 1 }, item.schema] },
    read(value, at) {
      const items = value.kind === "list" ? value.items : [value];
      if (items.length === 0 || value.kind === "blank") {
        throw faultAt(at.path, value.place, "the list is empty. Give at least one item, or leave the key out.");
      }
      return items.map((each, index) => readChild(item, each, at, index));
    },
  };
}

/** A list of at most `most` things, which is refused before any of them is read. */
export function atMost<T>(most: number, things: string, list: Field<T[]>): Field<T[]> {
  return {
    ...list,
    read(value, at) {
      if (value.kind !== "list" || value.items.length <= most) return list.read(value, at);
      throw faultAt(at.path, value.place, overLimit(value.items.length, things, most));
    },
  };
}

/** Values under keys that the user chooses, which keep their letter case. */
export function dictionary<T>(anyKey: Field<T>, example: string): Field<Map<string, T>> {
  return {
    anyKey,
    schema: { type: "object", additionalProperties: anyKey.schema },
    read(value, at) {
      if (value.kind !== "map") throw wrongKind(value, at, `a section such as ${example}`);
      const read = new Map<string, T>();
      for (const entry of value.entries) {
        if (read.has(entry.key)) throw faultAt(at.path, entry.place, `${quote(entry.key)} is given twice. Keep one.`);
        if (entry.value.kind !== "null") read.set(entry.key, readChild(anyKey, entry.value, at, entry.key));
      }
      return read;
    },
  };
}

/** `field`, with a further step that may refuse its value by throwing an `InputError`. */
export function refine<T, U>(field: Field<T>, step: (read: T) => U): Field<U> {
  return {
    ...field,
    read(value, at) {
      const read = field.read(value, at);
      return placed(at.path, value.place, () => step(read));
    },
  };
}
