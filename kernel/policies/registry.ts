// The policies that run in the kernel. Each has a definition in src/policies/eviction, which names its export here.
import { DrivenPolicy } from "../cache/by-hand";
import { PolicyCache } from "../cache/policy-cache";
import { CacheSetup } from "../cache/setup";
import { Slot } from "../cache/slot";
import { Arc } from "./arc";
import { Belady } from "./belady";
import { Clock } from "./clock";
import { Fifo } from "./fifo";
import { Gdsf } from "./gdsf";
import { Hosted, Numbered } from "./hosted";
import { Hyperbolic } from "./hyperbolic";
import { Lecar } from "./lecar";
import { Lfu } from "./lfu";
import { Lhd } from "./lhd";
import { Lirs } from "./lirs";
import { Lru } from "./lru";
import { Ranked } from "./parts/heap";
import { Queued } from "./parts/queue";
import { PerfectLfu } from "./perfect-lfu";
import { Qdlp } from "./qdlp";
import { RandomEviction } from "./random";
import { S3Fifo } from "./s3fifo";
import { SampledLru } from "./sampled-lru";
import { Sieve } from "./sieve";
import { Slru } from "./slru";
import { TinyLfu } from "./tinylfu";
import { TinyLfuAdaptive } from "./tinylfu-adaptive";
import { TwoQueue } from "./two-queue";

/** The address of a cache under the policy or, `byHand`, of the policy alone. */
function make<Policy, S extends Slot>(address: usize, byHand: bool): usize {
  const setup = changetype<CacheSetup>(address);
  if (byHand) return changetype<usize>(new DrivenPolicy<Policy, S>(setup));
  return changetype<usize>(new PolicyCache<Policy, S>(setup));
}

export function lruPolicy(setup: usize, byHand: bool): usize {
  return make<Lru, Queued>(setup, byHand);
}

export function sampledLruPolicy(setup: usize, byHand: bool): usize {
  return make<SampledLru, Ranked>(setup, byHand);
}

export function fifoPolicy(setup: usize, byHand: bool): usize {
  return make<Fifo, Queued>(setup, byHand);
}

export function randomPolicy(setup: usize, byHand: bool): usize {
  return make<RandomEviction, Ranked>(setup, byHand);
}

export function clockPolicy(setup: usize, byHand: bool): usize {
  return make<Clock, Queued>(setup, byHand);
}

export function sievePolicy(setup: usize, byHand: bool): usize {
  return make<Sieve, Queued>(setup, byHand);
}

export function lfuPolicy(setup: usize, byHand: bool): usize {
  return make<Lfu, Ranked>(setup, byHand);
}

export function perfectLfuPolicy(setup: usize, byHand: bool): usize {
  return make<PerfectLfu, Ranked>(setup, byHand);
}

export function slruPolicy(setup: usize, byHand: bool): usize {
  return make<Slru, Queued>(setup, byHand);
}

export function twoQueuePolicy(setup: usize, byHand: bool): usize {
  return make<TwoQueue, Queued>(setup, byHand);
}

export function arcPolicy(setup: usize, byHand: bool): usize {
  return make<Arc, Queued>(setup, byHand);
}

export function s3fifoPolicy(setup: usize, byHand: bool): usize {
  return make<S3Fifo, Queued>(setup, byHand);
}

export function tinyLfuPolicy(setup: usize, byHand: bool): usize {
  return make<TinyLfu, Queued>(setup, byHand);
}

export function tinyLfuAdaptivePolicy(setup: usize, byHand: bool): usize {
  return make<TinyLfuAdaptive, Queued>(setup, byHand);
}

export function gdsfPolicy(setup: usize, byHand: bool): usize {
  return make<Gdsf, Ranked>(setup, byHand);
}

export function qdlpPolicy(setup: usize, byHand: bool): usize {
  return make<Qdlp, Queued>(setup, byHand);
}

export function lirsPolicy(setup: usize, byHand: bool): usize {
  return make<Lirs, Queued>(setup, byHand);
}

export function lecarPolicy(setup: usize, byHand: bool): usize {
  return make<Lecar, Queued>(setup, byHand);
}

export function hyperbolicPolicy(setup: usize, byHand: bool): usize {
  return make<Hyperbolic, Ranked>(setup, byHand);
}

export function lhdPolicy(setup: usize, byHand: bool): usize {
  return make<Lhd, Ranked>(setup, byHand);
}

export function beladyPolicy(setup: usize, byHand: bool): usize {
  return make<Belady, Ranked>(setup, byHand);
}

export function hostedPolicy(setup: usize, byHand: bool): usize {
  return make<Hosted, Numbered>(setup, byHand);
}
