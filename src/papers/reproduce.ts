import { InputError } from "../errors/input-error.js";
import { quote } from "../errors/quote.js";
import { suggest } from "../errors/suggest.js";
import type { ProgressListener } from "../result/result.js";
import { aggregationPaper } from "./aggregation/paper.js";
import { fairnessPaper } from "./fairness/paper.js";
import type { Findings, Paper, PaperInfo, PaperTrace } from "./paper.js";
import { pppPaper } from "./ppp/paper.js";
import { Progress } from "./progress.js";
import { topologyPaper } from "./topology/paper.js";

export interface ReproduceOptions {
  /** `aggregation`, `topology`, `fairness` or `ppp`; by default all four. */
  readonly papers?: readonly string[];
  /** Much shorter simulations: the same figures, with more noise. */
  readonly quick?: boolean;
  readonly seed?: number;
  /** A log for `ppp`, in place of the synthetic workloads, and for one more figure of `aggregation`. */
  readonly trace?: PaperTrace;
  readonly onProgress?: ProgressListener;
}

export interface ReproducedPaper extends PaperInfo, Omit<Findings, "warnings"> {}

export interface Reproduction {
  readonly papers: readonly ReproducedPaper[];
  readonly warnings: readonly string[];
}

const PAPERS: readonly Paper[] = [aggregationPaper, topologyPaper, fairnessPaper, pppPaper];

/** The papers that the options ask for. Refuses an unknown name, and a trace that none of them would use. */
export function choosePapers({ papers: names, trace }: ReproduceOptions): readonly Paper[] {
  const chosen = names ? [...new Set(names.map(findPaper))] : PAPERS;
  if (trace && !chosen.includes(pppPaper) && !chosen.includes(aggregationPaper))
    throw new InputError("only the aggregation and ppp papers use a trace. Name one, or drop the trace.");
  return chosen;
}

function findPaper(name: string): Paper {
  const paper = PAPERS.find((paper) => paper.name === name.toLowerCase());
  if (paper) return paper;
  throw new InputError(
    `there is no paper ${quote(name)}. ${suggest(
      name,
      PAPERS.map((paper) => paper.name),
    )}`,
  );
}

/** Recomputes the papers' figures and judges their claims. */
export async function reproduce(options: ReproduceOptions = {}): Promise<Reproduction> {
  const { quick = false, seed = 1, trace, onProgress } = options;
  const chosen = choosePapers(options);
  const warnings = quick ? ["These were quick runs. Their simulations are noisy, and may turn a verdict."] : [];
  const papers: ReproducedPaper[] = [];
  for (const [index, { reproduce, ...paper }] of chosen.entries()) {
    const stage = chosen.length > 1 ? `${paper.name} (paper ${index + 1} of ${chosen.length})` : paper.name;
    const progress = new Progress((done) => onProgress?.({ stage, done, total: 1 }));
    const { warnings: own = [], ...findings } = await reproduce({ quick, seed, trace, progress });
    papers.push({ ...paper, ...findings });
    warnings.push(...own);
  }
  return { papers, warnings };
}
