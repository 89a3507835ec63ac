// What the kernel and its host must agree on. Both compilers read this file, so it holds only enums and constants.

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
}
