import { statSync } from "node:fs";
import { basename, join } from "node:path";
import type { Command } from "commander";
import { InputError } from "../../errors/input-error.js";
import { asFlag, rewordAll } from "../../errors/option.js";
import { identityOfOutput } from "../../node/file-identity.js";
import { checkWritable, createFolder, writeAtomically } from "../../node/write-atomically.js";
import type { PaperTrace } from "../../papers/paper.js";
import { count } from "../flags.js";
import { addOutputOptions, emit, type OutputOptions } from "../output.js";
import { claimOutput } from "../output-paths.js";
import { withProgress } from "../progress.js";
import { addTraceOptions, type TraceFlags } from "../trace-options.js";

interface Options extends OutputOptions, TraceFlags {
  readonly out: string;
  readonly trace?: string;
  readonly quick?: boolean;
  readonly seed?: number;
}

export function register(program: Command): void {
  const command = program
    .command("reproduce")
    .description("recompute the figures of the four papers, and test their claims")
    .argument("[paper...]", "aggregation, topology, fairness or ppp (default: all)")
    .option("--out <folder>", "where to write an SVG and a CSV for each figure, and index.html", "figures")
    .option("--quick", "much shorter simulations: the same figures, with more noise")
    .option("--seed <number>", "for the simulations (default: 1)", count)
    .option("--trace <file>", "a log for ppp in place of the synthetic workloads, and for aggregation's route state");
  addOutputOptions(addTraceOptions(command)).action(run);
}

async function run(names: string[], options: Options): Promise<void> {
  const { choosePapers, reproduce } = await import("../../papers/reproduce.js");
  const { figureFiles, namedCharts, reproductionPage, reproductionReport } = await import("../../papers/report.js");
  const { out, quick, seed, html } = options;
  const trace = options.trace === undefined ? undefined : await traceSource(options.trace, options);
  const settings = { papers: names.length > 0 ? names : undefined, quick, seed, trace };
  const page = join(out, "index.html");
  choosePapers(settings);
  createFolder(out);
  checkWritable(page);
  // The page is the same under either name.
  if (html === undefined || identityOfOutput(html) !== identityOfOutput(page)) claimOutput(page, "the page in --out");

  const files: string[] = [];
  const { reproduction, figures } = await withProgress(async (onProgress) => {
    const reproduction = rewordAll(await reproduce({ ...settings, onProgress }), asFlag);
    const figures = namedCharts(reproduction).length;
    for await (const { name, content } of figureFiles(reproduction)) {
      // Two files a figure, and the page takes as long again.
      onProgress({ stage: "drawing", done: files.push(name), total: 4 * figures });
      claimOutput(join(out, name), "a figure in --out");
      await writeAtomically(join(out, name), content);
    }
    const content = await reproductionPage(reproduction);
    for (const path of html === undefined ? [page] : [page, html]) await writeAtomically(path, content);
    return { reproduction, figures };
  });

  const report = reproductionReport(reproduction);
  const written = {
    kind: "paragraph",
    text: `Wrote ${figures} figures. Open ${page} for all of them and every claim.`,
  } as const;
  const papers = reproduction.papers.map(({ name, title, choices, claims, ownFigures = [] }) => ({
    name,
    title,
    choices,
    claims,
    ownFigures: ownFigures.map(({ name, idea, finding }) => ({ name, idea, finding })),
  }));
  const document = { papers, files: [...files, basename(page)], warnings: report.warnings };
  await emit(document, { ...report, sections: [...report.sections, written] }, { ...options, html: undefined });
}

/** Reads the log's start at once, so that a bad one is refused before the other papers take their minutes. */
async function traceSource(path: string, flags: TraceFlags): Promise<PaperTrace> {
  const { openTrace } = await import("../../node/open-trace.js");
  const stream = openTrace(path, flags);
  if (path === "-" || !statSync(path).isFile()) {
    throw new InputError("the trace is replayed many times, so it must be a file, not a pipe.", { file: "--trace" });
  }
  for await (const _ of stream) break;
  return { name: basename(path), open: () => openTrace(path, flags) };
}
