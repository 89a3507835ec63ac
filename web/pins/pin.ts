import { signal } from "@preact/signals";
import { type Cell, formatQuantity, type Quantity, type Table } from "../../src/index.js";
import { type NamedFigure, type ShortTable, shortened } from "../compute/sheet.js";
import { recall, write } from "../documents/storage.js";

/** A result as it is pinned and stored. Add keys freely, but never change what one means. */
export interface Snapshot {
  /** What the figures are of: a scenario or a trace. */
  readonly subject: string;
  /** What gave them, if the view has several ways. */
  readonly engine?: string;
  /** All that the figures depend on, by name. */
  readonly inputs: Readonly<Record<string, string>>;
  readonly figures: readonly NamedFigure[];
}

/** The result that a view sets its later ones beside. It outlasts a reload. */
export class Pin {
  readonly pinned = signal<Snapshot>();
  private readonly key;

  constructor(view: string) {
    this.key = `pin.${view}`;
    const { snapshot } = Object(recall(this.key));
    if (Array.isArray(snapshot?.figures)) this.pinned.value = snapshot;
    write("tab", this.key, { snapshot: this.pinned.peek() });
  }

  set(snapshot: Snapshot | undefined): void {
    this.pinned.value = snapshot;
    for (const scope of ["tab", "browser"] as const) write(scope, this.key, { snapshot });
  }
}

/** Settings as a snapshot's inputs: `{ caches: { size: [1, 2] } }` is `caches.size` with the value `1, 2`. */
export function inputsOf(value: unknown, path = ""): Record<string, string> {
  const isPlain = (item: unknown): boolean => typeof item !== "object" || item === null;
  if (isPlain(value)) return value === undefined || value === "" ? {} : { [path]: String(value) };
  if (Array.isArray(value) && value.every(isPlain)) return inputsOf(value.join(", "), path);
  const parts = Object.entries(value as object).map(([key, item]) => inputsOf(item, path ? `${path}.${key}` : key));
  return Object.fromEntries(parts.flatMap((part) => Object.entries(part)));
}

/** The inputs that differ, and then a table for each group of figures. What only one side has is listed too. */
export function sideBySide(pinned: Snapshot, now: Snapshot | undefined): ShortTable[] {
  const [before, after] = [pinned, now].map((side) => new Map(Object.entries(side?.inputs ?? {})));
  const changed = [...new Set([...after.keys(), ...before.keys()])]
    .filter((label) => now && before.get(label) !== after.get(label))
    .map((label) => ({ label, pinned: before.get(label), now: after.get(label) }));

  const [then, present] = [pinned, now].map(
    (side) => new Map(side?.figures.map((figure) => [`${figure.group}\n${figure.label}`, figure])),
  );
  const groups = new Map<string, Table["rows"][number][]>();
  for (const [key, { group, label, quantity }] of new Map([...then, ...present])) {
    const [a, b] = [then.get(key)?.value, present.get(key)?.value];
    const row = {
      label,
      pinned: formatQuantity(a, quantity),
      now: formatQuantity(b, quantity),
      change: changeOf(a, b, quantity),
    };
    groups.set(group, [...(groups.get(group) ?? []), row]);
  }
  return [
    ...(changed.length > 0 ? [tableOf("What changed", changed, ["pinned", "now"], "text")] : []),
    ...[...groups].map(([title, rows]) => tableOf(title, rows, ["pinned", "now", "change"], "number")),
  ];
}

/** Ratios differ by percentage points, and other figures by a share of the pinned one. */
function changeOf(pinned: Cell, now: Cell, quantity: Quantity): string {
  const [a, b] = [pinned, now].map((cell) => (typeof cell === "object" ? cell?.value : cell));
  if (typeof a !== "number" || typeof b !== "number") return formatQuantity(null, "number");
  if (quantity === "ratio") return formatQuantity(b - a, "points");
  return formatQuantity(a === b ? 0 : a === 0 ? null : b / a - 1, "change");
}

function tableOf(title: string, rows: Table["rows"], keys: readonly string[], quantity: Quantity): ShortTable {
  const columns = keys.map((key) => ({ key, label: key, quantity }));
  return shortened({
    kind: "table",
    title,
    columns: [{ key: "label", label: "", quantity: "text" }, ...columns],
    rows,
  });
}
