// Each maker's words for what a cache did, for a transfer that was cut short, for operations and for lifetimes.
import { isInputError } from "../../../errors/input-error.js";
import { CacheStatus, CUT_SHORT, Verdict } from "../../../kernel/scan-terms.js";
import { parseDuration } from "../../../units/duration.js";
import { MAX_VALUE_LENGTH } from "./numbers.js";

/** Over words in lower case with spaces between them. The first that matches decides. */
const CACHE_WORDS: readonly (readonly [RegExp, CacheStatus])[] = [
  // Squid's and Traffic Server's results, where the plain words below would mislead.
  [/\b(refresh|ref) fail (old|hit)\b|^tcp stale hit/, CacheStatus.stale],
  [/\brefresh (unmodified|hit)\b/, CacheStatus.revalidated],
  [/\bclient refresh\b|^tcp tunnel\b/, CacheStatus.bypass],
  [/\brefresh (modified|miss|ignored)\b/, CacheStatus.expired],
  // CloudFront, Google and Apache.
  [/^refreshhit\b|\b(re)?validated\b|^conditional cache hit/, CacheStatus.revalidated],
  [/^originshieldhit\b|^response sent by backend\b/, CacheStatus.miss],
  [/^response from cache\b/, CacheStatus.hit],
  // RFC 9211, nginx, Varnish, Fastly and Cloudflare.
  [/\bexpired\b|\bfwd stale\b/, CacheStatus.expired],
  [/\b(stale|updating)\b/, CacheStatus.stale],
  [/\b(bypass|pass|hitpass|hit for pass|pipe|dynamic|ignored|nocache|uncacheable|no store)\b/, CacheStatus.bypass],
  [/\bmiss\b|^(hitmiss|0|false|no)$/, CacheStatus.miss],
  [/\bhit\b|^(1|true|yes)$/, CacheStatus.hit],
];

const CUT_SHORT_WORDS = /\b(abort(ed)?|timedout|clientcommerror|disconnected)\b|^error$/;

function wordsOf(text: string): string {
  return text
    .slice(0, 4 * MAX_VALUE_LENGTH)
    .toLowerCase()
    .replace(/[^a-z\d]+/g, " ")
    .trim();
}

/** Where several caches have each added a word, as in `MISS, HIT`, the last is nearest to the client. */
export function cacheStatusOf(text: string): CacheStatus {
  const words = wordsOf(text.slice(text.lastIndexOf(",") + 1));
  return CACHE_WORDS.find(([sign]) => sign.test(words))?.[1] ?? CacheStatus.unknown;
}

/** A `CacheStatus`, plus `CUT_SHORT` if the text says that too. A flag for hits is left out where it is false. */
export function outcomeOf(text: string, label: string): number {
  if (text === "" && /cacheHit$/.test(label)) return CacheStatus.miss;
  return cacheStatusOf(text) + (CUT_SHORT_WORDS.test(wordsOf(text)) ? CUT_SHORT : 0);
}

/** By the label of the column, where that has words of its own. */
const ABORTED_WORDS: readonly (readonly [label: RegExp, aborted: RegExp])[] = [
  // nginx writes OK for a request that was completed.
  [/request.?completion/i, /^(?!OK$)/],
  // Apache's %X.
  [/connection.?status/i, /^X$/],
  // HAProxy: the client or the server left or timed out while the body was on its way.
  [/termination.?state/i, /^[CcSs][DL]/],
  // Envoy: the connection downstream or upstream was ended.
  [/response.?flags/i, /\b(DC|UC)\b/],
];

export function isAborted(text: string, label: string): boolean {
  const own = ABORTED_WORDS.find(([sign]) => sign.test(label));
  return own === undefined ? CUT_SHORT_WORDS.test(wordsOf(text)) || /^(1|true|yes)$/i.test(text) : own[1].test(text);
}

const READS = /^(|-|r|read|[mh]?get[sq]?|getk?q?|gats?|get lease|lookup|fetch|(rest )?get object|getobject)$/;
const WRITES =
  /^(w|write|[mh]?set|set lease|setex|setnx|put|add|replace|cas|append|prepend|incr|decr|update|insert|touch)$/;
const DELETES = /^(del|delete|remove|unlink|erase|purge|invalidate)$/;

/** In a key-value trace, reads are the requests. */
export function operationOf(text: string): Verdict {
  const words = wordsOf(text);
  if (READS.test(words)) return Verdict.request;
  return WRITES.test(words) ? Verdict.write : DELETES.test(words) ? Verdict.deletion : Verdict.otherOperation;
}

/** Caddy writes its own messages among the requests. Some quote a whole request, so only the logger tells them apart. */
export const ACCESS_LOGGER = /^http\.log\.access/;

/** Seconds in `600`, `10m` or a Cache-Control header; NaN if the text gives none. */
export function lifetimeOf(text: string, label: string): number {
  const start = text.slice(0, 4 * MAX_VALUE_LENGTH);
  if (/\b(no-store|no-cache|private)\b/i.test(start)) return 0;
  const maxAge = /\bs-maxage=(\d+)/i.exec(start) ?? /\bmax-age=(\d+)/i.exec(start);
  if (maxAge !== null) return Number(maxAge[1]);
  if (/^\d+([.,]\d+)?$/.test(start)) return Number(start.replace(",", ".")) / (/[^a-z]ms\)?$/i.test(label) ? 1000 : 1);
  try {
    return /^\d/.test(start) ? parseDuration(start) : Number.NaN;
  } catch (error) {
    if (isInputError(error)) return Number.NaN;
    throw error;
  }
}
