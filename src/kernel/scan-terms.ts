// What the scanner and its host must agree on. Both compilers read this file, so it holds only enums and constants.

/** How the cache that wrote a log says that it answered a request, whatever its maker's words for that. */
export enum CacheStatus {
  unknown,
  hit,
  /** An expired copy was served. */
  stale,
  miss,
  /** The copy had expired, and the object was fetched again. */
  expired,
  /** The copy had expired, and was found unchanged. */
  revalidated,
  /** The cache was not asked, or may not keep the answer. */
  bypass,
}
