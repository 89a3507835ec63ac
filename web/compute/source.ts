import {
  type ProgressListener,
  parseColumns,
  type ReplayProgress,
  readTrace,
  type SyntheticWorkload,
  syntheticStream,
  type TraceOptions,
  type TraceStream,
} from "../../src/index.js";
import { inField } from "./fault.js";
import { sourceOf } from "./files.js";

/** Logs, or a profile, with the options for reading them. */
export interface LogSource extends Omit<TraceOptions, "columns" | "key"> {
  readonly logs: readonly File[];
  readonly columns?: string;
  readonly key?: string;
}

export type Source = LogSource | { readonly synthetic: Partial<SyntheticWorkload> & { readonly requests: number } };

/** The source's requests, and a listener that tells `show` how far whatever takes them has come. */
export async function openSource(
  source: Source,
  show: ProgressListener,
): Promise<{ stream: TraceStream; onProgress(at: ReplayProgress): void }> {
  if ("synthetic" in source) {
    const total = source.synthetic.requests;
    return { stream: syntheticStream(source.synthetic), onProgress: ({ stage, done }) => show({ stage, done, total }) };
  }
  // Until a log has ended, only its bytes tell how far it has come.
  const reading = { stage: "reading", done: 0, total: source.logs.reduce((sum, { size }) => sum + size, 0) };
  const onRead = (bytes: number): void => {
    reading.done += bytes;
    show(reading);
  };
  const sources = source.logs.map((log) => sourceOf(log, onRead));
  const columns = await inField("columns", async () => (source.columns ? parseColumns(source.columns) : undefined));
  return {
    stream: readTrace(sources, { ...source, columns }),
    onProgress: ({ stage, done, total }) => total !== undefined && show({ stage, done, total }),
  };
}
