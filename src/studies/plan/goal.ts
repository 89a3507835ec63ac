import { InputError } from "../../errors/input-error.js";
import { quote } from "../../errors/quote.js";
import { suggest } from "../../errors/suggest.js";
import { MONTH } from "../../result/cost.js";
import { losesRequests, type NetworkFigures } from "../../result/result.js";
import { parseBandwidth, parseBytes, parseDuration, parseNumber, parseRate, parseRatio } from "../../units/index.js";

export const OBJECTIVES = ["delay", "origin-load", "origin-bytes", "cost"] as const;
export type Objective = (typeof OBJECTIVES)[number];

/** The figures of the network that a plan can aim at. */
export type PlanFigure =
  "hitRatio" | "delay" | "originRatio" | "originRate" | "byteHitRatio" | "byteOffload" | "originThroughput" | "cost";

/** A hit ratio or an offload to reach, or a delay, an origin load or a monthly cost not to exceed. */
export interface Target {
  readonly figure: PlanFigure;
  readonly value: number;
}

interface Traits {
  /** Whether more of it is better. */
  readonly isGain?: boolean;
  readonly isShare?: boolean;
  /** Whether it depends on the objects' sizes. */
  readonly countsBytes?: boolean;
  readonly parse: (typed: string) => number;
}

export const PLAN_FIGURES: Readonly<Record<PlanFigure, Traits>> = {
  hitRatio: { isGain: true, isShare: true, parse: parseRatio },
  delay: { parse: parseDuration },
  originRatio: { isShare: true, parse: parseRatio },
  originRate: { parse: parseRate },
  byteHitRatio: { isGain: true, isShare: true, countsBytes: true, parse: parseRatio },
  byteOffload: { isGain: true, isShare: true, countsBytes: true, parse: parseRatio },
  originThroughput: { countsBytes: true, parse: parseTraffic },
  cost: { countsBytes: true, parse: parseNumber },
};

/** Bits per second, from a bandwidth or from a month's volume as a bill gives it: `50TB/month`. */
function parseTraffic(typed: string): number {
  const volume = /^(.+)\/\s*mo(?:nth)?$/i.exec(typed)?.[1];
  return volume === undefined ? parseBandwidth(typed) : (8 * parseBytes(volume)) / MONTH;
}

const FIGURE_NAMES = Object.keys(PLAN_FIGURES) as PlanFigure[];

const FIGURE_OF: Readonly<Record<Objective, PlanFigure>> = {
  delay: "delay",
  "origin-load": "originRatio",
  "origin-bytes": "originThroughput",
  cost: "cost",
};

export function figureOf(objective: Objective): PlanFigure {
  if (!OBJECTIVES.includes(objective)) {
    throw new InputError(`a plan cannot minimize ${quote(objective)}. ${suggest(objective, OBJECTIVES)}`);
  }
  return FIGURE_OF[objective];
}

/** A value of `figure` as a score, of which less is better. */
export function asScore(figure: PlanFigure, value: number | null | undefined): number {
  if (value === null || value === undefined) return Infinity;
  return PLAN_FIGURES[figure].isGain ? 1 - value : value;
}

/** Dropping requests lowers delay, origin load and cost, so those count for each request that is answered. */
export function scoreOf(figure: PlanFigure, network: NetworkFigures): number {
  const score = asScore(figure, network[figure]);
  if (PLAN_FIGURES[figure].isGain || !losesRequests(network)) return score;
  return network.availability ? score / network.availability : Infinity;
}

const TARGET_EXAMPLES =
  "hitRatio=0.6, byteOffload=70%, delay=20ms, origin-load=30% or 500/s, origin-bytes=30%, 200Mbit/s or 50TB/month, or cost=900";

/** Reads a target as the command takes it. */
export function parseTarget(text: string): Target {
  const [, typed = "", sign, value] = /^([^=<>]+)([<>]?)=(.+)$/.exec(text) ?? [];
  const name = typed.toLowerCase().replace(/[\s_-]/g, "");
  const target = targetOf(name, value);
  if (target === undefined) throw new InputError(`${quote(text)} is not a target. Write ${TARGET_EXAMPLES}.`);
  if (sign === (PLAN_FIGURES[target.figure].isGain && name !== "originbytes" ? "<" : ">")) {
    throw new InputError(
      "a target is a least hit ratio or offload, or a most delay, origin load or cost. Write it with = alone.",
    );
  }
  return target;
}

function targetOf(name: string, value: string): Target | undefined {
  if (name === "originload") {
    if (Number(value) === 1) throw new InputError("an origin load of 1 may be a share or a rate. Write 100% or 1/s.");
    return targetOf(isShare(value) ? "originratio" : "originrate", value);
  }
  if (name === "originbytes") {
    if (Number(value) >= 1 && Number(value) <= 100) {
      throw new InputError(`${value} has no unit. Write ${value}%, ${value}Mbit/s or ${value}TB/month.`);
    }
    if (/^[\d.\s]+[kMGTP]i?B$/.test(value)) {
      throw new InputError(`${value} does not say in what time. Write ${value}/month or ${value}/s.`);
    }
    if (!isShare(value)) return targetOf("originthroughput", value);
    return { figure: "byteOffload", value: Number((1 - parseRatio(value)).toFixed(12)) };
  }
  const figure = FIGURE_NAMES.find((each) => each.toLowerCase() === name);
  return figure && { figure, value: PLAN_FIGURES[figure].parse(value) };
}

/** A bare number below 1 is a share, as every other ratio is. */
function isShare(typed: string): boolean {
  return typed.includes("%") || Number(typed) < 1;
}

export function checkTarget({ figure, value }: Target): void {
  if (!FIGURE_NAMES.includes(figure)) {
    throw new InputError(`a target is { figure, value }, and its figure is one of ${FIGURE_NAMES.join(", ")}.`);
  }
  const most = PLAN_FIGURES[figure].isShare ? 1 : Infinity;
  if (!(value >= 0 && value <= most)) throw new InputError(`a target for ${figure} cannot be ${value}.`);
}
