import { InputError } from "../errors/input-error.js";
import { code, type Exports } from "./built/engine.js";
import { type Imports, Instance } from "./instance.js";
import type { CacheVerb } from "./terms.js";

/** An eviction policy that runs in the host, as the kernel calls it. Slots are known by address and by number. */
export interface EvictionHost {
  /** Starts the policy anew, and returns its `Hook`s. */
  start(): number;
  hit(number: number, object: number, size: number, time: number, next: number): void;
  miss(object: number, size: number, time: number, next: number): void;
  admits(object: number, size: number, time: number, next: number): boolean;
  /** Returns the slot's number. */
  insert(address: number, object: number, size: number, time: number, next: number): number;
  /** Returns the victim's address. */
  evict(object: number, size: number, time: number, next: number): number;
  remove(number: number, object: number): void;
}

export interface AdmissionHost {
  start(): void;
  observe(object: number, size: number, bytes: number, time: number): void;
  admits(object: number, size: number, bytes: number, time: number): boolean;
}

/** What a running network asks of the host. A packet is known by its address. */
export interface NetworkHost {
  findRoutes(destination: number): void;
  asks(packet: number, object: number, time: number, router: number, consumer: number, hops: number): boolean;
  next(packet: number, object: number, time: number, router: number, consumer: number, hops: number): number;
  keeps(
    packet: number,
    object: number,
    time: number,
    caches: number,
    length: number,
    position: number,
    consumer: number,
    source: number,
    upstream: number,
    copies: number,
  ): boolean;
}

/** Whom the kernel calls back. The lists are by the number that a cache was given when it was made. */
class Hosts {
  readonly parameters: Readonly<Record<string, number | boolean>>[] = [];
  readonly evictions: EvictionHost[] = [];
  readonly admissions: AdmissionHost[] = [];
  /** For each cache that lives in another instance: passes on the request at an address. */
  readonly annexed: ((verb: CacheVerb, request: number) => number)[] = [];
  network!: NetworkHost;
  /** During a purge. */
  isPurged: (object: number) => boolean = () => false;
  /** The text at an address in the kernel. */
  textAt!: (address: number) => string;
}

/** An instance of kernel/modules/engine.ts: room for any number of caches, and for one network. */
export class Kernel extends Instance<Exports> {
  readonly hosts: Hosts;
  private allWords = new Int32Array(0);
  private readonly texts = new Map<number, string>();

  constructor() {
    const hosts = new Hosts();
    super(code, importsFor(hosts), tooLarge);
    this.hosts = hosts;
    hosts.textAt = (address) => this.textAt(address);
  }

  /** All of its memory. Unlike `view`, this costs next to nothing. */
  get words(): Int32Array {
    // Growing the memory empties the old array.
    if (this.allWords.length === 0) this.allWords = new Int32Array(this.exports.memory.buffer);
    return this.allWords;
  }

  /** Copies whole words from another instance. */
  copyFrom(other: Kernel, from: number, to: number, bytes: number): void {
    const [source, target] = [other.words, this.words];
    for (let word = 0; 4 * word < bytes; word++) target[(to >>> 2) + word] = source[(from >>> 2) + word];
  }

  /** Copies a typed array into the kernel for good, and returns its address. */
  store(values: Int32Array | Float64Array): number {
    const address = this.allocate(values.byteLength);
    this.view(Uint8Array, address, values.byteLength).set(
      new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
    );
    return address;
  }

  /** The address of zeroed memory. */
  allocate(bytes: number): number {
    return this.exports.allocate(BigInt(bytes));
  }

  /** A constant string of the kernel's: UTF-16, after its length in bytes. */
  private textAt(address: number): string {
    let text = this.texts.get(address);
    if (text === undefined) {
      const [bytes] = this.view(Uint32Array, address - 4, 1);
      text = String.fromCharCode(...this.view(Uint16Array, address, bytes / 2));
      this.texts.set(address, text);
    }
    return text;
  }
}

function tooLarge(): Error {
  return new InputError(
    "one cache, or the routers and the requests in flight together, would take over 4 GiB, the limit. " +
      "Use smaller caches or fewer routers, or a lower rate.",
  );
}

/** Each import has a function of its own that names its arguments, which the compiler can then inline. */
function importsFor(hosts: Hosts): Imports {
  const { parameters, evictions, admissions, annexed } = hosts;
  type ById<Host> = {
    [Method in keyof Host]: Host[Method] extends (...rest: infer Rest) => infer Answer
      ? (id: number, ...rest: Rest) => Answer
      : never;
  };
  const hosted: ById<EvictionHost> = {
    start: (id) => evictions[id].start(),
    hit: (id, number, object, size, time, next) => evictions[id].hit(number, object, size, time, next),
    miss: (id, object, size, time, next) => evictions[id].miss(object, size, time, next),
    admits: (id, object, size, time, next) => evictions[id].admits(object, size, time, next),
    insert: (id, slot, object, size, time, next) => evictions[id].insert(slot, object, size, time, next),
    evict: (id, object, size, time, next) => evictions[id].evict(object, size, time, next),
    remove: (id, number, object) => evictions[id].remove(number, object),
  };
  const admission: ById<AdmissionHost> = {
    start: (id) => admissions[id].start(),
    observe: (id, object, size, bytes, time) => admissions[id].observe(object, size, bytes, time),
    admits: (id, object, size, bytes, time) => admissions[id].admits(object, size, bytes, time),
  };
  const { findRoutes, asks, next, keeps }: NetworkHost = {
    findRoutes: (destination) => hosts.network.findRoutes(destination),
    asks: (...interest) => hosts.network.asks(...interest),
    next: (...interest) => hosts.network.next(...interest),
    keeps: (...data) => hosts.network.keeps(...data),
  };
  return {
    hosted,
    admission,
    setup: { parameter: (id: number, name: number) => Number(parameters[id][hosts.textAt(name)]) },
    "policy-cache": { isPurged: (object: number) => hosts.isPurged(object) },
    annex: { forward: (id: number, verb: CacheVerb, request: number) => annexed[id](verb, request) },
    topology: { findRoutes },
    placement: { keeps },
    "hosted-strategy": { asks, next },
  };
}
