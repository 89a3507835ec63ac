import type { Block } from "../kernel/block.js";
import { Column } from "../kernel/terms.js";
import { withRoom } from "../structures/grow.js";
import { globTest } from "./glob.js";

/** Lifetimes for the objects whose names fit a pattern. What it leaves out is as for all objects. */
export interface FreshnessRule {
  readonly match: string;
  readonly ttl?: number;
  readonly stale?: number;
}

/** When copies expire, and what a cache then does. Seconds. Plain data. */
export interface Freshness {
  /** A copy is fresh while its age is below this. Infinity: for ever. 0: not cacheable. */
  readonly ttl: number;
  /** For this long after that it is still served, and refreshed behind the request. */
  readonly stale: number;
  /** Whether a cache with an expired copy asks if it has changed, and gets no body if not. */
  readonly revalidate: boolean;
  /** Whether a copy from another cache is as old as that cache's, or starts again at 0. */
  readonly age: "carried" | "reset";
  /** The first that fits a name applies. */
  readonly rules: readonly FreshnessRule[];
}

export const FOR_EVER: Freshness = { ttl: Infinity, stale: 0, revalidate: false, age: "carried", rules: [] };

/** Whether any copy can expire by these settings alone. A log's own lifetimes may still make it. */
export function setsLifetimes({ ttl, rules }: Freshness = FOR_EVER): boolean {
  return ttl < Infinity || rules.some((rule) => (rule.ttl ?? Infinity) < Infinity);
}

export function servesStale({ stale, rules }: Freshness = FOR_EVER): boolean {
  return stale > 0 || rules.some((rule) => (rule.stale ?? 0) > 0);
}

/** The rule of an object with a higher number is worked out again at each request. */
const MOST_REMEMBERED = 2 ** 27;

/** Gives each request its object's lifetime: the logged one, else that of the first rule that fits, else the usual. */
export class Lifetimes {
  private readonly tests: ((name: string) => boolean)[];
  /** By rule, and last for the objects that none fits. */
  private readonly ttls: number[];
  private readonly stales: number[];
  /** For each object, its rule plus one; 0 until that is known. */
  private rules = new Uint16Array(0);

  constructor(
    { ttl, stale, rules }: Freshness,
    private readonly nameOf: (object: number) => string,
  ) {
    this.tests = rules.map(({ match }) => globTest(match));
    this.ttls = [...rules.map((rule) => rule.ttl ?? ttl), ttl];
    this.stales = [...rules.map((rule) => rule.stale ?? stale), stale];
  }

  /** Fills in the lifetimes of a block's first `length` requests. `logged` has NaN where the log gives none. */
  write(block: Block, length: number, logged?: Float64Array): void {
    // Adding a column may move the others, so both are there before either is used.
    block.column(Column.stale, Float64Array);
    const ttl = block.column(Column.ttl, Float64Array);
    const stale = block.column(Column.stale, Float64Array);
    if (this.tests.length === 0) {
      ttl.fill(this.ttls[0], 0, length);
      stale.fill(this.stales[0], 0, length);
    } else {
      const object = block.column(Column.object, Int32Array);
      for (let at = 0; at < length; at++) {
        const rule = this.ruleOf(object[at]);
        ttl[at] = this.ttls[rule];
        stale[at] = this.stales[rule];
      }
    }
    if (logged !== undefined) for (let at = 0; at < length; at++) if (logged[at] >= 0) ttl[at] = logged[at];
  }

  private ruleOf(object: number): number {
    if (object < this.rules.length && this.rules[object] > 0) return this.rules[object] - 1;
    const name = this.nameOf(object);
    const found = this.tests.findIndex((fits) => fits(name));
    const rule = found < 0 ? this.tests.length : found;
    if (object < MOST_REMEMBERED) {
      this.rules = withRoom(this.rules, object + 1);
      this.rules[object] = rule + 1;
    }
    return rule;
  }
}
