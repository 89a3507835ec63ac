import { mean, sum } from "../math/statistics.js";
import type { CacheContext } from "../policies/eviction/policy.js";
import { type Overlay, roomTaken } from "./overlay.js";

const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** Policies take whole sizes, so a content of mean size counts as this many bytes. */
const MEAN_BYTES = 10_000;

/**
 * Sizes with the mean 1, even in their logarithm, whose largest is `spread` times the smallest. They are dealt out by
 * the golden ratio, so that every stretch of ranks has all sizes and size says nothing of popularity.
 */
export function spreadSizes(contents: number, spread: number): number[] {
  const turn = (content: number): number => (content * GOLDEN) % 1;
  const smallestFirst = Array.from({ length: contents }, (_, content) => content).sort((a, b) => turn(a) - turn(b));
  const sizes = new Array<number>(contents).fill(0);
  smallestFirst.forEach((content, place) => {
    sizes[content] = spread ** (place / (contents - 1));
  });
  const usual = mean(sizes);
  return sizes.map((size) => size / usual);
}

/** For equally many contents at a time, the smallest first: their mean size, and their room over their proportional share. */
export function roomBySize(
  overlay: Overlay,
  replicas: readonly number[],
  bands: number,
): { size: number; overShare: number | null }[] {
  const { popularity, contentSizes = popularity.map(() => 1) } = overlay;
  const room = roomTaken(overlay, replicas);
  const smallestFirst = [...popularity.keys()].sort((a, b) => contentSizes[a] - contentSizes[b]);
  const width = Math.ceil(popularity.length / bands);
  return Array.from({ length: Math.ceil(popularity.length / width) }, (_, band) => {
    const members = smallestFirst.slice(band * width, (band + 1) * width);
    const total = (values: readonly number[]): number => sum(members.map((content) => values[content]));
    const due = total(popularity) / sum(popularity);
    return { size: total(contentSizes) / members.length, overShare: due > 0 ? total(room) / sum(room) / due : null };
  });
}

/** A node's cache and each content, in whole numbers of one unit. */
export interface WholeSizes extends Pick<CacheContext, "capacity" | "unit"> {
  readonly sizes: readonly number[];
}

export function wholeSizes({ size, popularity, contentSizes }: Overlay): WholeSizes {
  if (contentSizes === undefined) return { unit: "objects", capacity: size, sizes: popularity.map(() => 1) };
  return {
    unit: "bytes",
    capacity: size * MEAN_BYTES,
    sizes: contentSizes.map((each) => Math.round(each * MEAN_BYTES)),
  };
}
