import type { Network } from "./network.js";

/** Each router's number of links to other routers. */
export function degreesOf({ routers, links }: Network): Int32Array {
  const degrees = new Int32Array(routers.length);
  for (const { from, to } of links) {
    if (to >= routers.length) continue;
    degrees[from]++;
    degrees[to]++;
  }
  return degrees;
}
