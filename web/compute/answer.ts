import {
  findEngine,
  type Network,
  type NetworkFigures,
  type Report,
  type Result,
  type SimulationResult,
  type Witness,
} from "../../src/index.js";
import { type Readings, readingsOf } from "./readings.js";
import { MOST_ROWS, type Sheet, sheetOf } from "./sheet.js";

/** What a model, the simulator and the planner each give the page. */
export interface Answer {
  /** What gave the figures: `simulation`, `the refined model`. */
  readonly engine: string;
  readonly network: NetworkFigures & Partial<Pick<SimulationResult["network"], "margins">>;
  /** Of a tree's levels, or of another network's first routers. */
  readonly hitRatios: readonly { readonly label: string; readonly value: number | null }[];
  /** Where the log has a cache status. */
  readonly witness?: Witness;
  readonly readings: Readings;
  readonly sheet: Sheet;
}

export function answerOf(network: Network, result: Result & Pick<SimulationResult, "witness">, report: Report): Answer {
  const levels = result.levels?.map(({ level, hitRatio }) => ({ label: `Level ${level}`, value: hitRatio })) ?? [];
  const routers = network.routers.slice(0, MOST_ROWS).map(({ id, label = id }, router) => ({
    label: label === id ? id : `${label} (${id})`,
    value: result.routers[router].hitRatio,
  }));
  return {
    engine: findEngine(result.engine).title,
    network: result.network,
    hitRatios: levels.length > 0 ? levels : routers,
    witness: result.witness,
    readings: readingsOf(network, result),
    sheet: sheetOf(report),
  };
}
