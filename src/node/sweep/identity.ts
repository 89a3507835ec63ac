import { statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { findEngine } from "../../engines/registry.js";
import { option } from "../../errors/option.js";
import type { Topology } from "../../network/topology.js";
import { isRecord, parseJson } from "../../structures/shape.js";
import { columnsIn } from "../../workload/columns.js";
import type { Trace } from "../../workload/trace.js";
import { cachenetVersion } from "../version.js";
import { type Digestible, digest, digestOfFile, digestsAfter } from "./digest.js";
import type { SweepJob } from "./job.js";
import type { PreparedSweep } from "./prepare.js";

/** All that the user gives a sweep, part by part, and how a message says that a part has changed. */
const CHANGES = {
  scenario: "another scenario text",
  set: `other ${option("set")} values`,
  axes: `other ${option("vary")} values or cases`,
  engine: "another engine",
  settings: "other options of the engine",
  topologyFiles: "another topology",
  logFiles: "another trace",
  policies: "another policy module",
} as const;

type IdentityPart = keyof typeof CHANGES;

/** What a journal knows of the sweep that wrote it. */
export interface EarlierSweep {
  readonly identity: Readonly<Record<string, unknown>>;
  /** Those of its first finished point. */
  readonly warnings: readonly string[];
  /** When it started, in milliseconds since 1970; 0 if the file system does not tell. */
  readonly began: number;
}

/** Milliseconds. No sweep starts its journal sooner than this after its files were written. */
const START_UP = 50;

/**
 * Tells one sweep from another. It is made of the user's own texts and bytes, never of what cachenet makes of them, so
 * that a later release, with more keys or a mended reader, still knows the sweep.
 */
export class SweepIdentity {
  private constructor(
    /** What a journal stores. The release is no part of the comparison. */
    readonly parts: Readonly<Record<IdentityPart | "cachenet", string>>,
    private readonly sweep: PreparedSweep,
  ) {}

  static async of(sweep: PreparedSweep): Promise<SweepIdentity> {
    const { scenario, set, grid, engine, topologies, traces, code } = sweep.job;
    const parts = {
      cachenet: cachenetVersion(),
      scenario: digest([scenario]),
      set: digest(set),
      axes: digest([JSON.stringify(grid)]),
      engine: engine.name,
      settings: JSON.stringify(engine.settings),
      topologyFiles: await digestOfFiles(sweep.topologyPaths, () => [...topologies.values()].map(graphOf)),
      logFiles: await digestOfFiles(sweep.logPaths, () => [...traces.values()].flatMap(requestsOf)),
      policies: digest(await Promise.all((code?.modules ?? []).map((path) => readFile(path)))),
    };
    return new SweepIdentity(parts, sweep);
  }

  /** How the earlier sweep differs from this one, in words. */
  differencesFrom(earlier: EarlierSweep): string[] {
    const parts = Object.keys(CHANGES) as IdentityPart[];
    return parts.filter((part) => !this.agrees(part, earlier)).map((part) => CHANGES[part]);
  }

  private agrees(part: IdentityPart, earlier: EarlierSweep): boolean {
    const { identity, warnings, began } = earlier;
    const { job, topologyPaths, logPaths } = this.sweep;
    if (identity[part] === this.parts[part]) return true;
    if (part === "settings") return hasSettings(job, identity.settings);
    if (part in identity) return false;
    // Release 0.1.0 stored digests of what it had read. Where a reader has changed since, only the files' age can tell.
    if (part === "topologyFiles") {
      return (
        identity.topologies === digest([...job.topologies.values()].map(graphOf)) || areOlder(topologyPaths, began)
      );
    }
    return part === "logFiles" && (hasTraces(job, identity.traces, warnings) || areOlder(logPaths, began));
  }
}

/** A pipe cannot be read again, so the `content` that was read from it stands in. */
async function digestOfFiles(paths: readonly string[], content: () => Digestible[]): Promise<string> {
  return digest(paths.every(isFile) ? await Promise.all(paths.map(digestOfFile)) : content());
}

function graphOf({ routers, links }: Topology): string {
  return JSON.stringify([routers, links]);
}

function requestsOf(trace: Trace): Digestible[] {
  return [...columnsIn(trace).flat(), trace.names.bytes, trace.names.offsets];
}

/** A setting that an earlier release did not have counts as its default. */
function hasSettings({ engine }: SweepJob, stored: unknown): boolean {
  const settings = parseJson(String(stored));
  const sorted = (record: object): string =>
    JSON.stringify(
      Object.entries(record)
        .flatMap((entry) => (entry[1] === undefined ? [] : [entry]))
        .sort(),
    );
  return isRecord(settings) && sorted({ ...findEngine(engine.name).defaults, ...settings }) === sorted(engine.settings);
}

/** In 0.1.0 a trace's digest took in its warnings, in that release's words. They are a run of those of any point. */
function hasTraces({ traces }: SweepJob, stored: unknown, warnings: readonly string[]): boolean {
  const contents = [...traces.values()].map(({ object, time, size, client, names }) => [
    ...[object, time ?? "", size ?? "", client ?? ""],
    ...[names.bytes, names.offsets],
  ]);
  if (contents.length !== 1) return stored === digest(contents.flatMap((content) => [...content, "[]"]));
  const digestWith = digestsAfter(contents[0]);
  const runs = warnings.flatMap((_, from) =>
    warnings.slice(from).map((_, more) => warnings.slice(from, from + more + 1)),
  );
  return [[], ...runs].some((run) => stored === digestWith([JSON.stringify(run)]));
}

/** Whether there are files, and none has been written, moved or replaced since `time`. */
function areOlder(paths: readonly string[], time: number): boolean {
  return paths.length > 0 && paths.every((path) => isFile(path) && statSync(path).ctimeMs + START_UP < time);
}

function isFile(path: string): boolean {
  return path !== "-" && statSync(path).isFile();
}
