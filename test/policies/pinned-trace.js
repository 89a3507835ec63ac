import { Random } from "../../src/math/random.js";

export const REQUESTS = 20_000;
export const SIZES = [50, 300, 1000, "200000B", "2000000B"];

/**
 * A third each of objects whose popularity stays, of objects that come into fashion and leave it, and of the rest: a
 * loop, and objects that are requested once. Sizes run from 100 bytes to 20 kB, and most are small.
 */
export function pinnedRequests() {
  const random = new Random(17);
  const objects = new Map();
  const nameAt = (time, draw) => {
    if (draw < 1 / 3) return `steady ${Math.floor(2000 * random.uniform() ** 4)}`;
    if (draw < 2 / 3) return `fashion ${Math.floor(time / 20 - 150 * random.uniform() ** 3)}`;
    return draw < 0.9 ? `loop ${Math.floor(time / 4) % 400}` : `once ${time}`;
  };
  return Array.from({ length: REQUESTS }, (_, time) => {
    const name = nameAt(time, random.uniform());
    if (!objects.has(name)) {
      objects.set(name, { object: objects.size, size: 100 + Math.floor(19_900 * random.uniform() ** 4) });
    }
    return { time, ...objects.get(name) };
  });
}
