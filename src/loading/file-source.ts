import type { DecompressOptions } from "../formats/decompress.js";
import type { TraceOptions, TraceSource } from "../formats/trace/options.js";
import type { TraceStream } from "../workload/trace.js";

/** Where the files that a scenario names come from: a disk, a page's dropped files, a server. */
export interface FileSource extends Pick<DecompressOptions, "gunzip"> {
  /** The file at `path`, as the scenario writes that. Throws an `InputError` if there is none. */
  open(path: string): TraceSource;
  /** A quicker way to read logs than `readTrace` on what `open` gives, if the source has one. */
  openTrace?(paths: readonly string[], options: TraceOptions): TraceStream | Promise<TraceStream>;
}
