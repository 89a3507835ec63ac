import {
  type Chart,
  checkPolicy,
  describeTrace,
  InputError,
  type PrefixSummary,
  type ProgressListener,
  type ReplayOptions,
  type ReplayResult,
  replay,
  replayReport,
  splitSizes,
  syntheticStream,
  type TraceFacts,
  traceReport,
} from "../../src/index.js";
import { withBestMarked } from "./best-policy.js";
import { inField } from "./fault.js";
import { loadPolicy, type PolicyCode } from "./own-policy.js";
import { type Sheet, sheetOf } from "./sheet.js";
import { openSource, type Source } from "./source.js";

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

  const { stream, onProgress } = await openSource(source, show);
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
  const last = replayReport({ ...result, results, witness: undefined }, "").sections.at(-1);
  return last?.kind === "chart" && last.series[0].mark === "line" ? last : undefined;
}

interface Description
  extends Pick<TraceFacts, "format" | "requests" | "objects" | "logged" | "sites" | "unusedSiteColumn"> {
  readonly skipped: number;
  readonly isProfile: boolean;
  readonly prefixes: readonly PrefixSummary[];
  /** What shows how the log was understood, and the rest of the report. */
  readonly reading: Sheet["sections"];
  readonly sheet: Sheet;
}

export async function describeJob(source: Source, show: ProgressListener): Promise<Description> {
  const { stream, onProgress } = await openSource(source, show);
  const { prefixes, ...trace } = await describeTrace(stream, { onProgress });
  // The page draws the prefixes as a tree, so the report need not list them.
  const whole = sheetOf(traceReport({ ...trace, prefixes: [] }, ""));
  const sheet = sheetOf(traceReport({ ...trace, prefixes: [], firstRequests: [], columns: undefined }, ""));
  const rest = new Set(sheet.sections.map((section) => JSON.stringify(section)));
  const reading = whole.sections.filter((section) => !rest.has(JSON.stringify(section)));
  const profile = await stream.profile?.();
  const { sites, unusedSiteColumn } = profile ?? stream.facts;
  const { format, requests, objects, skipped, logged } = trace;
  const isProfile = profile !== undefined;
  return { format, requests, objects, skipped, logged, sites, unusedSiteColumn, isProfile, prefixes, reading, sheet };
}

/** Throws at the policy's first breach of the contract. */
export async function checkJob(own: PolicyCode): Promise<"passed"> {
  checkPolicy(await loadPolicy(own));
  return "passed";
}
