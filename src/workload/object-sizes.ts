import jStat from "jstat";
import type { Catalog } from "./catalog.js";

const QUANTILES = 2 ** 14;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/**
 * Each rank's bytes, by the catalogue's law of sizes. Size has nothing to do with popularity: steps of the golden ratio
 * spread any run of ranks evenly over the law. The sizes are the same in every run, and their mean is `objectSize`.
 */
export function sizeOfRank({ objectSize, sizes }: Catalog): (rank: number) => number {
  if (sizes === undefined) return () => objectSize;
  const quantiles = Float64Array.from({ length: QUANTILES }, (_, step) => {
    const share = (step + 0.5) / QUANTILES;
    return sizes.law === "pareto"
      ? (1 - share) ** (-1 / sizes.shape)
      : Math.exp(sizes.shape * jStat.normal.inv(share, 0, 1));
  });
  const scale = (objectSize * QUANTILES) / quantiles.reduce((total, size) => total + size, 0);
  const table = quantiles.map((size) => Math.max(1, Math.round(size * scale)));
  return (rank) => table[Math.floor(((rank * GOLDEN) % 1) * QUANTILES)];
}

/** The bytes of the largest object, judged by as many ranks as cover the law. */
export function largestSize(catalog: Catalog): number {
  const sizeOf = sizeOfRank(catalog);
  let largest = 0;
  for (let rank = 1; rank <= Math.min(catalog.objects, 2 * QUANTILES); rank++)
    largest = Math.max(largest, sizeOf(rank));
  return largest;
}
