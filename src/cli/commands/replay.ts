import { type Command, Option } from "commander";
import { type NodeReplayOptions, replayInNode, replayNeedsNames } from "../../node/replay-in-node.js";
import { MOST_THREADS } from "../../node/threads.js";
import { admissionPolicies } from "../../policies/admission/registry.js";
import { evictionPolicies } from "../../policies/eviction/registry.js";
import type { PolicyChoice } from "../../policies/parameters.js";
import { DEFAULT_POLICIES, DEFAULT_SIZES } from "../../replay/options.js";
import { parsePolicy } from "../../replay/policy-label.js";
import { replayReport } from "../../report/replay-report.js";
import { type CacheSize, parseCacheSize } from "../../units/cache-size.js";
import { parseLifetime } from "../../units/duration.js";
import { splitSizes } from "../../units/list.js";
import { choice, count, flag, list, warmupAmount, wholeNumber } from "../flags.js";
import { addOutputOptions, emit, type OutputOptions } from "../output.js";
import { withProgress } from "../progress.js";
import { addReplaySourceOptions, openSource, type SourceOptions } from "../replay-source.js";

interface Options extends SourceOptions, OutputOptions, Omit<NodeReplayOptions, "seed"> {
  readonly policy?: PolicyChoice[];
  readonly size?: CacheSize[];
}

const admissions = admissionPolicies.map(({ name }) => name).join(", ");
const builtIn = evictionPolicies.map(({ name }) => name);

export function register(program: Command): void {
  const command = program
    .command("replay")
    .description("serve a trace to one cache, for many policies and sizes at once")
    .argument("[trace...]", "logs, read as one; - is standard input")
    .addOption(
      listOption(
        "--policy",
        "names, name:parameter=value, paths of your own modules, or all",
        DEFAULT_POLICIES,
        (text) => list(parsePolicies)(text).flat(),
      ),
    )
    .addOption(
      listOption(
        "--size",
        "objects (100k), bytes (64MiB) or a share (10%)",
        DEFAULT_SIZES,
        list(parseCacheSize, splitSizes),
      ),
    )
    .option("--share-of <what>", "what a share is of: objects (the default) or bytes", choice(["objects", "bytes"]))
    .option("--max-objects <n>", "a cap on the objects in each cache, beside its size", wholeNumber(1))
    .option("--warmup <n>", "requests, or a share of them, that are served but not counted", warmupAmount)
    .option("--ttl <time>", "how long a copy is fresh, such as 10min (default: for ever)", flag(parseLifetime))
    .option("--stale <time>", "how long an expired copy is still served, while it is refreshed", flag(parseLifetime))
    .option("--revalidate", "renew an expired copy that has not changed without its body")
    .option("--admission <name>", `which objects are stored: ${admissions}, or a module of your own`, flag(parsePolicy))
    .option("--curve", "add LRU's exact miss-ratio curve (on with --html)")
    .option("--timeline", "add the hit ratio over time to the JSON (on with --html)")
    .option("--seed <n>", "for policies that draw random numbers, and for --synthetic (default: 1)", count)
    .option(
      "--threads <n>",
      "threads that read logs and run caches (default: one for each core, if it pays)",
      wholeNumber(1, MOST_THREADS),
    );
  addReplaySourceOptions(addOutputOptions(command))
    .addHelpText("after", `\nPolicies: ${builtIn.join(", ")}`)
    .action(run);
}

async function run(paths: string[], options: Options): Promise<void> {
  const charts = options.html !== undefined;
  const { policy: policies, size: sizes, curve = charts, timeline = charts } = options;
  const names = await replayNeedsNames({ ...options, policies, sizes });
  const { result, name } = await withProgress(async (show) => {
    const { stream, name, onProgress } = await openSource(paths, { ...options, names }, show);
    return { name, result: await replayInNode(stream, { ...options, policies, sizes, curve, timeline, onProgress }) };
  });
  await emit(result, replayReport(result, name), options);
}

/** A flag whose items are separated by commas, and which may be given several times. */
function listOption<T>(
  name: string,
  description: string,
  usual: readonly string[],
  parseList: (text: string) => T[],
): Option {
  return new Option(`${name} <list>`, `${description} (default: ${usual})`).argParser((text, earlier: T[] = []) => [
    ...earlier,
    ...parseList(text),
  ]);
}

function parsePolicies(text: string): PolicyChoice[] {
  return (text.toLowerCase() === "all" ? builtIn : [text]).map(parsePolicy);
}
