import type { SyntheticWorkload } from "../workload/synthetic-parameters.js";
import type { Allocation, Generators, RouterDetails } from "./scenario.js";

/** A number, or text as a file has it: `"100k"`, `"8kB"`. */
type Amount = number | string;
/** Text with a unit: `"15ms"`. */
type Duration = string | 0;
type RouterName = string | number;
type Amounts<T> = { readonly [K in keyof T]?: Amount };
type PolicyInput = string | { readonly name: string; readonly [parameter: string]: Amount | boolean };

interface LinkInput {
  readonly delay?: Duration;
  readonly bandwidth?: Amount;
  readonly loss?: Amount;
  readonly queue?: Amount;
}

interface TraceInput {
  readonly file: string | readonly string[];
  readonly format?: string;
  readonly logFormat?: string;
  readonly key?: string | readonly string[];
  readonly slice?: Amount;
  readonly columns?: string | Readonly<Record<string, number | string>>;
  readonly dateOrder?: "dmy" | "mdy";
  readonly all?: boolean;
}

/** A scenario as a JavaScript object: the keys and values of its file. docs/scenario.md describes each. */
export interface ScenarioInput {
  readonly version?: 1;
  readonly name?: string;
  readonly description?: string;
  readonly topology: { readonly [K in Exclude<keyof Generators, "degrees">]?: Amounts<Generators[K]> } & {
    readonly degrees?: { readonly routers: Readonly<Record<number, Amount>>; readonly seed?: Amount };
    readonly edges?: readonly (LinkInput & { readonly from: RouterName; readonly to: RouterName })[];
    readonly routers?: Readonly<Record<string, RouterDetails>>;
    readonly file?: string;
    readonly format?: string;
  };
  readonly links?: LinkInput;
  readonly origins?: readonly (LinkInput & { readonly at?: RouterName; readonly objects?: readonly Amount[] })[];
  readonly catalog?: {
    readonly objects?: Amount;
    readonly zipf?: Amount;
    readonly plateau?: Amount;
    readonly objectSize?: Amount;
  };
  readonly demand: {
    readonly rate?: Amount;
    readonly at?: RouterName | readonly RouterName[];
    readonly rates?: Readonly<Record<string, Amount>>;
    readonly trace?: TraceInput["file"] | TraceInput;
    readonly synthetic?: Amounts<SyntheticWorkload>;
  };
  readonly caches?: {
    readonly size?: Amount | readonly Amount[];
    readonly sizes?: Readonly<Record<string, Amount>>;
    readonly budget?: Amount;
    readonly allocation?: Allocation;
    readonly policy?: PolicyInput;
    readonly placement?: PolicyInput;
  };
  readonly pit?: { readonly aggregation?: boolean; readonly lifetime?: Duration; readonly size?: Amount };
}
