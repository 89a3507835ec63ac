import type { Kernel } from "../kernel/kernel.js";
import { AdmissionKind } from "../kernel/terms.js";
import type { AdmissionDefinition } from "./admission/admission.js";
import { HostedAdmission } from "./admission/hosted.js";
import { tinyLfuFilter } from "./admission/tinylfu.js";
import { type CacheLayout, setUpCache } from "./cache-setup.js";
import { HostedEviction } from "./eviction/hosted.js";
import { kernelExportOf } from "./eviction/in-kernel.js";
import type { CacheContext, CacheRequest, EvictionDefinition } from "./eviction/policy.js";

export interface CacheSpec extends CacheLayout {
  readonly policy: EvictionDefinition;
  readonly context: CacheContext;
  /** With its own parameters and random numbers. Without one, every object is admitted. */
  readonly admission?: { readonly definition: AdmissionDefinition; readonly context: CacheContext };
}

/** The host's handle on one cache in the kernel. Replay, the simulator and the conformance check all make theirs here. */
export class Cache {
  readonly address: number;
  private readonly hosted: HostedEviction | undefined;

  constructor(
    readonly kernel: Kernel,
    spec: CacheSpec,
  ) {
    const { policy, context, admission } = spec;
    const kind = admissionKind(admission?.definition);
    const native = kernelExportOf(policy);
    const { id, setup } = setUpCache(kernel, context, spec, { admission: kind, drawsSeed: native !== undefined });
    if (admission && kind === AdmissionKind.hosted) {
      kernel.hosts.admissions[id] = new HostedAdmission(admission.definition, admission.context);
    }
    if (native === undefined) {
      this.hosted = new HostedEviction(policy, context);
      kernel.hosts.evictions[id] = this.hosted;
    }
    this.address = kernel.exports[native ?? "hostedPolicy"](setup, false);
  }

  /** Objects held. */
  get count(): number {
    return this.kernel.exports.objectsIn(this.address);
  }

  /** Room taken, in the unit of the capacity. */
  get used(): number {
    return this.kernel.exports.roomUsedIn(this.address);
  }

  get hasEvicted(): boolean {
    return this.kernel.exports.hasEvicted(this.address) === 1;
  }

  /** One request, for whoever is in no hurry: engines hand the kernel whole blocks. True for a hit. */
  lookUp({ object, size, time, next }: CacheRequest): boolean {
    this.kernel.exports.handRequest(object, size, time, next);
    return this.kernel.exports.handLookUp(this.address) === 1;
  }

  /** Likewise, one object that has arrived. False if it is left out. */
  fill({ object, size, time, next }: CacheRequest): boolean {
    this.kernel.exports.handRequest(object, size, time, next);
    return this.kernel.exports.handFill(this.address) === 1;
  }

  purge(isPurged: (object: number) => boolean): void {
    this.kernel.hosts.isPurged = isPurged;
    this.kernel.exports.purge(this.address);
  }

  /** Empties it, and starts its policies anew. */
  restart(): void {
    this.kernel.exports.restart(this.address);
  }

  /** Hands a neighbour's message to the policy. False if that takes none. */
  receive(message: unknown, from: number): boolean {
    return this.hosted?.receive(message, from) ?? false;
  }

  statistics(): Record<string, number> | undefined {
    return this.hosted?.statistics();
  }
}

function admissionKind(definition: AdmissionDefinition | undefined): AdmissionKind {
  if (definition === tinyLfuFilter) return AdmissionKind.frequencyFilter;
  return definition?.create === undefined ? AdmissionKind.all : AdmissionKind.hosted;
}
