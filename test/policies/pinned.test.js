import { expect, test } from "vitest";
import { evictionPolicies } from "../../src/policies/eviction/registry.js";
import { replay } from "../../src/replay/replay.js";
import { streamOf } from "../simulator/traces.js";
import { pinnedRequests, REQUESTS, SIZES } from "./pinned-trace.js";

// The misses and the missed bytes of every policy, at each of `SIZES`.

/** Counted by libCacheSim, commit aa0fc40. */
const OF_LIBCACHESIM = {
  lru: {
    misses: [15585, 12262, 7590, 15601, 11061],
    bytes: [63601890, 50258589, 30454376, 63853313, 45392255],
  },
  fifo: {
    misses: [15891, 12824, 8780, 15902, 11747],
    bytes: [64136450, 52271594, 35548342, 64409087, 48130120],
  },
  clock: {
    misses: [15470, 12050, 8159, 15506, 10900],
    bytes: [63265652, 49291115, 33082680, 63587632, 44626100],
  },
  sieve: {
    misses: [15255, 11576, 7707, 15085, 10103],
    bytes: [62837585, 47177966, 31378204, 62497098, 41029373],
  },
  lfu: {
    misses: [17411, 15044, 10180, 16400, 12841],
    bytes: [70764252, 59884293, 40618807, 68666352, 52699263],
  },
  "2q": {
    misses: [14973, 11812, 8092, 15031, 11125],
    bytes: [61362603, 48044507, 32507834, 61844061, 45229630],
  },
  s3fifo: {
    misses: [14830, 11393, 7434, 14821, 10272],
    bytes: [60770295, 46381200, 29660548, 61238117, 42113697],
  },
  gdsf: {
    misses: [15200, 11544, 8242, 12176, 7511],
    bytes: [62340075, 47146376, 33496837, 64662235, 43871381],
  },
  belady: {
    misses: [11908, 8090, 5231, 12089, 6754],
    bytes: [48777547, 32880457, 20888915, 49943264, 27083447],
  },
};

/** Counted by cachenet 0.1.0, whose policies were written apart from these, where libCacheSim has none or differs. */
const OF_RELEASE = {
  "perfect-lfu": {
    misses: [16582, 14238, 9222, 16030, 12353],
    bytes: [66168431, 57239693, 36748519, 64550699, 49596287],
  },
  arc: {
    misses: [15080, 11288, 7119, 15047, 9739],
    bytes: [61782649, 46087841, 28552865, 62185797, 39720872],
  },
  tinylfu: {
    misses: [15790, 12965, 8789, 15423, 11038],
    bytes: [64334889, 52079080, 35013888, 63370449, 44050642],
  },
  ppp: {
    misses: [15536, 12262, 7592, 15537, 11061],
    bytes: [63599645, 50175478, 30471484, 63759108, 45349396],
  },
  "ppp-adaptive": {
    misses: [14636, 10763, 6667, 14519, 9354],
    bytes: [59764711, 43825009, 26755102, 59548402, 37737322],
  },
};

/**
 * Nothing else gives exactly these, so they are this code's own, and only tell when it changes. `near` has the misses
 * that libCacheSim counted, or for `random` release 0.1.0, with other random numbers.
 */
const OWN = {
  random: {
    misses: [16035, 12896, 9201, 16050, 11646],
    bytes: [64772966, 52521799, 37133002, 64910163, 47341890],
    near: [16038, 12859, 9174, 16054, 11576],
  },
  slru: {
    misses: [15192, 11366, 7483, 14600, 9731],
    bytes: [62734021, 46108854, 30258633, 63060697, 41718356],
    near: [15195, 11366, 7483, 14742, 9959],
  },
  lirs: {
    misses: [15692, 11614, 7349, 13239, 9302],
    bytes: [64188910, 47129435, 29360303, 74620541, 40516632],
    near: [15690, 11614, 7352, 13267, 9343],
  },
  lecar: {
    misses: [15482, 11892, 7566, 15415, 10019],
    bytes: [63307570, 48717779, 30448884, 63295485, 40527033],
    near: [15537, 11957, 7569, 15411, 9951],
  },
  qdlp: {
    misses: [14957, 11222, 7228, 14893, 10195],
    bytes: [61183016, 45899460, 29017858, 61665270, 41400990],
    near: [14968, 11220, 7225, 14931, 10178],
  },
  "tinylfu-adaptive": {
    misses: [15154, 11957, 7816, 15153, 10874],
    bytes: [61711368, 48427413, 31381255, 62163597, 44107341],
  },
  hyperbolic: {
    misses: [15368, 11681, 8521, 15395, 10560],
    bytes: [63039435, 47562130, 34816687, 63413893, 43248135],
    near: [15370, 11694, 8614, 15409, 10580],
  },
  lhd: {
    misses: [17027, 11728, 8104, 12381, 7946],
    bytes: [69696892, 47783267, 33015175, 69623454, 52912580],
    near: [16976, 11719, 8116, 12511, 7993],
  },
  "lhd:interval=2000": {
    misses: [15148, 11325, 7672, 12134, 8323],
    bytes: [61822790, 46199660, 30811500, 67219118, 44232615],
  },
};

const rows = pinnedRequests();
const pins = { ...OF_LIBCACHESIM, ...OF_RELEASE, ...OWN };

test.each(Object.entries(pins))("%s misses exactly what is pinned", async (policy, { misses, bytes }) => {
  const { results } = await replay(streamOf(rows), { policies: [policy], sizes: SIZES });
  expect(results.map((result) => result.misses)).toEqual(misses);
  expect(results.map((result) => result.originBytes)).toEqual(bytes);
});

test.each(Object.entries(OWN).filter(([, { near }]) => near))("%s is within 1.5 points of its peer", (_, pin) => {
  const gaps = pin.misses.map((misses, size) => Math.abs(misses - pin.near[size]) / REQUESTS);
  expect(Math.max(...gaps)).toBeLessThan(0.015);
});

test("every policy is pinned", () => {
  expect(Object.keys(pins)).toEqual(expect.arrayContaining(evictionPolicies.map(({ name }) => name)));
});
