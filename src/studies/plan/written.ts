import { inObjects } from "../../network/compile/capacities.js";
import { meanObjectBytes, objectCount } from "../../network/demand.js";
import type { Network } from "../../network/network.js";
import { type CacheSize, parseCacheSize } from "../../units/cache-size.js";

/** A number of objects, or a size with its unit: `2.5GB`, `10%`. */
export type WrittenSize = number | string;

/** Cache sizes as a scenario's `caches` has them. */
export interface WrittenCaches {
  /** For each level of a tree, edge first; or for all routers of another network. */
  readonly size: WrittenSize | readonly WrittenSize[];
  /** By id, the routers that differ from that. */
  readonly sizes?: Readonly<Record<string, WrittenSize>>;
}

const DECIMAL = ["B", "kB", "MB", "GB", "TB", "PB"];
const BINARY = ["B", "KiB", "MiB", "GiB", "TiB"];

/** From this size on, one more or less makes no difference. */
const LARGE = 1000;

/** `sizes`, without the one object or byte that some large caches of a level get only to spend a budget exactly. */
export function evened({ routers }: Network, sizes: readonly number[], kept: readonly string[] = []): number[] {
  const present = new Set(routers.map(({ level }, router) => `${level} ${sizes[router]}`));
  const fixed = new Set(kept);
  return routers.map(({ id, level }, router) => {
    const less = sizes[router] - 1;
    return less >= LARGE && present.has(`${level} ${less}`) && !fixed.has(id) ? less : sizes[router];
  });
}

/** The network's cache sizes, written in `unit`. They compile to the same sizes again. */
export function writtenCaches(network: Network, unit: CacheSize["unit"]): WrittenCaches {
  const { routers } = network;
  const levels: number[][] = [];
  for (const { capacity, level = 1 } of routers) {
    levels[level - 1] ??= [];
    levels[level - 1].push(capacity);
  }
  const common = levels.map(commonest);
  const others = routers.filter(({ capacity, level = 1 }) => capacity !== common[level - 1]);
  const written = (size: number): WrittenSize => writtenSize(network, unit, size);
  return {
    size: common.length > 1 ? common.map(written) : written(common[0]),
    ...(others.length > 0 && { sizes: Object.fromEntries(others.map(({ id, capacity }) => [id, written(capacity)])) }),
  };
}

/** Among equals, the least. */
function commonest(sizes: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const size of sizes) counts.set(size, (counts.get(size) ?? 0) + 1);
  return [...counts].sort(([a, ofA], [b, ofB]) => ofB - ofA || a - b)[0][0];
}

/** The shortest text in `unit` that means `size`, which is in the network's own unit. */
export function writtenSize({ caches, demand }: Network, unit: CacheSize["unit"], size: number): WrittenSize {
  if (unit === "objects") return size;
  const means = (text: string): boolean => {
    const parsed = parseCacheSize(text);
    return (caches.unit === "bytes" ? parsed.amount : inObjects(parsed, demand)) === size;
  };
  const bytes = caches.unit === "bytes" ? size : size * meanObjectBytes(demand);
  const spellings =
    unit === "bytes"
      ? [inLadder(bytes, DECIMAL, 1000), inLadder(bytes, BINARY, 1024)]
      : [{ amount: (100 * size) / objectCount(demand), symbol: "%" }].filter(({ amount }) => amount <= 100);
  for (let digits = 3; digits <= 15 && bytes < Number.MAX_SAFE_INTEGER / 2; digits++) {
    const texts = spellings.map(({ amount, symbol }) => `${Number(amount.toPrecision(digits))}${symbol}`);
    const found = texts.find(means);
    if (found !== undefined) return found;
  }
  return caches.unit === "bytes" ? `${size}B` : size;
}

function inLadder(bytes: number, symbols: readonly string[], step: number): { amount: number; symbol: string } {
  const power = Math.max(
    0,
    symbols.findLastIndex((_, each) => bytes >= step ** each),
  );
  return { amount: bytes / step ** power, symbol: symbols[power] };
}
