// A trivial cache that writes a log of its hits and misses, and random settings for it.
import { readTrace } from "../../src/index.js";
import { Random } from "../../src/math/random.js";
import { zipfRequests } from "../replay/streams.js";

const KINDS = [
  ["/img/", ".jpg"],
  ["/img/", ".png"],
  ["/live/", ".m3u8"],
  ["/api/", ""],
  ["/pages/", ".html"],
];

/** Poisson requests, one a second at each site, for objects of log-normal sizes about 10 kB. */
export function requestsOf({ requests = 20_000, objects = 3000, zipf = 0.9, rate = 1, sites = ["-"], seed = 1 } = {}) {
  const random = new Random(seed, 7);
  const normal = () => Math.sqrt(2 * random.exponential()) * Math.cos(2 * Math.PI * random.uniform());
  const sizes = Array.from({ length: objects }, () => Math.ceil(5000 * Math.exp(1.2 * normal())));
  let time = 1.7e9;
  return zipfRequests({ requests, objects, zipf, seed }).map((rank) => {
    time += random.exponential() / (rate * sites.length);
    const [folder, extension] = KINDS[rank % KINDS.length];
    return { time, name: folder + rank + extension, size: sizes[rank], site: sites[random.below(sites.length)] };
  });
}

/** One LRU cache. Gives each request's status as nginx words it. */
function cacheWith({ ttl = Infinity, stale = 0, revalidate, size = Infinity, inObjects, ...settings }) {
  const { uses = 1, largest = Infinity, idle = Infinity, ttlOf = () => ttl } = settings;
  const [held, asked] = [new Map(), new Map()];
  let used = 0;
  return ({ time, name, size: bytes }) => {
    if (ttlOf(name) === 0) return "BYPASS";
    asked.set(name, (asked.get(name) ?? 0) + 1);
    const room = inObjects ? 1 : bytes;
    const copy = held.get(name);
    if (held.delete(name)) used -= room;
    const age = copy && time - copy.used <= idle ? time - copy.fetched : undefined;
    if (asked.get(name) >= uses && bytes <= largest && room <= size) {
      held.set(name, { room, used: time, fetched: age < ttlOf(name) ? copy.fetched : time });
      used += room;
      for (const [oldest, { room }] of used > size ? held : []) {
        if (used <= size) break;
        held.delete(oldest);
        used -= room;
      }
    }
    if (age === undefined) return "MISS";
    if (age < ttlOf(name) + stale) return age < ttlOf(name) ? "HIT" : "STALE";
    return revalidate ? "REVALIDATED" : "EXPIRED";
  };
}

const TWO_WORDS = { STALE: "HIT", EXPIRED: "MISS", REVALIDATED: "MISS" };

/**
 * The requests with their statuses. `clock` is that of the cache, `sizeAt` gives a site's size, `bypass` is the share
 * that is passed by at random, `twoWords` logs only HIT and MISS, and the first `warm` requests are not logged.
 */
export function served(requests, { clock = Math.floor, sizeAt, bypass = 0, twoWords, warm = 0, ...settings } = {}) {
  const caches = new Map();
  const random = new Random(5);
  const lines = requests.map((request) => {
    const { site } = request;
    if (!caches.has(site)) caches.set(site, cacheWith({ ...settings, ...(sizeAt && { size: sizeAt(site) }) }));
    const status = random.uniform() < bypass ? "BYPASS" : caches.get(site)({ ...request, time: clock(request.time) });
    return { ...request, time: Math.floor(request.time), status: (twoWords && TWO_WORDS[status]) || status };
  });
  return lines.slice(warm);
}

const HEADINGS = { name: "url", status: "cache_status" };

export function csvOf(lines, fields = ["time", "name", "size", "status"]) {
  const rows = lines.map((line) => fields.map((field) => line[field]).join());
  return `${[fields.map((field) => HEADINGS[field] ?? field).join(), ...rows].join("\n")}\n`;
}

export function streamOfLog(lines, fields, options) {
  return readTrace([{ name: "cache.csv", bytes: new Blob([csvOf(lines, fields)]).stream() }], options);
}

export const hitRatioOf = (lines) => lines.filter(({ status }) => /HIT|STALE/.test(status)).length / lines.length;

/** A workload and a cache's settings, of which some are left out. */
export function randomCase(seed) {
  const random = new Random(seed, 99);
  const between = (least, most) => Math.round(least * (most / least) ** random.uniform());
  const maybe = (chance, value) => (random.uniform() < chance ? value : undefined);
  const ttl = maybe(0.8, between(20, 3000));
  return {
    workload: { seed, objects: between(1500, 8000), zipf: 0.6 + 0.5 * random.uniform() },
    cache: {
      ttl,
      size: maybe(0.7, between(1e6, 1e7)),
      stale: ttl && maybe(0.3, between(5, ttl)),
      revalidate: maybe(0.3, true),
      uses: maybe(0.25, between(2, 3.4)),
      bypass: maybe(0.2, 0.05),
      twoWords: maybe(0.4, true),
      warm: maybe(0.4, 5000),
    },
  };
}
