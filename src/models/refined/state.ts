import { CharacteristicTime } from "../characteristic-time.js";
import { columns, emptyTraffic, type Problem, TRAFFIC_FIELDS, type Traffic } from "../model.js";
import { hopsByLink, type Station } from "../stations.js";
import { Channel } from "./channel.js";
import { Interval } from "./cycle/interval.js";
import { Pit } from "./pit.js";

// What the model keeps between visits to a station. Every table has a row for each popularity class, and one writer.

type Table<Names extends readonly string[]> = Readonly<Record<Names[number], Float64Array>>;

/**
 * How one stream's Interests, duplicates aside, end at the router that they reach. Written by upward.ts.
 * - The shares that `hit`, start a download (`forwarded`), and find one under way (`joined`). `rescued` is the part
 *   of `joined` whose download succeeds.
 * - `lateness`: a joiner's mean wait over E[d²]/E[d]. It is 1/2 for a Poisson stream.
 * - `together`: the chance that a download answers the stream.
 */
export type Fates = Table<typeof FATES>;
const FATES = ["hit", "forwarded", "joined", "rescued", "lateness", "together"] as const;

/** The share of one stream's Interests that is `answered`, their mean `wait` and its second moment. By downward.ts. */
type Answers = Table<typeof ANSWERS>;
const ANSWERS = ["answered", "wait", "waitSquare"] as const;

export interface Outcomes {
  readonly fates: Fates;
  readonly answers: Answers;
  /** Of all its Interests, duplicates included. With aggregation there are none, and these are the columns above. */
  readonly overall: Table<typeof OVERALL>;
}
const OVERALL = ["hit", "answered", "wait"] as const;

function emptyOutcomes(size: number, aggregation: boolean): Outcomes {
  const fates = columns(FATES, size);
  const answers = columns(ANSWERS, size);
  const { answered, wait } = answers;
  return { fates, answers, overall: aggregation ? { hit: fates.hit, answered, wait } : columns(OVERALL, size) };
}

/**
 * The object in this cache. Written by upward.ts.
 * - The shares of time `stored` and `pending`, and the mean length B of a `stay`.
 * - `admits`: the chance that one packet of Data is kept.
 */
type Residence = Table<typeof RESIDENCE>;
const RESIDENCE = ["stored", "pending", "stay", "admits"] as const;

/**
 * The stream that the next router gets. Written by upward.ts.
 * - The chance that a download's Data is kept, duplicates included: overall (`keeps`), after a hit at the next router,
 *   and after a miss there.
 * - The `Interval` to the next download after the Data has been `kept`, and after it has only `passed`.
 * - `idle`: the mean time to the next download after one has failed.
 * - The rate and the span of its `Burst` of duplicates.
 */
type Misses = Table<typeof MISSES> & Table<typeof INTERVALS>;
const MISSES = ["keeps", "keepsAfterHit", "keepsAfterMiss", "idle", "burstRate", "burstSpan"] as const;
const INTERVALS = ["kept", "passed"] as const;

/** The caches on the way to each origin. Written by downward.ts. */
interface Above {
  /** For each class, the chance that a download comes from the first of them, or from the origin if there is none. */
  readonly nearest: Float64Array;
  /** For each origin, the characteristic time of the first, and the longest of any; else 0. */
  readonly nearTimes: number[];
  readonly farTimes: number[];
}

/** How a cache's occupancy, the sum of `stored` over objects, behaves. */
export interface Occupancy {
  readonly objects: number;
  /** G: d(objects) / d ln(T). */
  readonly growth: number;
  /** Its variance at a fixed T. */
  readonly variance: number;
}

export const EMPTY: Occupancy = { objects: 0, growth: 0, variance: 0 };

export const NUMBERS_PER_CLASS =
  [TRAFFIC_FIELDS, FATES, FATES, ANSWERS, ANSWERS, RESIDENCE, MISSES, OVERALL, OVERALL].flat().length +
  INTERVALS.length * Interval.SIZE +
  ["pinned", "nearest"].length;

export class StationState {
  /** The result. */
  readonly traffic: Traffic;
  /** Its own consumers' requests, here. */
  readonly consumers: Outcomes;
  /** Its Interests, at the next router. */
  readonly upstream: Outcomes;
  readonly residence: Residence;
  readonly misses: Misses;
  readonly above: Above;
  /** The share of each class that never leaves the cache. Written by pinning.ts. */
  readonly pinned: Float64Array;
  /** T, and the occupancy at T. Set by refined.ts, as are the loads on the PIT and the channels. */
  readonly time: CharacteristicTime;
  occupancy = EMPTY;
  readonly pit: Pit;
  /** For each origin, the channel on which its Data arrives. */
  readonly channels: Channel[] = [];

  constructor(
    { classes, network, objectBits }: Problem,
    station: Station,
    /** The slots that the eviction law manages; the others are pinned. */
    readonly slots: number,
  ) {
    const { size } = classes;
    const { pinned, nearest } = columns(["pinned", "nearest"], size);
    this.traffic = emptyTraffic(classes);
    this.consumers = emptyOutcomes(size, network.pit.aggregation);
    this.upstream = emptyOutcomes(size, network.pit.aggregation);
    this.residence = columns(RESIDENCE, size);
    this.misses = Object.assign(columns(MISSES, size), columns(INTERVALS, size * Interval.SIZE));
    this.above = { nearest, nearTimes: station.hops.map(() => 0), farTimes: station.hops.map(() => 0) };
    this.pinned = pinned;
    this.time = new CharacteristicTime(slots);
    this.pit = new Pit(network.pit.size);
    for (const hops of hopsByLink(station)) {
      const channel = new Channel(hops, objectBits);
      for (const { origin } of hops) this.channels[origin] = channel;
    }
    // A first guess with some hits above, without which no copy would ever come down under `lcd`.
    this.consumers.fates.forwarded.fill(1);
    this.upstream.fates.forwarded.fill(0.5);
    this.upstream.fates.hit.fill(0.5);
    this.upstream.answers.answered.fill(1);
    this.upstream.overall.hit.fill(0.5);
    this.upstream.overall.answered.fill(1);
  }
}
