import type { Command } from "commander";
import { InputError } from "../../errors/input-error.js";
import { asFlag } from "../../errors/option.js";
import { isScenarioFile } from "../../node/inspect-files.js";
import { openTrace } from "../../node/open-trace.js";
import { profileInNode, withSpool } from "../../node/profile-in-node.js";
import { headOf } from "../../node/read-file.js";
import { MOST_THREADS } from "../../node/threads.js";
import { checkWritable, writeAtomically } from "../../node/write-atomically.js";
import { describeProfile } from "../../profile/describe-profile.js";
import type { ProfileOptions } from "../../profile/make-profile.js";
import { encodeProfile } from "../../profile/profile-file.js";
import { isProfile } from "../../profile/signature.js";
import { profileReport } from "../../report/profile-report.js";
import type { ProgressListener } from "../../result/result.js";
import { SAMPLE_REQUESTS } from "../../workload/sampling.js";
import type { Profile } from "../../workload/trace.js";
import { count, list, wholeNumber } from "../flags.js";
import { addOutputOptions, emit, type OutputOptions } from "../output.js";
import { byteProgress, withProgress } from "../progress.js";
import { logsAndSites } from "../site-logs.js";
import { addTraceOptions, type TraceFlags, traceFlagKeys } from "../trace-options.js";

interface Options extends TraceFlags, OutputOptions, Pick<ProfileOptions, "requests" | "anonymous" | "seed"> {
  readonly out: string;
  readonly sites?: string[];
  readonly threads?: number;
}

export function register(program: Command): void {
  const command = program
    .command("profile")
    .description("boil logs of any length down to a small sample that serves wherever a log does")
    .argument(
      "<log...>",
      "logs, read as one, or a log for each site as in fra=fra.log, or a scenario; - is standard input",
    )
    .requiredOption("--out <file>", "where to write the profile")
    .option(
      "--requests <count>",
      "the most requests to keep (default: 500k)",
      wholeNumber(SAMPLE_REQUESTS.least, SAMPLE_REQUESTS.most),
    )
    .option("--sites <list>", "the site of each log, in order: fra,lhr", list(String))
    .option("--anonymous", "keep no names and no clients, so that the profile can be shared")
    .option("--seed <number>", "decides which objects are drawn (default: 1)", count)
    .option(
      "--threads <count>",
      "threads that read the logs (default: one for each core, up to 4)",
      wholeNumber(1, MOST_THREADS),
    );
  addOutputOptions(addTraceOptions(command)).action(run);
}

async function run(args: string[], options: Options): Promise<void> {
  const { out } = options;
  if (out === "-")
    throw new InputError("a profile is binary, and is not written to standard output. Name a file for --out.");
  checkWritable(out);
  const earlier = await headOf(out);
  // A shell's pattern after --out would otherwise cost its first log.
  if (earlier?.length && !isProfile(earlier)) {
    throw new InputError("this file exists and is not a profile, so it would be lost. Name another.", { file: out });
  }
  const isScenario = args.length === 1 && (await isScenarioFile(args[0]));
  const profile = await withProgress((show) =>
    isScenario ? fromScenario(args[0], options, show) : fromLogs(args, options, show),
  );
  const bytes = encodeProfile(profile);
  await writeAtomically(out, bytes);
  const description = describeProfile(profile, bytes.length);
  await emit(description, profileReport(description, out), options);
}

function fromLogs(args: readonly string[], options: Options, show: ProgressListener): Promise<Profile> {
  const { paths, sites } = logsAndSites(args, options.sites);
  const stream = openTrace(paths, {
    ...options,
    sites,
    names: !options.anonymous,
    clients: !options.anonymous,
    onProgress: byteProgress(show),
  });
  return profileInNode(stream, profileOptions(options, show));
}

async function fromScenario(path: string, options: Options, show: ProgressListener): Promise<Profile> {
  const stray = [...traceFlagKeys, "sites" as const].find((key) => options[key] !== undefined);
  if (stray !== undefined)
    throw new InputError(`the scenario says how its logs are read, so leave out ${asFlag(stray)}.`, { file: path });
  const file = await (await import("../../node/load-network.js")).openScenario(path);
  return withSpool((spool) => file.loader.profileOf(file.parse(), { ...profileOptions(options, show), spool }));
}

function profileOptions({ requests, anonymous, seed }: Options, show: ProgressListener): ProfileOptions {
  const onProgress: ProfileOptions["onProgress"] = ({ done, total }) => {
    if (total !== undefined) show({ stage: "sampling", done, total });
  };
  return { requests, anonymous, seed, onProgress };
}
