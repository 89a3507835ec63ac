import { compile } from "../network/compile.js";
import type { Network } from "../network/network.js";
import { formatQuantity } from "../report/quantity.js";
import { parseScenario } from "../scenario/parse-scenario.js";
import type { ScenarioInput } from "../scenario/scenario-input.js";
import { collectTrace } from "../workload/collect-trace.js";
import type { Trace, TraceChunk } from "../workload/trace.js";
import type { PaperTrace } from "./paper.js";

/** The start of a trace, in memory, for figures that simulate it many times. */
export interface HeldTrace {
  /** Without times in the log, it has one request a second. */
  readonly trace: Trace & { readonly time: Float64Array };
  readonly description: string;
  /** From its first request to its last. */
  readonly seconds: number;
}

/** Keeps the objects, times and clients of at most `most` requests. Objects are of one size, and never expire. */
export async function holdStart(source: PaperTrace, most: number): Promise<HeldTrace> {
  const stream = source.open();
  const chunks: TraceChunk[] = [];
  let [requests, isCut] = [0, false];
  for await (const chunk of stream) {
    const length = Math.min(chunk.length, most - requests);
    const [object, client] = [chunk.object, chunk.client].map((column) => column.slice(0, length));
    chunks.push({ length, object, client, time: chunk.time.slice(0, length), size: new Float64Array(length) });
    requests += length;
    isCut = length < chunk.length;
    if (isCut) break;
  }
  // The reader may have seen further objects and clients, which are numbered in the order of their first request.
  const countOf = (column: "object" | "client"): number =>
    1 + chunks.reduce((highest, chunk) => chunk[column].reduce((a, b) => Math.max(a, b), highest), -1);
  const { facts } = stream;
  const held = await collectTrace({
    facts: {
      ...{ format: facts.format, hasSizes: false, hasTimes: facts.hasTimes, skipped: [], warnings: [] },
      ...{ requests, objects: countOf("object"), clients: Math.min(facts.clients, countOf("client")) },
      largestSize: () => 0,
      nameOf: (object) => facts.nameOf(object),
    },
    async *[Symbol.asyncIterator]() {
      yield* chunks;
    },
  });
  const logged = held.time?.at(-1) ? held.time : undefined;
  const time = logged ?? Float64Array.from(held.object, (_, request) => request);
  const [asked, objects] = [requests, held.objects].map((count) => formatQuantity(count, "count"));
  return {
    trace: { ...held, time },
    description: `${source.name}: ${isCut ? "the first " : ""}${asked} requests for ${objects} objects${logged ? "" : ", taken as one a second"}`,
    seconds: time[requests - 1] || 1,
  };
}

/** A network whose demand is `trace`. Its clients, or else its requests, are dealt out to the edge routers. */
export function networkUnder(trace: Trace, scenario: Omit<ScenarioInput, "demand">): Network {
  return compile(parseScenario({ ...scenario, demand: { trace: "held" } }), { trace });
}
