import { InputError } from "../../errors/input-error.js";
import { Random } from "../../math/random.js";
import { sum } from "../../math/statistics.js";
import type { Generators } from "../../scenario/scenario.js";
import type { Topology } from "../topology.js";
import { numberedRouters } from "./regular.js";

/** Swaps tried for each link. A given link then keeps its ends with a chance of about e^−10. */
const SWAPS_PER_LINK = 5;

interface Ends {
  from: number;
  to: number;
}

/**
 * A connected graph in which every router has exactly its degree, without loops or double links, and otherwise random.
 * Routers are numbered from the least linked.
 */
export function givenDegrees({ routers, seed }: Generators["degrees"]): Topology {
  const degrees = [...routers]
    .sort(([a], [b]) => a - b)
    .flatMap(([degree, count]) => new Array<number>(count).fill(degree));
  const random = new Random(seed);
  const links = anyGraphWith(degrees);
  swapEnds(links, degrees.length, random);
  joinParts(links, degrees.length, random);
  return { routers: numberedRouters(degrees.length), links, warnings: [] };
}

/** Kleitman and Wang: the router that lacks the fewest links gets them from those that lack the most. */
function anyGraphWith(degrees: readonly number[]): Ends[] {
  const ends = sum(degrees);
  if (ends % 2 === 1) {
    throw new InputError(
      `the degrees add up to ${ends}, but every link has two ends. Add or remove a router of odd degree.`,
    );
  }
  if (ends < 2 * (degrees.length - 1)) {
    throw new InputError(
      `these degrees make ${ends / 2} links, and it takes ${degrees.length - 1} to connect ${degrees.length} routers. Give some routers more.`,
    );
  }
  const links: Ends[] = [];
  const lacking = Int32Array.from(degrees);
  for (let from = 0; from < lacking.length; from++) {
    const count = lacking[from];
    if (count === 0) continue;
    const lowest = lacking.length - count;
    if (lowest <= from)
      throw new InputError(
        "no graph has these degrees: the best linked routers have too few others to link to. Lower the highest degrees, or add routers.",
      );
    // Of the routers that tie with the lowest chosen, take the first, so that `lacking` stays in order.
    const [firstTied, pastTied] = [lacking[lowest], lacking[lowest] + 1].map((least) =>
      firstWith(lacking, from + 1, least),
    );
    for (let chosen = lowest; chosen < lacking.length; chosen++) {
      const to = chosen < pastTied ? firstTied + chosen - lowest : chosen;
      lacking[to]--;
      links.push({ from, to });
    }
  }
  return links;
}

/** The first position from `start` at which the ascending `values` have reached `least`. */
function firstWith(values: Int32Array, start: number, least: number): number {
  let [low, high] = [start, values.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] < least) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Turns a–b and c–d into a–d and c–b, which keeps every degree. In the long run all graphs are equally likely. */
function swapEnds(links: Ends[], routers: number, random: Random): void {
  const key = (a: number, b: number): number => Math.min(a, b) * routers + Math.max(a, b);
  const present = new Set(links.map(({ from, to }) => key(from, to)));
  for (let swap = 0; swap < SWAPS_PER_LINK * links.length; swap++) {
    const [one, other] = [links[random.below(links.length)], links[random.below(links.length)]];
    const { from: a, to: b } = one;
    const [c, d] = random.bits() < 0 ? [other.from, other.to] : [other.to, other.from];
    if (a === d || c === b || present.has(key(a, d)) || present.has(key(c, b))) continue;
    present.delete(key(a, b));
    present.delete(key(c, d));
    present.add(key(a, d)).add(key(c, b));
    one.to = d;
    Object.assign(other, { from: c, to: b });
  }
}

/** Joins the graph's parts by the same swap, between a link that lies on a cycle and a link of another part. */
function joinParts(links: Ends[], routers: number, random: Random): void {
  const leader = Int32Array.from({ length: routers }, (_, router) => router);
  const partOf = (router: number): number => {
    let at = router;
    while (leader[at] !== at) at = leader[at] = leader[leader[at]];
    return at;
  };
  // In a random order, the links that join two parts make a spanning tree of each. The others are spare.
  const [spanning, spare]: Ends[][] = [[], []];
  for (const link of shuffled(links, random)) {
    const [from, to] = [partOf(link.from), partOf(link.to)];
    leader[from] = to;
    (from === to ? spare : spanning).push(link);
  }
  const parts = new Map(spanning.map((link) => [partOf(link.from), { link, spare: [] as Ends[] }]));
  for (const link of spare) parts.get(partOf(link.from))?.spare.push(link);

  const [whole, ...strays] = [...parts.values()].sort((a, b) => b.spare.length - a.spare.length);
  for (const stray of strays) {
    const cut = whole.spare.pop() as Ends;
    [cut.to, stray.link.to] = [stray.link.to, cut.to];
    for (const link of stray.spare) whole.spare.push(link);
  }
}

function shuffled<T>(items: readonly T[], random: Random): T[] {
  const order = [...items];
  for (let last = order.length - 1; last > 0; last--) {
    const other = random.below(last + 1);
    [order[last], order[other]] = [order[other], order[last]];
  }
  return order;
}
