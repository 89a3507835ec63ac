import { syntheticStream } from "../../src/index.js";

const SITES = ["frankfurt", "london", "madrid"];
const WORKLOAD = { requests: 60_000, rate: 4, publishers: 50, requestsPerObject: 30, objectSize: 2e6 };
/** Of the cache at each site. */
const [BYTES, LIFETIME] = [1e9, 1800];
const START = Date.UTC(2025, 0, 6, 8) / 1000;

/** Made-up logs of three sites, each written by an LRU cache whose copies expire. */
export async function exampleLogsJob(): Promise<File[]> {
  const sites = SITES.map((name) => ({ name, serve: cache(), lines: ["time,url,bytes,cache_status\n"] }));
  const stream = syntheticStream(WORKLOAD);
  for await (const { length, time, object, size, client } of stream) {
    for (let at = 0; at < length; at++) {
      const { serve, lines } = sites[client[at] % sites.length];
      const status = serve(object[at], size[at], time[at]);
      lines.push(`${(START + time[at]).toFixed(3)},${stream.facts.nameOf(object[at])},${size[at]},${status}\n`);
    }
  }
  return sites.map(({ name, lines }) => new File(lines, `${name}.example.csv`, { lastModified: 1000 * START }));
}

function cache(): (object: number, size: number, time: number) => "HIT" | "MISS" | "EXPIRED" {
  /** From the least recently used. */
  const copies = new Map<number, { size: number; fetched: number }>();
  let used = 0;
  return (object, size, time) => {
    const copy = copies.get(object);
    const isFresh = copy !== undefined && time - copy.fetched < LIFETIME;
    copies.delete(object);
    copies.set(object, isFresh ? copy : { size, fetched: time });
    if (copy) return isFresh ? "HIT" : "EXPIRED";
    used += size;
    for (const [oldest, evicted] of copies) {
      if (used <= BYTES) break;
      copies.delete(oldest);
      used -= evicted.size;
    }
    return "MISS";
  };
}
