import {
  type Chart,
  checkPolicy,
  describeTrace,
  InputError,
  isInputError,
  type PrefixSummary,
  type ProgressListener,
  parseColumns,
  type ReplayOptions,
  type ReplayProgress,
  type ReplayResult,
  readTrace,
  replay,
  replayReport,
  type SyntheticWorkload,
  splitSizes,
  syntheticStream,
  type TraceOptions,
  type TraceStream,
  traceReport,
} from "../../src/index.js";
import { withBestMarked } from "./best-policy.js";
import { sourceOf } from "./files.js";
import { loadPolicy, type PolicyCode } from "./own-policy.js";
import { type Sheet, sheetOf } from "./sheet.js";

/** Logs with the options for reading them, or the synthetic workload. */
export type Source =
  | (Omit<TraceOptions, "columns" | "key"> & {
      readonly logs: readonly File[];
      readonly columns?: string;
      readonly key?: string;
    })
  | { readonly synthetic: Partial<SyntheticWorkload> & { readonly requests: number } };

/** The texts are as the user typed them. */
interface ReplayInput {
  readonly source: Source;
  readonly policies: readonly string[];
  /** More policies, with their parameters. */
  readonly others: string;
  readonly sizes: string;
  readonly warmup: string;
  readonly own?: PolicyCode;
}

interface ReplayOutput {
  readonly policies: readonly string[];
  readonly sizes: readonly string[];
  readonly sheet: Sheet;
  /** By size. */
  readonly timelines: readonly (Chart | undefined)[];
  readonly hitRatios: readonly { readonly policy: string; readonly size: string; readonly value: number }[];
}

export async function replayJob(input: ReplayInput, show: ProgressListener): Promise<ReplayOutput> {
  const { source, own } = input;
  const builtIn = [...input.policies, ...input.others.split(",").map((item) => item.trim())].filter(Boolean);
  const policies = own ? [...builtIn, own.name] : builtIn;
  const sizes = await inField("sizes", async () => {
    const typed = input.sizes.replace(/^[\s,]+|,(?=\s*(,|$))/g, "");
    if (typed === "") throw new InputError("Give at least one size, such as 1k, 64MiB or 10%.");
    const items = splitSizes(typed);
    await checked({ sizes: items });
    return items;
  });
  const warmup = input.warmup || undefined;
  await inField("warmup", () => checked({ warmup }));
  await inField("policies", async () => {
    if (policies.length === 0) throw new InputError("Choose at least one policy.");
    if (builtIn.length > 0) await checked({ policies: builtIn });
  });

  const { stream, onProgress } = await open(source, show);
  const result = await replay(stream, {
    policies,
    sizes,
    warmup,
    own: own && [await loadPolicy(own)],
    timeline: true,
    onProgress,
  });
  const results = result.results.map(({ timeline, ...row }) => row);
  const { sections, ...sheet } = sheetOf(replayReport({ ...result, results }, ""));
  return {
    policies,
    sizes,
    sheet: {
      ...sheet,
      sections: sections.map((section) => (section.kind === "table" ? withBestMarked(section) : section)),
    },
    timelines: sizes.map((_, size) => timelineChart(result, size, sizes.length)),
    hitRatios: results.map(({ policy, hitRatio: value }, at) => ({ policy, size: sizes[at % sizes.length], value })),
  };
}

/** Places whatever `read` refuses at the option, so that the page can show it by that field. */
async function inField<T>(option: string, read: () => Promise<T>): Promise<T> {
  return read().catch((error) => {
    throw isInputError(error) ? new InputError(error.reason, { option }) : error;
  });
}

/** A replay checks its options before anything else. This one is given up as soon as it has. */
async function checked(options: ReplayOptions): Promise<void> {
  const signal = AbortSignal.abort();
  await replay(syntheticStream({ requests: 1 }), { ...options, signal }).catch((error) => {
    if (error !== signal.reason) throw error;
  });
}

/** The report of one size alone ends with its chart over time, if the trace is long enough to have one. */
function timelineChart(result: ReplayResult, size: number, sizes: number): Chart | undefined {
  const results = result.results.filter((_, position) => position % sizes === size);
  const last = replayReport({ ...result, results }, "").sections.at(-1);
  return last?.kind === "chart" && last.series[0].mark === "line" ? last : undefined;
}

export async function describeJob(
  source: Source,
  show: ProgressListener,
): Promise<{ sheet: Sheet; requests: number; prefixes: readonly PrefixSummary[] }> {
  const { stream, onProgress } = await open(source, show);
  const { prefixes, ...trace } = await describeTrace(stream, { onProgress });
  // The page draws the prefixes as a tree, so the report need not list them.
  return { sheet: sheetOf(traceReport({ ...trace, prefixes: [] }, "")), requests: trace.requests, prefixes };
}

/** Throws at the policy's first breach of the contract. */
export async function checkJob(own: PolicyCode): Promise<"passed"> {
  checkPolicy(await loadPolicy(own));
  return "passed";
}

async function open(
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
