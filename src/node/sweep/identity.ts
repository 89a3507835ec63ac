import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { option } from "../../errors/option.js";
import type { Trace } from "../../workload/trace.js";
import { cachenetVersion } from "../version.js";
import type { SweepJob } from "./job.js";

/** Everything that decides a sweep's rows, part by part, and how a message says that a part has changed. */
const CHANGES = {
  cachenet: "another version of cachenet",
  scenario: "another scenario text",
  set: `other ${option("set")} values`,
  axes: `other ${option("vary")} values`,
  engine: "another engine",
  settings: "other options of the engine",
  topologies: "another topology",
  traces: "another trace",
  policies: "another policy module",
} as const;

export type Identity = Readonly<Record<keyof typeof CHANGES, string>>;

/** Bytes. A hash takes less than 2 GiB at a time. */
const PIECE = 2 ** 30;

export function identityOf({ scenario, set, grid, engine, topologies, traces, code }: SweepJob): Identity {
  return {
    cachenet: cachenetVersion(),
    scenario: digest([scenario]),
    set: digest(set),
    axes: digest([JSON.stringify(grid)]),
    engine: engine.name,
    settings: JSON.stringify(engine.settings),
    topologies: digest([...topologies.values()].map(({ routers, links }) => JSON.stringify([routers, links]))),
    traces: digest([...traces.values()].flatMap(contentOf)),
    policies: digest((code?.modules ?? []).map((path) => readFileSync(path))),
  };
}

/** How `theirs` differs from `ours`, in words. */
export function differences(ours: Identity, theirs: Readonly<Record<string, unknown>>): string[] {
  const parts = Object.keys(CHANGES) as (keyof Identity)[];
  return parts.filter((part) => ours[part] !== theirs[part]).map((part) => CHANGES[part]);
}

/** SHA-256, in hexadecimal. */
export function digest(parts: readonly (string | ArrayBufferView)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) {
    const { buffer, byteOffset, byteLength } = typeof part === "string" ? Buffer.from(part) : part;
    hash.update(`${byteLength}:`);
    for (let at = 0; at < byteLength; at += PIECE) {
      hash.update(new Uint8Array(buffer, byteOffset + at, Math.min(PIECE, byteLength - at)));
    }
  }
  return hash.digest("hex");
}

/** Lifetimes and sites count only where there are any, so that a trace without them keeps the digest in its journals. */
function contentOf({
  object,
  time,
  size,
  client,
  names,
  warnings,
  ttl,
  site,
  sites,
}: Trace): (string | ArrayBufferView)[] {
  const usual = [object, time ?? "", size ?? "", client ?? "", names.bytes, names.offsets, JSON.stringify(warnings)];
  return [...usual, ...(ttl ? [ttl] : []), ...(site ? [site, JSON.stringify(sites)] : [])];
}
