import { printable } from "./printable.js";
import type { Cell, Estimate, Quantity } from "./report.js";

/** A unit for people: `size` base units make one `symbol`. */
export interface Unit {
  readonly symbol: string;
  readonly size: number;
}

const MISSING = "–";

const ladder = (symbols: readonly string[], first: number, step: number): Unit[] =>
  symbols.map((symbol, index) => ({ symbol, size: first * step ** index }));

const BINARY_BYTES = ladder(["KiB", "MiB", "GiB", "TiB"], 1024, 1024);
const PLAIN = [{ symbol: "", size: 1 }];
const PER_CENT = [{ symbol: "%", size: 0.01 }];

/** Smallest first. */
const UNITS: Record<Quantity, readonly Unit[]> = {
  text: PLAIN,
  count: PLAIN,
  number: PLAIN,
  money: PLAIN,
  ratio: PER_CENT,
  change: PER_CENT,
  points: [{ symbol: "pt", size: 0.01 }],
  seconds: ladder(["ns", "µs", "ms", "s"], 1e-9, 1000),
  bytes: ladder(["B", "kB", "MB", "GB", "TB", "PB"], 1, 1000),
  bitRate: ladder(["bit/s", "kbit/s", "Mbit/s", "Gbit/s", "Tbit/s"], 1, 1000),
  requestRate: [{ symbol: "req/s", size: 1 }],
};

const TIME_UNITS = [
  { label: "seconds", seconds: 1 },
  { label: "minutes", seconds: 60 },
  { label: "hours", seconds: 3600 },
  { label: "days", seconds: 86_400 },
];

/** The largest unit of `quantity` of which `value` is at least one. */
export function unitFor(quantity: Quantity, value: number): Unit {
  const units = UNITS[quantity];
  // Rounded first, so that 999.96 ms is 1.00 s. Zero is written in the base unit.
  const magnitude = Math.abs(Number(value.toPrecision(3))) || 1;
  return units.findLast(({ size }) => magnitude >= size * (1 - 1e-9)) ?? units[0];
}

/** The largest unit of which a span of `duration` seconds has several. */
export function timeUnit(duration: number): { label: string; seconds: number } {
  return TIME_UNITS.findLast(({ seconds }) => duration >= 3 * seconds) ?? TIME_UNITS[0];
}

/** The unit of CSV and JSON. */
export function baseUnit(quantity: Quantity): Unit {
  return UNITS[quantity].find(({ size }) => Math.abs(size - 1) < 1e-9) ?? PLAIN[0];
}

/** `Delay (ms)`. */
export function withUnit(label: string, { symbol }: Unit): string {
  return symbol === "" ? label : `${label} (${symbol})`;
}

/** A cell as people read it, with its unit: `12.50%`, `15.0 ms`, `3.20 ± 0.04 Mbit/s`; a dash where it is missing. */
export function formatQuantity(cell: Cell, quantity: Quantity): string {
  if (cell === null || cell === undefined) return MISSING;
  if (typeof cell === "string") return printable(cell);
  if (typeof cell === "boolean") return cell ? "yes" : "no";
  const estimate = typeof cell === "number" ? { value: cell, margin: null } : cell;
  if (Number.isNaN(estimate.value)) return MISSING;
  if (!Number.isFinite(estimate.value)) return estimate.value > 0 ? "∞" : "-∞";
  return quantity === "text" ? String(estimate.value) : formatEstimate(estimate, quantity);
}

function formatEstimate({ value, margin }: Estimate, quantity: Quantity): string {
  const { symbol, size } = (quantity === "bytes" && roundBinaryUnit(value)) || unitFor(quantity, value);
  const usual = decimalsFor(value / size, quantity);
  // One more digit, where a margin would otherwise read as none.
  const decimals = margin && margin / size < 0.5 * 10 ** -usual ? usual + 1 : usual;
  const digits = formatDigits(value / size, decimals);
  const sign = (quantity === "points" || quantity === "change") && value > 0 && /[1-9]/.test(digits) ? "+" : "";
  const spread = margin !== null && Number.isFinite(margin) ? ` ± ${formatDigits(margin / size, decimals)}` : "";
  return `${sign}${digits}${spread}${symbol === "" || symbol === "%" ? "" : " "}${symbol}`;
}

/** A size that was probably typed as `64MiB` is shown that way. */
function roundBinaryUnit(bytes: number): Unit | undefined {
  if (bytes % 1000 === 0) return undefined;
  return BINARY_BYTES.findLast(({ size }) => bytes % size === 0 && bytes / size < 1024);
}

function decimalsFor(scaled: number, quantity: Quantity): number {
  const significant = (digits: number): number =>
    scaled === 0 ? 0 : Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(Number(scaled.toPrecision(digits))))));
  switch (quantity) {
    case "ratio":
      return Math.max(2, significant(2));
    case "money":
      return Math.abs(scaled) >= 10_000 ? 0 : Math.max(2, significant(2));
    case "points":
      return 2;
    case "change":
      return 1;
    case "seconds":
    case "bitRate":
      return significant(3);
    default:
      return Number.isInteger(scaled) ? 0 : significant(quantity === "number" ? 4 : 3);
  }
}

function formatDigits(value: number, decimals: number): string {
  if (value !== 0 && (decimals > 6 || Math.abs(value) >= 1e15)) return value.toExponential(2);
  const [whole, fraction] = Math.abs(value).toFixed(decimals).split(".");
  const digits = whole.replace(/\B(?=(\d{3})+$)/g, ",") + (fraction === undefined ? "" : `.${fraction}`);
  return value < 0 && /[1-9]/.test(digits) ? `-${digits}` : digits;
}
