import { InputError } from "../../errors/input-error.js";
import { quote } from "../../errors/quote.js";
import { parseCount } from "../../units/number.js";
import { refuseTooMany } from "./grid.js";
import { readSetting, type SweepUnit, tidy, write } from "./setting.js";
import { isCount, type VariedField } from "./target.js";

export interface Range {
  /** Each value, as a scenario would have it. */
  readonly texts: readonly string[];
  readonly amounts: readonly number[];
  readonly unit: SweepUnit | null;
  readonly log: boolean;
  readonly warning?: string;
}

interface End {
  readonly amount: number;
  readonly unit: SweepUnit | null;
  readonly whole: boolean;
}

/** It starts with a number, which a path such as ../net.gml does not. */
const RANGE = /^([+-]?\.?\d[^:]*?)\.\.([^:]*)(?::([^:]*))?(?::(.*))?$/;

/** The values of `FROM..TO:POINTS` or `FROM..TO:POINTS:log`, ends included. Undefined if `text` is not a range. */
export function parseRange(text: string, target: VariedField): Range | undefined {
  const [matched, first, last, points = "", scale = "linear"] = RANGE.exec(text) ?? [];
  if (matched === undefined) return undefined;
  const fault = (reason: string): InputError => new InputError(`${target.path}: the range ${quote(text)} ${reason}`);
  if (text.includes("...")) throw fault("has three dots. Write two, as in 0.6..1.2:7.");
  if (!/^\s*(log|lin|linear)$/i.test(scale)) throw fault("may only end in :log, as in 1k..1M:4:log.");
  const count = /^\s*\d+(k|M|e\d+)?\s*$/i.test(points) ? parseCount(points) : 0;
  if (count < 2) throw fault(`needs a number of points, from 2, after a colon. Write ${first}..${last}:5 for five.`);
  refuseTooMany(count);

  const [from, to] = [first, last].map((end) => readEnd(end, target));
  if (from === undefined || to === undefined) throw fault("needs a number at each end. List other values with commas.");
  // Zero is the same in every unit.
  const { unit, whole } = from.amount === 0 ? to : from;
  if (to.amount !== 0 && to.unit !== unit) throw fault(`runs from ${unit} to ${to.unit}. Give both ends in one.`);
  const log = /log/i.test(scale);
  if (log && !(from.amount > 0 && to.amount > 0)) {
    throw fault("is logarithmic, so its ends must be above 0. List 0 before it, as in 0,1k..1M:4:log.");
  }

  const steps = Array.from({ length: count }, (_, step) => between(from.amount, to.amount, step / (count - 1), log));
  const amounts = [...new Set(steps.map(whole ? Math.round : tidy))];
  const repeats = `${target.path}: the range ${text} has only ${amounts.length} different values, so each is run once.`;
  const warning = amounts.length < count ? repeats : undefined;
  return { texts: amounts.map((amount) => write(amount, unit)), amounts, unit, log, warning };
}

function readEnd(text: string, target: VariedField): End | undefined {
  const { value, unit } = readSetting({ kind: "text", text: text.trim(), place: {} }, target);
  // The ids of generated routers are numbers.
  if (typeof value === "string" && /^\d+$/.test(value)) return { amount: Number(value), unit, whole: true };
  if (typeof value !== "number") return undefined;
  return { amount: value, unit, whole: unit === "bytes" || (unit !== "share" && isCount(target)) };
}

function between(from: number, to: number, share: number, log: boolean): number {
  if (share === 1) return to;
  if (log) return from * (to / from) ** share;
  const value = from + (to - from) * share;
  // Rounding to significant digits would keep the 1e-17 that stands for 0 in a range that crosses it.
  return Math.abs(value) < 1e-12 * Math.abs(from) && from < 0 !== to < 0 ? 0 : value;
}
