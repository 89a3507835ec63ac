import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { isInputError, messageOf, type Place } from "../errors/input-error.js";
import { type Job, type JobOutcome, LocalRunner, type ObjectFacts } from "../replay/runner.js";
import { withRoom } from "../structures/grow.js";
import type { Batch } from "../workload/batch.js";
import { type PackedNames, unpackName } from "../workload/trace.js";
import { loadModules, type NamedModule } from "./own-policies.js";

export interface WorkerSetup {
  readonly jobs: readonly Job[];
  readonly modules: readonly NamedModule[];
}

/** A batch comes with the names of the objects that are new in it. After the last come each object's largest size. */
export type Order = { readonly batch: Batch; readonly names?: PackedNames } | { readonly largestSizes: Float64Array };

/** One for each order. */
export interface Reply {
  readonly outcomes?: JobOutcome[];
  readonly failure?: { readonly reason: string; readonly place?: Place };
}

/** This thread's copy of what the reader has learned of objects. */
class ForwardedFacts implements ObjectFacts {
  largestSizes: Float64Array = new Float64Array(0);
  private names = { bytes: new Uint8Array(0), offsets: new Float64Array(1) };
  private named = 0;

  addNames({ bytes, offsets }: PackedNames): void {
    const start = this.names.offsets[this.named];
    this.names = {
      bytes: withRoom(this.names.bytes, start + bytes.length),
      offsets: withRoom(this.names.offsets, this.named + offsets.length),
    };
    this.names.bytes.set(bytes, start);
    for (const end of offsets.subarray(1)) this.names.offsets[++this.named] = start + end;
  }

  nameOf(object: number): string {
    return unpackName(this.names, object);
  }

  largestSize(object: number): number {
    return this.largestSizes[object];
  }
}

const port = parentPort as MessagePort;
const { jobs, modules } = workerData as WorkerSetup;
const facts = new ForwardedFacts();
let runner: LocalRunner | undefined;

function obey(order: Order): Reply {
  runner ??= new LocalRunner(jobs, own, facts);
  if ("largestSizes" in order) {
    facts.largestSizes = order.largestSizes;
    return { outcomes: runner.finish() };
  }
  if (order.names !== undefined) facts.addNames(order.names);
  runner.serve(order.batch);
  return {};
}

const own = await loadModules(modules);
port.on("message", (order: Order) => {
  try {
    port.postMessage(obey(order));
  } catch (error) {
    // An error loses its class between threads, so a place marks one as the user's.
    const failure = isInputError(error) ? { reason: error.reason, place: error.place } : { reason: messageOf(error) };
    port.postMessage({ failure });
  }
});
