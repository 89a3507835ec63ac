import { type Command, Option } from "commander";
import { InputError } from "../../errors/input-error.js";
import { FAIRNESS_DEFAULTS as defaults, type FairnessOptions } from "../../fairness/options.js";
import { HOLDERS, REFRESHES, REPLIES } from "../../fairness/slot-network.js";
import { fairnessReport } from "../../report/fairness-report.js";
import { parseCount, parseNumber, parseRatio } from "../../units/number.js";
import { choice, count, flag } from "../flags.js";
import { addOutputOptions, emit, type OutputOptions } from "../output.js";
import { withProgress } from "../progress.js";

interface Options extends Omit<FairnessOptions, "topology">, OutputOptions {
  readonly topology?: string;
}

export function register(program: Command): void {
  const { low, high } = defaults.popularity;
  const command = program
    .command("fairness")
    .description("how caches are shared among contents of unequal popularity")
    .option("--contents <count>", `contents in all (default: ${defaults.contents})`, count)
    .option("--size <count>", `contents that one node can store (default: ${defaults.size})`, count)
    .option("--size-spread <ratio>", "the largest content's size over the smallest's (default: 1)", flag(parseNumber))
    .option("--popularity <low..high>", `chances of a request per slot (default: ${low}..${high})`, flag(parseRange))
    .option("--zipf <exponent>", "a Zipf law of popularity instead", flag(parseNumber))
    .option("--peak <chance>", `the popularity of rank 1 under --zipf (default: ${high})`, flag(parseRatio))
    .option("--nodes <count>", `nodes of a random graph (default: ${defaults.nodes})`, count)
    .option(
      "--link-probability <chance>",
      "the chance that two of them are linked (default: about 4 links a node)",
      flag(parseRatio),
    )
    .option("--grid <rows>x<columns>", "a grid instead", flag(parseGrid))
    .option("--topology <file>", "a topology file instead")
    .option("--hops <number>", "the mean path length (default: the graph's)", flag(parseNumber))
    .option("--flood <rank>", "the content whose popularity is inflated (default: the median)", count)
    .option("--seed <number>", `for the random graph and the simulation (default: ${defaults.seed})`, count)
    .option("--simulate", "check the models against a simulation, slot by slot")
    .option("--packets", "check them against the packet simulator")
    .option("--policy <name>", "how the simulated caches evict (default: lru); implies --simulate without --packets");
  const simulationOptions = [
    new Option("--slots <count>", `slots measured in each run (default: ${defaults.slots})`).argParser(count),
    new Option("--warmup <count>", "slots before those (default: until the caches have turned over)").argParser(count),
    new Option("--runs <count>", `independent runs (default: ${defaults.runs})`).argParser(count),
    new Option("--replies <which>", "holders that answer: all (default) or nearest").argParser(choice(REPLIES)),
    new Option("--holders <when>", "who counts as one: at-start (default) of the slot, or when-served").argParser(
      choice(HOLDERS),
    ),
    new Option("--refresh <when>", "a passing reply makes a copy recent: always (default) or never").argParser(
      choice(REFRESHES),
    ),
  ];
  for (const option of simulationOptions) command.addOption(option.implies({ simulate: true }));
  addOutputOptions(command).action(run);
}

async function run(options: Options): Promise<void> {
  const { fairness } = await import("../../studies/fairness.js");
  const simulate = options.simulate || (options.policy !== undefined && !options.packets);
  const file = options.topology;
  const topology =
    file === undefined ? undefined : await (await import("../../node/load-topology.js")).loadTopology(file);
  const result = await withProgress((onProgress) => fairness({ ...options, simulate, topology, onProgress }));
  await emit(result, fairnessReport(result), options);
}

function parseRange(text: string): FairnessOptions["popularity"] {
  const ends = text.split("..");
  if (ends.length !== 2 || text.includes("..."))
    throw new InputError("Write the least and the greatest, as in 0.001..0.15.");
  return { low: parseRatio(ends[0]), high: parseRatio(ends[1]) };
}

function parseGrid(text: string): FairnessOptions["grid"] {
  const sides = text.split(/[x×]/i);
  if (sides.length !== 2) throw new InputError("Write rows and columns, as in 5x10.");
  return { rows: parseCount(sides[0]), columns: parseCount(sides[1]) };
}
