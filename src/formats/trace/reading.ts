import type { BlockCutter, Blocks } from "./blocks.js";
import type { Census } from "./census.js";
import type { TraceOptions } from "./options.js";
import type { Rules, Scanner } from "./scanner.js";
import type { Calendar } from "./values/calendar.js";

/** What the logs of one trace share. */
export interface Reading {
  readonly options: TraceOptions;
  readonly rules: Rules;
  readonly census: Census;
  readonly scanner: Scanner;
  readonly calendar: Calendar;
  readonly helpers?: ScanHelpers;
  /** Run once the trace has ended, when its objects are known. Each may give a warning. */
  readonly lastChecks: (() => string | undefined)[];
}

/** Other threads, which scan blocks ahead of the reader. */
export interface ScanHelpers {
  share(cutter: BlockCutter): Blocks;
  close(): void;
}
