import { reword } from "../errors/option.js";
import { parseCacheKey } from "../formats/trace/cache-key.js";
import { parseColumns, type TraceOptions } from "../formats/trace/options.js";
import { readTrace } from "../formats/trace/read-trace.js";
import { traceFormatNamed } from "../formats/trace/registry.js";
import { childPath, scenarioFault } from "../scenario/fault.js";
import type { Scenario, TraceFiles } from "../scenario/scenario.js";
import type { Trace, TraceStream } from "../workload/trace.js";
import type { FileSource } from "./file-source.js";
import { asKeysOf, reading } from "./reading.js";

/** Makes a trace in memory of a log: all of it, or a profile. */
type Collector<Collected extends Trace> = (stream: TraceStream) => Promise<Collected>;

/** The logs of the section at `path` in the scenario. Every key beside `file` goes to the reader as an option. */
async function readLogs<Collected extends Trace>(
  files: FileSource,
  scenario: Scenario,
  path: string,
  section: TraceFiles & Pick<TraceOptions, "sites">,
  collect: Collector<Collected>,
): Promise<Collected> {
  const { file: paths, format, columns, key, ...others } = section;
  const words = asKeysOf(path);
  await reading(scenario, `${path}.key`, () => parseCacheKey(key), words);
  const options = {
    ...others,
    key,
    format: format ? await reading(scenario, `${path}.format`, () => traceFormatNamed(format), words) : undefined,
    columns: columns ? await reading(scenario, `${path}.columns`, () => parseColumns(columns), words) : undefined,
  };
  const trace = await reading(scenario, path, async () => {
    if (files.openTrace) return collect(await files.openTrace(paths, options));
    const logs = paths.map((each) => files.open(each));
    return collect(readTrace(logs, { ...options, gunzip: files.gunzip }));
  });
  return { ...trace, warnings: trace.warnings.map((warning) => reword(warning, words)) };
}

/** The logs of `demand.traces` as one trace, in which an object is the same at every site. So all are read one way. */
function readSiteLogs<Collected extends Trace>(
  files: FileSource,
  scenario: Scenario,
  logs: ReadonlyMap<string, TraceFiles>,
  collect: Collector<Collected>,
): Promise<Collected> {
  const settings: Record<string, unknown> = {};
  for (const [site, { file: _, ...own }] of logs) {
    for (const [key, value] of Object.entries(own).filter(([, value]) => value !== false)) {
      settings[key] ??= value;
      if (JSON.stringify(settings[key]) === JSON.stringify(value)) continue;
      const reason =
        "all sites' logs are read with the same settings, and another site has a different one. Write it once.";
      throw scenarioFault(scenario, `${childPath("demand.traces", site)}.${key}`, reason);
    }
  }
  const file = [...logs.values()].flatMap((log) => log.file);
  const sites = [...logs].flatMap(([site, log]) => log.file.map(() => site));
  return readLogs(files, scenario, "demand.traces", { all: false, ...settings, file, sites }, collect);
}

/** The logs that a scenario names, if any. */
export function readScenarioLogs<Collected extends Trace>(
  files: FileSource,
  scenario: Scenario,
  collect: Collector<Collected>,
): Promise<Collected> | undefined {
  const { trace, traces } = scenario.demand;
  return traces
    ? readSiteLogs(files, scenario, traces, collect)
    : trace && readLogs(files, scenario, "demand.trace", trace, collect);
}
