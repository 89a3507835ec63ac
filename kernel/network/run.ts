import { Random } from "../support/random";

/** The clock and the settings of the one run that an instance holds. */
@unmanaged
class Run {
  now: f64;
  /**
   * In a plain run all objects are alike, Interests go straight to the origin, and every cache keeps a copy. Its
   * packets then share one `Journey`, and are small.
   */
  isPlain: bool;
  /** Whether caches count bytes. */
  inBytes: bool;
  revalidates: bool;
  /** Whether a copy from another cache is as old as that cache's. */
  carriesAge: bool;
  aggregates: bool;
  /** Whether Interests can take ways that lead them back to their own PIT entries. */
  mayLoop: bool;
  /** Whether the routers' tables are too large for the processor's caches. */
  readsAhead: bool;
  /** Whether the host decides which caches keep a copy. */
  hostPlaces: bool;
  pitLifetime: f64;
  pitSize: i32;
  mostHops: i32;
  /** Seconds after which a consumer asks again; Infinity if never. */
  patience: f64;
  mostAttempts: i32;
  /** Interests that a consumer keeps out for the chunks of one object. */
  window: i32;
  /** Each use of chance has a stream of its own, so that runs which differ in a policy see the same requests. */
  lossRandom: Random;
  balanceRandom: Random;
}

export const run = changetype<Run>(memory.data(offsetof<Run>()));
