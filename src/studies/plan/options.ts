import type { EngineSettings } from "../../engines/engine.js";
import type { SimulateOptions } from "../../simulator/settings.js";
import type { Objective, Target } from "./goal.js";

/** The simulator's options apply to `verify`, and to a search where no model applies. */
export interface PlanOptions
  extends Pick<SimulateOptions, "requests" | "warmup" | "seed" | "runs" | "policies" | "memoryLimit" | "onProgress">,
    Pick<EngineSettings, "sample"> {
  /**
   * Room to spend, kept caches included: a number in the network's unit, or text such as `50GB`, `100k` or `10%`.
   * Default: what its caches have now. With a target, or to minimize cost: the most to spend, by default without limit.
   */
  readonly budget?: number | string;
  /** Default `delay`. */
  readonly minimize?: Objective;
  /** Look for the least budget that reaches this. */
  readonly target?: Target;
  /** Routers whose caches stay as they are: ids, labels, or selectors such as `level=1`. */
  readonly keep?: readonly string[];
  /** Whether routers get sizes of their own, or one for each level. Default: by router, but by level if simulating. */
  readonly by?: "router" | "level";
  /** Also plan for budgets from an eighth to eight times as large. */
  readonly curve?: boolean;
  /** Also simulate the plan, today's sizes and the stock allocations, on the same requests. */
  readonly verify?: boolean;
}
