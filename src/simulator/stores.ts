import { Kernel } from "../kernel/kernel.js";
import type { CacheVerb } from "../kernel/terms.js";
import type { Random } from "../math/random.js";
import { sum } from "../math/statistics.js";
import { sampleOf } from "../network/demand.js";
import { expires } from "../network/features.js";
import type { Network } from "../network/network.js";
import { Cache } from "../policies/cache.js";
import { kernelExportOf } from "../policies/eviction/in-kernel.js";
import { lru } from "../policies/eviction/lru.js";
import type { Definitions } from "../policies/own/definitions.js";
import { resolveParameters } from "../policies/parameters.js";
import { forSample } from "../policies/weights.js";
import { grainOf } from "../workload/sampling.js";
import type { CachePlace, MemoryLayout } from "./layout.js";

/** What the caches of a run get from it. */
export interface StoreSurroundings {
  nameOf(object: number): string;
  neighboursOf(router: number): number[];
  /** A stream of random numbers for each list of numbers. */
  randomFor(...numbers: number[]): Random;
}

/** The caches of all routers, in the run's own instance of the kernel and, if that is too small, in annexes. */
export class Stores {
  /** By router, and within one by server and then by part. */
  private readonly caches: Cache[][] = [];
  private readonly kernels: Kernel[];
  private readonly parts: number;
  private readonly isInBytes: boolean;
  /** What policies have sent to their neighbours so far. */
  bytesShared = 0;

  constructor(
    kernel: Kernel,
    network: Network,
    definitions: Definitions,
    layout: MemoryLayout,
    run: StoreSurroundings,
  ) {
    const { unit, policy, admission, balance } = network.caches;
    const { nameOf } = run;
    const parameters = resolveParameters(definitions.policy, policy.parameters);
    const admissionParameters = resolveParameters(definitions.admission, admission?.parameters ?? {});
    const expiring = expires(network);
    const sample = sampleOf(network);
    const grain = sample && grainOf(sample, unit === "bytes");
    this.kernels = [kernel];
    this.parts = layout.parts;
    this.isInBytes = unit === "bytes";

    const create = ({ capacity, instance, objects, expected }: CachePlace, router: number, number: number): Cache => {
      this.kernels[instance] ??= new Kernel();
      const seeds = [router, number];
      const context = { capacity, unit, maxObjects: Infinity, nameOf, parameters, random: run.randomFor(...seeds) };
      const send = (message: unknown, bytes: number): void =>
        this.deliver(message, bytes, router, number % this.parts, run.neighboursOf(router));
      // A router that stores nothing needs a cache all the same, to know what is pending.
      if (capacity === 0) return new Cache(this.kernels[instance], { policy: lru, context, objects, expected });
      const admissionContext = { ...context, parameters: admissionParameters, random: run.randomFor(...seeds, 1) };
      const spec = {
        policy: definitions.policy,
        context: { ...context, neighbours: { send } },
        admission: { definition: definitions.admission, context: admissionContext },
        expiring,
        objects,
        expected,
      };
      return new Cache(this.kernels[instance], grain === undefined ? spec : forSample(spec, grain));
    };

    this.caches = layout.caches.map((places, router) => {
      const caches = places.map((place, number) => create(place, router, number));
      const addresses = caches.map((cache, number) => addressIn(kernel, cache, places[number].capacity));
      const { nodes = 1 } = network.routers[router];
      if (caches.length === 1) kernel.exports.setCache(router, addresses[0]);
      else
        kernel.exports.setPool(
          router,
          kernel.store(Int32Array.from(addresses)),
          nodes,
          this.parts,
          balance === "random",
        );
      return caches;
    });
    if (layout.interleaves) {
      const all = Int32Array.from(this.caches.flat(), ({ address }) => address);
      kernel.exports.interleaveIndexes(kernel.store(all), all.length, layout.caches[0][0].objects);
    }
    const isLru = kernelExportOf(definitions.policy) === "lruPolicy";
    if (isLru && layout.isPlain && network.pit.aggregation && this.kernels.length === 1)
      kernel.exports.expectPlainLru();
  }

  /**
   * Gives a count of the objects that have gone into empty room since this call. A cache of bytes that has evicted is full,
   * and is left out: how many objects it holds then only wanders with their sizes.
   */
  watchFilling(): () => number {
    const filling = this.caches.flat().filter(({ hasEvicted }) => !(hasEvicted && this.isInBytes));
    const before = objectsIn(filling);
    return () => objectsIn(filling) - before;
  }

  get hasEvicted(): boolean {
    return this.caches.some((caches) => caches.some(({ hasEvicted }) => hasEvicted));
  }

  /** For each router, the room taken. */
  used(): Float64Array {
    return Float64Array.from(this.caches, (caches) => sum(caches.map(({ used }) => used)));
  }

  /** Empties a router's caches, or those of one of its servers. */
  restart(router: number, server?: number): void {
    for (const [number, cache] of this.caches[router].entries()) {
      if (server === undefined || server === Math.floor(number / this.parts)) cache.restart();
    }
  }

  /** Returns how many copies there were. */
  purge(isPurged: (object: number) => boolean): number {
    const all = this.caches.flat();
    const before = objectsIn(all);
    for (const cache of all) cache.purge(isPurged);
    return before - objectsIn(all);
  }

  /** Hands a message to the same part of every server of `routers`. While caches are being made, there are none. */
  private deliver(message: unknown, bytes: number, from: number, part: number, routers: readonly number[]): void {
    if (!(Number.isFinite(bytes) && bytes >= 0)) {
      throw new RangeError(`send() takes a message and its size in bytes, and ${bytes} is no size.`);
    }
    for (const router of new Set(routers)) {
      const caches = this.caches[router] ?? [];
      for (let number = part; number < caches.length; number += this.parts) {
        if (caches[number].receive(message, from)) this.bytesShared += bytes;
      }
    }
  }
}

/** The address by which `kernel` reaches a cache: its own, or that of a stand-in for one in an annex. */
function addressIn(kernel: Kernel, cache: Cache, capacity: number): number {
  const annex = cache.kernel;
  if (annex === kernel) return cache.address;
  const bytes = kernel.exports.requestBytes();
  const inbox = annex.exports.annexRequest();
  const forward = (verb: CacheVerb, request: number): number => {
    annex.copyFrom(kernel, request, inbox, bytes);
    const answer = annex.exports.perform(cache.address, verb);
    kernel.copyFrom(annex, inbox, request, bytes);
    return answer;
  };
  return kernel.exports.annexedCache(kernel.hosts.annexed.push(forward) - 1, capacity);
}

function objectsIn(caches: readonly Cache[]): number {
  return sum(caches.map(({ count }) => count));
}
