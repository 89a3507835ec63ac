import type { Role } from "../options.js";
import { SECONDS_PER_DAY } from "../values/dates.js";
import { MAX_VALUE_LENGTH } from "../values/numbers.js";

/** What servers and people call each field, in lower case without punctuation. Where a log has two, the first wins. */
const LABELS: Readonly<Record<Role, readonly string[]>> = {
  name: words(`clientrequesturi requesturi requesturl urlfull urloriginal url csuri request requestline uri csuristem
    clientrequestpath requestpath urlpath path objectid objid cachekey key object obj objectname contentid contentname
    itemid item filename file name content resource page lbn lba block blockid hash id`),
  size: words(`edgeresponsebodybytes edgeresponsebytes bodybytessent responsebodybytes responsebodysize
    responsebytes responsesize bytessent sentbytes scbytes downstreamcontentsize size bytes sizebytes filesize valuesize
    contentlength sccontentlen cacheresponsebytes length len`),
  time: words(`edgestarttimestamp timestamp ts msec timeiso8601 timelocal datetime startutc starttime time unixtime epoch
    clocktime edgeendtimestamp t`),
  date: words("date day"),
  client: words(`clientip cip remoteip remoteaddr remoteaddress clientaddr clientaddress clienthost remotehost sourceip
    srcip client clientid ip ipaddress userid user consumer httpxrealip httpxforwardedfor`),
  host: words(`clientrequesthost xhostheader cshost requesthost httphost host vhost virtualhost urldomain domain authority
    servername`),
  query: words("csuriquery clientrequestquery querystring urlquery query args"),
  method: words("clientrequestmethod csmethod requestmethod httpmethod method verb"),
  status: words(`edgeresponsestatus scstatus downstreamstatus responsestatus statuscode httpstatus responsecode status
    httpcode code response`),
  cache: words(`upstreamcachestatus xedgeresponseresulttype xedgeresulttype cachecachestatus cachestatus cacheresult
    cachestate xcache xcachestatus cfcachestatus senthttpxcache senthttpxcachestatus senthttpcachestatus varnishhitmiss
    varnishhandling hitmiss srcachefetchstatus cachehit ishit cached cache hit outcome result status`),
  site: words(`site sitename pop edgepop edge edgelocation xedgelocation edgecolocode colo datacenter serverdatacenter dc
    router node cachenode edgeserver fastlyserver`),
  ttl: words("ttl ttls ttlsec ttlseconds ttlms cachettl timetolive lifetime lifetimes"),
  op: words("op operation optype opname opcode command cmd"),
  range: words("senthttpcontentrange contentrange httprange range byterange scrangestart rangestart"),
  rangeEnd: words("scrangeend rangeend"),
  objectSize: words("objectsize objsize"),
  aborted: words(`aborted requestcompletion connectionstatus terminationstate responseflags xedgedetailedresulttype
    xedgeresulttype`),
  count: [],
};

/** A label that is not listed may still hold one of these words, as `Object URL` and `size_kb` do. */
const HINTS: Readonly<Partial<Record<Role, readonly string[]>>> = {
  name: words("url uri path key object"),
  size: words("size bytes length"),
  time: words("timestamp time ts date"),
  client: words("client ip"),
  method: words("method"),
  status: words("status"),
  cache: words("cache"),
};

/** Words that show a field to be about something else than the request and its answer. */
const ELSEWHERE = /\b(headers?|upstream|origin|referr?er|agent|tls|ssl|geo|received|read|server ip|cs bytes)\b/;
const NOT_THE_OBJECTS_SIZE = /\b(request|req|key|cache|in)\b(?! (bytes|[kmg]i?b)$)/;

const TICKS_PER_SECOND: readonly (readonly [RegExp, number])[] = [
  [/ days$/, 1 / SECONDS_PER_DAY],
  [/ (s|secs?|seconds)$/, 1],
  [/ (ms|millis|milliseconds)$/, 1e3],
  [/ (us|µs|micros|microseconds)$/, 1e6],
  [/ (ns|nanos|nanoseconds)$/, 1e9],
];

function words(text: string): string[] {
  return text.split(/\s+/);
}

/** `EdgeResponseBytes` and `edge_response.bytes` both give `edge response bytes`. */
function spaced(label: string): string {
  return label
    .replace(/(?<=[a-z])(?<![KMG]i)(?=[A-Z])/g, " ")
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();
}

export function sameLabel(a: string, b: string): boolean {
  return a === b || (squeezed(a) !== "" && squeezed(a) === squeezed(b));
}

function squeezed(label: string): string {
  return label.toLowerCase().replace(/[^\p{L}\d]/gu, "");
}

/** How well `label` names `role`: the lower the better, and Infinity for not at all. */
export function rankOf(label: string, role: Role): number {
  if (label === "" || label.length > MAX_VALUE_LENGTH) return Infinity;
  const path = label.split(".");
  const listed = LABELS[role];
  const isElsewhere = isAboutSomethingElse(label);
  // `http.response.status_code` is known by its end, unless it is, say, `upstream.status`.
  for (let skipped = 0; skipped < (isElsewhere ? 1 : path.length); skipped++) {
    const rank = listed.indexOf(squeezed(path.slice(skipped).join("")));
    if (rank >= 0 && (skipped === 0 || suits(label, role))) return rank + skipped / 100;
  }
  const parts = spaced(label).split(" ");
  const hinted = !isElsewhere && suits(label, role) && HINTS[role]?.some((hint) => parts.includes(hint));
  return hinted ? HINT_RANK : Infinity;
}

/** Labels of what may be a lifetime, but is not surely the cache's own. */
const MAYBE_LIFETIME = /\b(ttl|max ?age|cache control|lifetime)\b/;

/** Whether a column with this label is worth pointing out, if it goes unused. */
export function looksLike(label: string, role: "site" | "ttl"): boolean {
  return (
    rankOf(label, role) < HINT_RANK || (role === "ttl" && MAYBE_LIFETIME.test(spaced(label.slice(0, MAX_VALUE_LENGTH))))
  );
}

/** Below every listed label. */
export const HINT_RANK = 1000;

function suits(label: string, role: Role): boolean {
  return role !== "size" || !NOT_THE_OBJECTS_SIZE.test(spaced(label));
}

export function isAboutSomethingElse(label: string): boolean {
  return ELSEWHERE.test(spaced(label));
}

/** Whether a line of its own is a header, and not an object's name. */
export function isNameLabel(text: string): boolean {
  return /^["#\s]*[a-z][a-z _]*"?$/i.test(text.slice(0, MAX_VALUE_LENGTH)) && rankOf(text, "name") < HINT_RANK;
}

/** From a label such as `time (ms)`; 0 if it names no unit. */
export function ticksPerSecondIn(label: string): number {
  return TICKS_PER_SECOND.find(([unit]) => unit.test(spaced(label)))?.[1] ?? 0;
}

/** From a label such as `size_kb`. */
export function bytesPerUnitIn(label: string): number {
  const unit = / ([kmg])(i?)b$/.exec(spaced(label));
  return unit === null ? 1 : (unit[2] === "" ? 1000 : 1024) ** ("kmg".indexOf(unit[1]) + 1);
}
