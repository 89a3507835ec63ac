import { dataChannel, type Network, type Route } from "../network/network.js";

/**
 * Numbers the routers from 0 so that two share a number only if no model can tell them apart: they have the same
 * cache, demand and links and, on the way to every origin, alike next hops and alike children.
 * This is colour refinement. A round passes up and down each route, so a tree of any depth needs only one.
 *
 * It gives up once there are more than `most` groups, and routers that differ may then share a number.
 */
export function groupAlike(network: Network, most = Infinity): Int32Array {
  const { routers, origins } = network;
  const done = ({ count }: Colours): boolean => count > most || count === routers.length;
  const uplinks = uplinkKinds(network);
  let colours = coloursOf(routers.map(({ capacity, rate }) => `${capacity} ${rate}`));
  for (let before = 0; colours.count > before; ) {
    before = colours.count;
    for (const { route } of origins) {
      if (done(colours)) return colours.of;
      const ownLink = (router: number): number => uplinks[dataChannel(network, route, router)];
      colours = splitByNextHop(route, splitByChildren(route, colours.of, ownLink).of);
    }
    if (origins.length === 1) break;
  }
  return colours.of;
}

interface Colours {
  readonly of: Int32Array;
  readonly count: number;
}

function coloursOf(traits: readonly string[]): Colours {
  const known = new Map<string, number>();
  for (const text of traits) if (!known.has(text)) known.set(text, known.size);
  return { of: Int32Array.from(traits, (text) => known.get(text) ?? 0), count: known.size };
}

/** A colour for each channel. Which origins share one matters too, since their Data share its bandwidth. */
function uplinkKinds(network: Network): Int32Array {
  const kinds = coloursOf(
    network.links.map(({ delay, bandwidth, loss, queue }) => `${delay} ${bandwidth} ${loss} ${queue}`),
  );
  const pairs = new Pairs();
  const uplinks = new Int32Array(2 * network.links.length).fill(-1);
  network.origins.forEach(({ route }, origin) => {
    for (let router = 0; router < route.link.length; router++) {
      const channel = dataChannel(network, route, router);
      if (uplinks[channel] < 0) uplinks[channel] = pairs.numberOf(kinds.of[channel >> 1], origin);
    }
  });
  return uplinks;
}

/** Tells routers apart by their link towards the origin, and by the new colours of their children. */
function splitByChildren({ order, nextHop }: Route, old: Int32Array, ownLink: (router: number) => number): Colours {
  const size = order.length;
  // The children of router r fill `children` from `start[r]` up to `end[r]`.
  const start = new Int32Array(size + 1);
  for (const parent of nextHop) if (parent < size) start[parent + 1]++;
  for (let router = 0; router < size; router++) start[router + 1] += start[router];
  const end = start.slice();
  const children = new Int32Array(size);

  const [lists, colours] = [new Pairs(), new Pairs()];
  const of = new Int32Array(size);
  for (const router of order) {
    if (end[router] - start[router] > 1) children.subarray(start[router], end[router]).sort();
    // A list is numbered an item at a time. The empty one is 0.
    let list = 1 + lists.numberOf(0, ownLink(router));
    for (let at = start[router]; at < end[router]; at++) list = 1 + lists.numberOf(list, children[at]);
    of[router] = colours.numberOf(old[router], list);
    if (nextHop[router] < size) children[end[nextHop[router]]++] = of[router];
  }
  return { of, count: colours.count };
}

function splitByNextHop({ order, nextHop }: Route, old: Int32Array): Colours {
  const colours = new Pairs();
  const of = new Int32Array(order.length);
  for (const router of order.toReversed()) {
    of[router] = colours.numberOf(old[router], nextHop[router] < order.length ? 1 + of[nextHop[router]] : 0);
  }
  return { of, count: colours.count };
}

/** Numbers the distinct pairs of whole numbers below 2^26, from 0, as they appear. */
class Pairs {
  private readonly numbers = new Map<number, number>();

  get count(): number {
    return this.numbers.size;
  }

  numberOf(first: number, second: number): number {
    const key = first * 2 ** 26 + second;
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    return this.numbers.set(key, this.numbers.size).size - 1;
  }
}
