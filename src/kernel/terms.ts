// What the kernel and its host must agree on. Both compilers read this file, so it holds only enums and constants.

/** The columns of a block of requests. A column that a run does not need is left out. */
export enum Column {
  /** Float64: seconds. */
  time,
  /** Int32: the object's number. */
  object,
  /** Float64: the object's size. */
  bytes,
  /** Float64: the bytes that its consumer gets; NaN for the whole object. */
  sent,
  /** Float64: seconds for which a copy is fresh, and for which it may then be served stale. */
  ttl,
  stale,
  /** Float64, in a sample: how many of the log's objects this one stands for, and so how often it takes its room. */
  weight,
  /** Float64, in a sample: how often the request counts, how often its bytes do, and its position in the log. */
  count,
  byteCount,
  position,
  /** Float64: the position of the same object's next request. */
  next,
  /** Float64: the object's rank in its catalogue. */
  rank,
  /** Int32: the consumer's router, the object's origin, the class of demand, and the cohort that counts it. */
  router,
  origin,
  demandClass,
  cohort,
  /** Uint8: the `Outcome`, which a replay writes. */
  outcome,
}
export const COLUMNS = 17;

/** How a cache answered one request. */
export enum Outcome {
  miss,
  hit,
  /** An expired copy was served, and refreshed behind the request. */
  stale,
  /** The copy had expired, and the object was fetched again. */
  expired,
  /** The copy had expired, and was found unchanged, so no body was fetched. */
  revalidated,
  /** The same, behind a stale answer. */
  staleRevalidated,
}
export const OUTCOMES = 6;
/** As bits: the outcomes in which the cache answers by itself, and those in which it fetches the object's body. */
export const SERVED = (1 << Outcome.hit) | (1 << Outcome.stale) | (1 << Outcome.staleRevalidated);
export const FETCHED = (1 << Outcome.miss) | (1 << Outcome.stale) | (1 << Outcome.expired);

/** Who decides which arriving objects a cache stores. */
export enum AdmissionKind {
  all,
  frequencyFilter,
  hosted,
}

/** The optional methods that a hosted policy has, as bits. The kernel spares itself the calls to the others. */
export enum Hook {
  miss = 1,
  admits = 2,
}

/** What one instance may ask of a cache that lives in another. */
export enum CacheVerb {
  lookUp,
  fill,
  markPending,
  unmarkPending,
  pendingFor,
  holds,
}

/** What is counted at each router. Those up to `originBytes` are all that a plain run touches. */
export enum Counter {
  /** Requests of the router's own consumers. */
  asked,
  /** How arriving Interests ended. Those that are refused met a full PIT, or found no way on. */
  hits,
  aggregated,
  forwarded,
  refused,
  /** The seconds that its PIT entries have lasted. */
  pendingTime,
  /** Its consumers' requests that were answered, with the sum of their delays and of their bytes, and the others. */
  answered,
  waited,
  deliveredBytes,
  lost,
  /** Its Interests that reached an origin, and the bytes that came back. */
  toOrigin,
  originBytes,
  /** The bytes that arriving Interests asked for, and those that its cache served. */
  requestedBytes,
  hitBytes,
  /** The bytes that its own consumers asked for, and those of them that any cache served. */
  askedBytes,
  askedHitBytes,
  /** Hits on an expired copy; Interests that found one too old to serve; and those for which it was the first such. */
  stale,
  expired,
  firstExpired,
  /** Interests that its consumers sent again. */
  retransmitted,
  /** Downloads of all of an object's chunks, and the sum of their times. */
  downloads,
  downloadTime,
}
export const COUNTERS = 22;
/** As bits: those that count bytes. */
export const BYTE_COUNTERS =
  (1 << Counter.deliveredBytes) |
  (1 << Counter.originBytes) |
  (1 << Counter.requestedBytes) |
  (1 << Counter.hitBytes) |
  (1 << Counter.askedBytes) |
  (1 << Counter.askedHitBytes);
export const PLAIN_COUNTERS = Counter.originBytes + 1;

/** Why a packet was dropped, or a PIT entry given up. */
export enum Drop {
  loss,
  queue,
  pitFull,
  expired,
  failure,
  looping,
}
export const DROPS = 6;

/** The way that Data takes from the origin under hash routing. */
export enum WayBack {
  symmetric,
  asymmetric,
  multicast,
}

/** Stands for an origin where a router's number is expected. */
export const ORIGIN = -1;

/** A bucket of delays is the exponent and the first seven bits of a 32-bit float, so it is at most 0.8 % wide. */
export const DELAY_BUCKETS = 1 << 15;

/** Objects of a catalogue with keys below this are numbered by their key. Later ones are numbered as they turn up. */
export const PLAIN_OBJECTS = 0x70000000;
