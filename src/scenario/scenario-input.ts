import type { SizeLaw } from "../workload/catalog.js";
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

/** A name, or a selector such as `{ degree: 1 }` or `{ level: "2..3" }`. */
type RouterChoice = RouterName | { readonly degree?: Amount; readonly level?: Amount };
type Routers = RouterChoice | readonly RouterChoice[];
type Target = Routers | { readonly router: RouterName; readonly node: Amount };

interface CatalogInput {
  readonly objects?: Amount;
  readonly zipf?: Amount;
  readonly plateau?: Amount;
  readonly objectSize?: Amount;
  readonly sizes?: SizeLaw["law"] | { readonly law: SizeLaw["law"]; readonly shape?: Amount };
  readonly chunks?: Amount;
}

interface ClassInput {
  readonly name: string;
  readonly at?: Routers;
  readonly rate?: Amount;
  readonly catalog?: CatalogInput;
  readonly pattern?: "independent" | "nonexistent";
  readonly from?: Duration;
  readonly until?: Duration;
}

interface FreshnessInput {
  readonly ttl?: Duration;
  readonly stale?: Duration;
  readonly revalidate?: boolean;
  readonly age?: "carried" | "reset";
  readonly rules?: readonly { readonly match: string; readonly ttl?: Duration; readonly stale?: Duration }[];
}

interface EventInput {
  readonly at: Duration;
  readonly fail?: Target;
  readonly recover?: Target;
  readonly restart?: Target;
  readonly purge?: string;
  readonly load?: Amount;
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
  readonly catalog?: CatalogInput;
  readonly demand: {
    readonly rate?: Amount;
    readonly at?: Routers;
    readonly rates?: Readonly<Record<string, Amount>>;
    readonly trace?: TraceInput["file"] | TraceInput;
    readonly synthetic?: Amounts<SyntheticWorkload>;
    readonly traces?: Readonly<Record<string, TraceInput["file"] | TraceInput>>;
    readonly classes?: readonly ClassInput[];
    readonly window?: Amount;
    readonly retransmit?: Duration;
  };
  readonly caches?: {
    readonly size?: Amount | readonly Amount[];
    readonly sizes?: Readonly<Record<string, Amount>>;
    readonly budget?: Amount;
    readonly allocation?: Allocation;
    readonly policy?: PolicyInput;
    readonly placement?: PolicyInput;
    readonly admission?: PolicyInput;
    readonly nodes?: Amount | Readonly<Record<string, Amount>>;
    readonly balance?: "hash" | "random";
    readonly partitions?: Readonly<Record<string, Amount>>;
  };
  readonly forwarding?: PolicyInput;
  readonly freshness?: Duration | FreshnessInput;
  readonly events?: readonly EventInput[];
  readonly costs?: { readonly storage?: Amount; readonly egress?: Amount };
  readonly pit?: { readonly aggregation?: boolean; readonly lifetime?: Duration; readonly size?: Amount };
}
