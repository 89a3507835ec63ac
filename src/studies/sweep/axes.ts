import { isSeq } from "yaml";
import { InputError, placeOfOption } from "../../errors/input-error.js";
import { option } from "../../errors/option.js";
import { quote } from "../../errors/quote.js";
import { placed } from "../../scenario/field.js";
import type { Override } from "../../scenario/override.js";
import type { Scenario } from "../../scenario/scenario.js";
import { parseYaml } from "../../scenario/yaml-syntax.js";
import { valueOfYaml } from "../../scenario/yaml-value.js";
import { commaReason } from "../../units/quantity.js";
import { CASE, type GridAxis, overridesOf, pointCount, refuseTooMany } from "./grid.js";
import { parseRange } from "./range.js";
import { type AxisSetting, readSetting, type SweepUnit, type SweepValue } from "./setting.js";
import { findTarget, VARY, type VariedField } from "./target.js";

/** A varied field. */
export interface SweepAxis {
  /** As it was typed. */
  readonly path: string;
  readonly values: readonly SweepValue[];
  /** What its numbers count; null for plain numbers, and for values that are not numbers. */
  readonly unit: SweepUnit | null;
  /** `log` if it has a logarithmic range. */
  readonly scale: "linear" | "log";
}

export interface ParsedAxis extends SweepAxis, GridAxis {
  readonly warnings: readonly string[];
}

/** A scenario's text, and what `scenarioVariants` makes of it. */
export interface VariedScenario {
  readonly text: string;
  parse(set: readonly Override[]): Scenario;
}

const PLACE = placeOfOption(VARY);

/** What a sweep varies. */
export interface Variation {
  /** The axes: `caches.size=1k,10k`, `catalog.zipf=0.6..1.2:7`, `demand.rate=10..1k:3:log`. */
  readonly vary: readonly string[];
  /** One more axis, before those, of named cases: `LCE`, `LCD: caches.placement=lcd`, `NRR: forwarding=nrr`. */
  readonly case?: readonly string[];
}

/** Reads the cases, and each `path=values` of `vary`. The overrides in `set` apply before them. */
export function parseAxes(
  scenario: VariedScenario,
  set: readonly Override[],
  vary: Variation["vary"],
  cases: Variation["case"] = [],
): ParsedAxis[] {
  if (vary.length + cases.length === 0)
    throw new InputError(`Nothing varies. Add, for example, ${option("vary", "caches.size=1k,10k")}.`);
  const axes: ParsedAxis[] = cases.length > 0 ? [parseCases(cases)] : [];
  for (const text of vary) {
    const [, path, list] = /^\s*([^=]*[^=\s])\s*=\s*(\S.*)$/s.exec(text) ?? [];
    const before = [...set, ...overridesOf(axes, 0)];
    const target = path === undefined ? undefined : findTarget(scenario.text, before, path);
    if (target === undefined) {
      // A path also leads nowhere if a section on its way is malformed, which reading the scenario reports.
      if (path !== undefined) scenario.parse(before);
      const advice = "Write caches.size=1k,10k or catalog.zipf=0.6..1.2:7.";
      throw new InputError(`${quote(text)} is not path=values. ${advice}`, PLACE);
    }
    placed("", PLACE, () => {
      axes.push(parseAxis(path, list, target));
      refuseTooMany(pointCount(axes));
    });
  }
  refuseOverlap(scenario.text, set, axes);
  return axes;
}

function parseAxis(path: string, list: string, target: VariedField): ParsedAxis {
  const parts = placed(target.path, {}, () => itemsOf(list)).map((item) => parsePart(item, target));
  const texts = parts.flatMap((part) => part.texts);
  const settings = parts.flatMap((part) => part.settings);
  const numbers = settings.filter(({ value }) => typeof value === "number");
  const sized = numbers.filter(({ value }) => value !== 0);
  const { unit = null } = sized[0] ?? numbers[0] ?? {};
  // As bare numbers, 1000 objects and 1000 bytes could not be told apart.
  const mixed = sized.some((setting) => setting.unit !== unit);
  return {
    path,
    texts,
    values: mixed ? texts : settings.map(({ value }) => value),
    unit: mixed ? null : unit,
    scale: parts.some(({ log }) => log) ? "log" : "linear",
    warnings: parts.flatMap(({ warning }) => warning ?? []),
  };
}

/** What one item of a list stands for: a value, or a range of them. */
interface AxisPart {
  readonly texts: readonly string[];
  readonly settings: readonly AxisSetting[];
  readonly log?: boolean;
  readonly warning?: string;
}

function parsePart(item: string, target: VariedField): AxisPart {
  const range = parseRange(item, target);
  if (range === undefined) return { texts: [item], settings: [readSetting(valueOfYaml(item), target)] };
  return { ...range, settings: range.amounts.map((value) => ({ value, unit: range.unit })) };
}

/** Splits at the commas that are outside brackets and quotes. */
function itemsOf(list: string): string[] {
  // No list has an item such as 000: it is the tail of 1,000.
  const grouped = /(?<![^,])\d+(,0\d\d)+(?![\d.])/.exec(list);
  if (grouped !== null) throw new InputError(commaReason(grouped[0]));
  if (/^,|,\s*(,|$)/.test(list))
    throw new InputError(`${quote(list)} has an empty item. Separate items with one comma.`);
  const { document, text } = parseYaml(`[${list}]`, undefined);
  const items = isSeq(document.contents) ? document.contents.items : [];
  if (items.length === 0) throw new InputError(`${quote(list)} is not a list of values, such as 1k,10k.`);
  return items.map(({ range }) => {
    if (range) return text.slice(range[0], range[1]).trim();
    throw new InputError(`${quote(list)} has a key outside braces. Write a section as {name: lru}.`);
  });
}

/** An axis that a later one overwrites would label rows with values that had no effect on them. */
function refuseOverlap(scenario: string, set: readonly Override[], axes: readonly ParsedAxis[]): void {
  const firstOf = (from: number, to: number): Override[] => overridesOf(axes.slice(from, to), 0);
  const pathsOf = ({ path, changes }: ParsedAxis): string[] =>
    changes?.flat().map((change) => change.slice(0, change.indexOf("=")).trim()) ?? [path];
  for (const [axis, path] of axes.flatMap((each, at) => pathsOf(each).map((path) => [at, path] as const))) {
    const before = [...set, ...firstOf(0, axis)];
    const culprit = axes.find(
      (_, later) => later > axis && !findTarget(scenario, before, path, firstOf(axis + 1, later + 1)),
    );
    if (culprit === undefined) continue;
    const advice = "Vary only one of them, or a section before its keys.";
    throw new InputError(`${culprit.path} would replace the values of ${path}. ${advice}`, PLACE);
  }
}

/**
 * An axis of named cases, each of which changes any keys of the scenario. It sets side by side what no one key tells
 * apart, such as a placement and a forwarding strategy. Each text is `NAME` or `NAME:path=value`; a name that comes
 * again adds to its case.
 */
function parseCases(typed: readonly string[]): ParsedAxis {
  const cases = new Map<string, string[]>();
  for (const text of typed) {
    const [, name, change] = /^\s*([^:=]*[^:=\s])\s*(?::(.*=.*))?$/s.exec(text) ?? [];
    if (name === undefined) {
      const advice = 'Write "LCD: caches.placement=lcd", or only a name for the scenario as it is.';
      throw new InputError(`${quote(text)} is not a name with a change. ${advice}`, placeOfOption(CASE));
    }
    cases.set(name, [...(cases.get(name) ?? []), ...(change === undefined ? [] : [change.trim()])]);
  }
  const names = [...cases.keys()];
  return {
    path: CASE,
    texts: names,
    changes: [...cases.values()],
    values: names,
    unit: null,
    scale: "linear",
    warnings: [],
  };
}
