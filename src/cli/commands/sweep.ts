import type { Command } from "commander";
import { engineNames } from "../../engines/registry.js";
import { InputError } from "../../errors/input-error.js";
import { asFlag } from "../../errors/option.js";
import { isFigureFile } from "../../node/sweep/result-file.js";
import { journalOf, sweepFile } from "../../node/sweep/sweep-file.js";
import { checkWritable, writeAtomically } from "../../node/write-atomically.js";
import { emptyFigureWarnings, plottedOf, renderSweepFigure, sweepFigureNames } from "../../report/sweep-figure.js";
import { sweepReport } from "../../report/sweep-report.js";
import { addChoiceOptions, withChoices } from "../choice-options.js";
import { choice, repeated } from "../flags.js";
import { addOutputOptions, emit, type OutputOptions } from "../output.js";
import { claimOutput } from "../output-paths.js";
import { withProgress } from "../progress.js";
import { addQueueOption, printNotice, queueUrl } from "../queue-options.js";
import { addScenarioOptions, type ScenarioOptions } from "../scenario-options.js";
import { addSimulationOptions, type SimulationOptions } from "../simulation-options.js";

interface Options extends ScenarioOptions, SimulationOptions, OutputOptions {
  readonly vary?: readonly string[];
  readonly case?: readonly string[];
  readonly engine?: string;
  readonly asPrinted?: boolean;
  readonly out?: string;
  readonly svg?: readonly string[];
  readonly figure?: string;
  readonly restart?: boolean;
  readonly queue?: string | true;
}

export function register(program: Command): void {
  const command = program.command("sweep").description("answer for every combination of some values of a scenario");
  addScenarioOptions(command)
    .option("--vary <path=values>", "a list or a range: 1k,10k or 0.6..1.2:7 or 1k..1M:4:log (repeatable)", repeated)
    .option(
      "--case <name:path=value>",
      'one of an axis of named cases, as in "LCD: caches.placement=lcd" (repeatable)',
      repeated,
    )
    .option(
      "--engine <name>",
      `${engineNames.join(", ")} (default: ${engineNames[0]}, or sample for a log)`,
      choice(engineNames),
    )
    .option("--out <file>", "write a .csv, .json or .svg file; an interrupted sweep then resumes where it stopped")
    .option("--svg <[figure=]file>", "also draw a figure for a paper, as in pitEntries=pit.svg (repeatable)", repeated)
    .option(
      "--figure <name>",
      `what an SVG shows (default: hitRatio): ${sweepFigureNames.join(", ")}; of a class of demand, as in users.delay; or of all, as in classes.delay`,
    )
    .option("--restart", "discard the journal beside --out, and start again")
    .option("--as-printed", "keep a paper's own equations where cachenet corrects them");
  addSimulationOptions(addChoiceOptions(command));
  addOutputOptions(addQueueOption(command, "run the points on workers")).action(run);
}

async function run(path: string, typed: Options): Promise<void> {
  const options = withChoices(typed);
  const { vary = [], out } = options;
  const drawings = drawingsOf(options);
  if (out !== undefined) claimOutput(journalOf(out), "the journal of --out");
  const queue = options.queue === undefined ? undefined : queueUrl(options.queue);
  const result = await withProgress((onProgress) =>
    sweepFile(path, { ...options, vary, queue, onProgress, onNotice: printNotice, words: asFlag }),
  );
  const failed = result.rows.filter(({ error }) => error !== undefined).length;
  // Set first, since a reader that closes the pipe ends the process.
  if (failed > 0) process.exitCode = 1;
  const figures = new Set([...drawings.map(({ figure }) => figure), ...(isFigureFile(out) ? [options.figure] : [])]);
  const warnings = [...result.warnings];
  try {
    for (const { file, figure } of drawings) await writeAtomically(file, await renderSweepFigure(result, figure));
    for (const figure of figures) warnings.push(...emptyFigureWarnings(result, figure));
  } finally {
    await emit(result, { ...sweepReport(result, path), warnings }, options);
  }
  if (failed === 0) return;
  const advice = out === undefined ? "" : ` The rest are in ${out}; the same command tries only the failed ones again.`;
  throw new Error(`${failed} of ${result.rows.length} points failed.${advice}`);
}

/** The files of `--svg`, checked before any point runs. */
function drawingsOf({
  svg = [],
  figure: usual,
  out,
  engine,
}: Omit<Options, "allowCode">): { file: string; figure?: string }[] {
  if (usual !== undefined && svg.length === 0 && !isFigureFile(out)) {
    throw new InputError("--figure says what an SVG shows. Add --svg FILE, or --out with a name that ends in .svg.");
  }
  return svg.map((typed) => {
    const [, figure = usual, file = typed] = /^((?:[^=/\\]+\.)?[a-z][\w-]*)=(.*)$/is.exec(typed) ?? [];
    if (figure !== undefined) plottedOf(figure, engine);
    checkWritable(file);
    claimOutput(file, `--svg ${typed}`);
    return { file, figure };
  });
}
