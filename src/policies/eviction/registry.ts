import { arc } from "./arc.js";
import { belady } from "./belady.js";
import { clock } from "./clock.js";
import { fifo } from "./fifo.js";
import { gdsf } from "./gdsf.js";
import { hyperbolic } from "./hyperbolic.js";
import { lecar } from "./lecar.js";
import { lfu } from "./lfu.js";
import { lhd } from "./lhd.js";
import { lirs } from "./lirs.js";
import { lru } from "./lru.js";
import { perfectLfu } from "./perfect-lfu.js";
import type { EvictionDefinition } from "./policy.js";
import { ppp } from "./ppp.js";
import { pppAdaptive } from "./ppp-adaptive.js";
import { qdlp } from "./qdlp.js";
import { random } from "./random.js";
import { s3fifo } from "./s3fifo.js";
import { sieve } from "./sieve.js";
import { slru } from "./slru.js";
import { tinyLfu } from "./tinylfu.js";
import { tinyLfuAdaptive } from "./tinylfu-adaptive.js";
import { twoQueue } from "./two-queue.js";

/** The built-in eviction policies. */
export const evictionPolicies: readonly EvictionDefinition[] = [
  lru,
  fifo,
  random,
  clock,
  sieve,
  lfu,
  perfectLfu,
  slru,
  twoQueue,
  arc,
  lirs,
  lecar,
  qdlp,
  s3fifo,
  tinyLfu,
  tinyLfuAdaptive,
  gdsf,
  hyperbolic,
  lhd,
  belady,
  ppp,
  pppAdaptive,
];

/** Whether a policy's name is the path of a user's module, which runs code when it is loaded. */
export function isPolicyModule(name: string): boolean {
  return /\.[cm]?js$/i.test(name);
}
