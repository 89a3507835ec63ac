import type { ReplayOptions } from "../../replay/options.js";
import { replay } from "../../replay/replay.js";
import type { CacheResult } from "../../replay/result.js";
import { formatQuantity } from "../../report/quantity.js";
import { syntheticStream } from "../../workload/synthetic.js";
import type { SyntheticWorkload } from "../../workload/synthetic-parameters.js";
import type { TraceSummary } from "../../workload/trace-summary.js";
import type { Context, PaperTrace } from "../paper.js";

/** Policies by their names in the charts. */
export const POLICIES = { PPP: "ppp", LRU: "lru", LFU: "lfu", "PPP adaptive (ours)": "ppp-adaptive" } as const;
export type PolicyName = keyof typeof POLICIES;

/** For each policy, each size. */
export type ResultsByPolicy = (policy: string) => readonly CacheResult[];

/** A trace that has been read once, ready for replays at sizes that are shares of it. */
export class Experiment {
  private constructor(
    readonly source: PaperTrace,
    private readonly context: Context,
    readonly trace: TraceSummary,
    /** Bytes where the trace has sizes, as in the paper. */
    readonly shareOf: "bytes" | "objects",
    readonly warnings: readonly string[],
  ) {}

  static async on(source: PaperTrace, context: Context): Promise<Experiment> {
    const stream = source.open();
    const { trace, warnings } = await replay(stream, { policies: ["lru"], sizes: [1] });
    return new Experiment(source, context, trace, stream.facts.hasSizes ? "bytes" : "objects", warnings);
  }

  get description(): string {
    const [requests, objects] = [this.trace.requests, this.trace.objects].map((count) =>
      formatQuantity(count, "count"),
    );
    return `${this.source.name}: ${requests} requests for ${objects} objects`;
  }

  /** Replays `policies` at each of `shares`. `work` is this replay's share of the whole paper's. */
  async run(
    policies: readonly string[],
    shares: readonly number[],
    work: number,
    options: ReplayOptions = {},
  ): Promise<ResultsByPolicy> {
    const report = this.context.progress.part(work);
    const { results } = await replay(this.source.open(), {
      policies,
      sizes: shares.map((share) => `${(100 * share).toFixed(4)}%`),
      shareOf: this.shareOf,
      onProgress: ({ stage, done }) => report({ done: stage === "replaying" ? done : 0, total: this.trace.requests }),
      ...options,
    });
    return (policy) => results.slice(policies.indexOf(policy) * shares.length).slice(0, shares.length);
  }
}

export function synthetic(name: string, workload: Partial<SyntheticWorkload>, { quick, seed }: Context): PaperTrace {
  const { requests = 0, lifetime = 0 } = workload;
  const shortened = quick ? { requests: requests / 50, lifetime: lifetime / 50 } : {};
  return { name, open: () => syntheticStream({ ...workload, ...shortened, seed }) };
}

export function hitRatios(outcomes: ResultsByPolicy, policy: string): number[] {
  return outcomes(policy).map(({ hitRatio }) => hitRatio);
}

/** The hit ratio of `ppp`, which is PPP with some constant, less another policy's, at each size. */
export function leadOver(outcomes: ResultsByPolicy, rival: string, ppp: string): number[] {
  const theirs = hitRatios(outcomes, rival);
  return hitRatios(outcomes, ppp).map((ours, size) => ours - theirs[size]);
}
