// What the benchmarks share: running a whole process, and printing what it cost.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const cli = fileURLToPath(new URL("../dist/command/main.js", import.meta.url));

/** The command line that runs the built cachenet. */
export const cachenet = (...args) => [process.execPath, cli, ...args.map(String)];

/** The same for an earlier release, whose command's file is in EARLIER; undefined without it. */
export const earlier =
  process.env.EARLIER && ((...args) => [process.execPath, process.env.EARLIER, ...args.map(String)]);

/** A folder that is removed when the benchmark ends. */
export const scratch = mkdtempSync(join(tmpdir(), "cachenet-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

const usageFile = join(scratch, "usage");
const timeFlags = ["-o", usageFile, "-f", "%U %S %M"];
const hasGnuTime = spawnSync("time", [...timeFlags, process.execPath, "--version"]).status === 0;

/** Runs a command to its end: wall and CPU seconds, peak memory in bytes, output. CPU and memory need GNU time. */
export function measure(command, options = {}) {
  const [program, ...args] = hasGnuTime ? ["time", ...timeFlags, ...command] : command;
  const start = performance.now();
  const run = spawnSync(program, args, { encoding: "utf8", maxBuffer: 2 ** 30, cwd: scratch, ...options });
  const seconds = (performance.now() - start) / 1000;
  if (run.status !== 0) throw new Error(`${command.join(" ")} failed: ${run.error?.message ?? run.stderr}`);
  if (!hasGnuTime) return { seconds, cpu: null, memory: null, stdout: run.stdout };
  const [user, system, kibibytes] = readFileSync(usageFile, "utf8").split(" ").map(Number);
  return { seconds, cpu: user + system, memory: kibibytes * 1024, stdout: run.stdout };
}

export const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
}

/**
 * Runs the jobs in turn, several times over, so that a busy spell hits all alike. Gives each job's last run, with the
 * medians of its time and memory, and all its `runs`.
 */
export function race(jobs, rounds = ROUNDS) {
  const table = Array.from({ length: rounds }, () => jobs.map((job) => job()));
  return jobs.map((_, index) => {
    const runs = table.map((round) => round[index]);
    const middle = (key) => (runs[0][key] === null ? null : median(runs.map((run) => run[key])));
    return { ...runs.at(-1), seconds: middle("seconds"), cpu: middle("cpu"), memory: middle("memory"), runs };
  });
}

/** How many times as fast `ours` was as `theirs` in each round of a race, where it had `work` times as much to do. */
export const speedUps = (ours, theirs, work = 1) =>
  ours.runs.map((run, round) => (work * theirs.runs[round].seconds) / run.seconds);

/** Ratios as their median and their range. */
export const withRange = (ratios) =>
  `${times(median(ratios))} (${Math.min(...ratios).toPrecision(3)} to ${Math.max(...ratios).toPrecision(3)})`;

export const geometricMean = (values) => Math.exp(values.reduce((sum, x) => sum + Math.log(x), 0) / values.length);
export const megabytes = (bytes) => (bytes === null ? "unknown" : `${Math.round(bytes / 1e6)} MB`);
export const millionsPerSecond = (count, seconds) => `${(count / seconds / 1e6).toPrecision(3)} M/s`;
export const times = (ratio) => `${ratio.toPrecision(3)}×`;
export const machine = () => `${cpus().length} cores of ${cpus()[0].model.trim()}, Node ${process.version}`;

/** Prints rows, which are objects with the same keys, as a Markdown table. */
export function printTable(title, rows) {
  const keys = Object.keys(rows[0]);
  const widths = keys.map((key) => Math.max(key.length, ...rows.map((row) => String(row[key] ?? "").length)));
  const line = (cells) => `| ${cells.map((cell, column) => String(cell ?? "").padEnd(widths[column])).join(" | ")} |`;
  const rule = widths.map((width) => "-".repeat(width));
  const body = rows.map((row) => line(keys.map((key) => row[key])));
  console.log([`\n${title}\n`, line(keys), line(rule), ...body].join("\n"));
}

/** Prints whether a target holds. */
export function printTarget(target, measured, holds) {
  console.log(`${holds ? "met" : "MISSED"}: ${target}: ${measured}`);
}

/** Prints whether the median of some ratios reaches `least`. */
export function printSpeedTarget(work, least, peer, ratios) {
  printTarget(`${work} at least ${least}× ${peer}`, withRange(ratios), median(ratios) >= least);
}

/** The geometric mean, in each round, of several contests' ratios. */
export const meansByRound = (contests) =>
  contests[0].map((_, round) => geometricMean(contests.map((ratios) => ratios[round])));
