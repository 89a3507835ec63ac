import { create } from "./memory";
import { Table } from "./table";

/** Stafford's 64-bit finaliser: a bijection in which every input bit reaches every output bit. */
export function scramble(value: u64): u64 {
  const once = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9;
  const twice = (once ^ (once >> 27)) * 0x94d049bb133111eb;
  return twice ^ (twice >> 31);
}

/** The area under e^−x is cut into layers of equal area. The lowest includes the tail, from `TAIL_START` on. */
const LAYERS = 256;
const TAIL_START = 7.69711747013105;
const layerEnds = changetype<Table<f64>>(memory.data((LAYERS + 1) * sizeof<f64>()));

/** To be called before the first `exponential`. */
export function buildLayers(): void {
  const area = (TAIL_START + 1) * Math.exp(-TAIL_START);
  layerEnds[0] = TAIL_START + 1;
  layerEnds[1] = TAIL_START;
  for (let layer = 1; layer < LAYERS - 1; layer++) {
    layerEnds[layer + 1] = -Math.log(area / layerEnds[layer] + Math.exp(-layerEnds[layer]));
  }
}

/** Seeded random numbers: Steele, Lea and Flood's SplitMix64. */
@unmanaged
export class Random {
  state: u64;

  @inline
  bits(): u64 {
    const state = this.state + 0x9e3779b97f4a7c15;
    this.state = state;
    return inline.always(scramble(state));
  }

  /** Uniform on (0, 1), in steps of 2^-52. */
  @inline
  uniform(): f64 {
    return (f64(i64(this.bits() >> 12)) + 0.5) * f64.EPSILON;
  }

  /** Exponential with mean 1: Marsaglia and Tsang, "The Ziggurat Method for Generating Random Variables", 2000. */
  @inline
  exponential(): f64 {
    const bits = this.bits();
    const layer = i32(bits) & (LAYERS - 1);
    const x = (f64(i64(bits >> 12)) + 0.5) * f64.EPSILON * layerEnds[layer];
    return x < layerEnds[layer + 1] ? x : this.exponentialAtEdge(layer, x);
  }

  /** One draw in fifty falls on the part of a layer that is not wholly under the curve. A rejected one starts afresh. */
  private exponentialAtEdge(layer: i32, x: f64): f64 {
    if (layer === 0) return TAIL_START - Math.log(this.uniform());
    const low = Math.exp(-layerEnds[layer]);
    const high = Math.exp(-layerEnds[layer + 1]);
    return low + this.uniform() * (high - low) < Math.exp(-x) ? x : -Math.log(this.uniform());
  }

  /** A whole number from 0 to `count` − 1. */
  @inline
  below(count: i32): i32 {
    return i32(this.uniform() * f64(count));
  }
}

/** `seed` is a whole number below 2^53. */
export function newRandom(seed: f64): Random {
  const random = create<Random>();
  random.state = scramble(u64(seed));
  return random;
}

/** One column of an alias table: below the 31-bit threshold it yields itself, and otherwise its alias. */
@unmanaged
class AliasColumn {
  threshold: i32;
  alias: i32;
}

/** Draws an index in proportion to its weight, in constant time. The host builds the columns: a power of two of them. */
@unmanaged
export class AliasTable {
  columns: usize;
  shift: u64;

  @inline
  pick(bits: u64): i32 {
    const index = i32(bits >> this.shift);
    const column = changetype<AliasColumn>(this.columns + usize(index) * offsetof<AliasColumn>());
    // All ones where the column yields itself. A branch here could not be predicted.
    const own = (i32(u32(bits) >> 1) - column.threshold) >> 31;
    return (index & own) | (column.alias & ~own);
  }
}

export function newAliasTable(columns: usize, count: i32): AliasTable {
  const table = create<AliasTable>();
  table.columns = columns;
  table.shift = u64(64 - ctz(count));
  return table;
}
