/** What happens at one router, for all objects or for one, per second. Every field adds up across routers. */
export interface Flow {
  /** Interests that arrive. */
  requests: number;
  hits: number;
  aggregated: number;
  forwarded: number;
  /** Requests of the router's own consumers, and how many of those are answered. */
  asked: number;
  answered: number;
  /** The summed delay of those answered: `answered` × their mean delay. */
  waited: number;
  /** Bits delivered to its own consumers. */
  delivered: number;
  /** Absent where all objects are of one size, whole and fresh, and consumers ask once. */
  detail?: FlowDetail;
}

/** Per second, like the rest of a `Flow`. */
export interface FlowDetail {
  /** The bytes that arriving Interests ask for, and those that the cache serves. */
  requestedBytes: number;
  hitBytes: number;
  /** The bytes that its own consumers ask for, and those that any consumer gets by a hit here. */
  askedBytes: number;
  askedHitBytes: number;
  /** Hits on an expired copy; Interests that find one too old to serve; and those for which it is the first such. */
  stale: number;
  expired: number;
  firstExpired: number;
  /** Interests that its consumers send again. */
  retransmitted: number;
  /** Downloads of objects in chunks that are completed, and the sum of their times. */
  downloads: number;
  downloadTime: number;
}

/** What the figures of a whole network are derived from. */
export interface NetworkFlows {
  /** In the order of `Network.routers`. */
  readonly routers: readonly Flow[];
  /** The mean number of pending entries at each router. */
  readonly pitEntries: ArrayLike<number>;
  /** Interests per second that reach the origins. */
  readonly originRate: number;
  /** Bits per second that the origins send. Absent: a whole object for each Interest. */
  readonly originThroughput?: number;
  /** The part of all routers' flows that is due to the refreshes behind stale answers, for which no consumer waits. */
  readonly refreshes?: Flow;
}

/** An engine's raw answer, from which `summarize` derives every figure. */
export interface Flows extends NetworkFlows {
  /** Bits per second carried on each channel: see `dataChannel`. */
  readonly channelLoads: ArrayLike<number>;
  readonly objects: readonly { readonly rank: number; readonly routers: readonly Flow[] }[];
}

export function emptyFlow(): Flow {
  return { requests: 0, hits: 0, aggregated: 0, forwarded: 0, asked: 0, answered: 0, waited: 0, delivered: 0 };
}

const DETAILS: readonly (keyof FlowDetail)[] = [
  "requestedBytes",
  "hitBytes",
  "askedBytes",
  "askedHitBytes",
  "stale",
  "expired",
  "firstExpired",
  "retransmitted",
  "downloads",
  "downloadTime",
];

export function emptyDetail(): FlowDetail {
  return Object.fromEntries(DETAILS.map((field) => [field, 0])) as Record<keyof FlowDetail, number>;
}

/** A flow of whole objects that are all of `bytes`, with the Interests that find an expired copy. */
export function withExpiries(flow: Flow, bytes: number, expired: number, firstExpired: number): Flow {
  const [requestedBytes, hitBytes, askedBytes] = [flow.requests * bytes, flow.hits * bytes, flow.asked * bytes];
  const detail = { requestedBytes, hitBytes, askedBytes, askedHitBytes: hitBytes, expired, firstExpired };
  return { ...flow, detail: { ...emptyDetail(), ...detail } };
}

/** The sum of `flows`, each multiplied by `weight`. */
export function totalFlow(flows: Iterable<Flow>, weight = 1): Flow {
  const total = emptyFlow();
  const fields = Object.keys(total) as Exclude<keyof Flow, "detail">[];
  for (const flow of flows) {
    for (const field of fields) total[field] += flow[field];
    if (flow.detail === undefined) continue;
    total.detail ??= emptyDetail();
    for (const field of DETAILS) total.detail[field] += weight * flow.detail[field];
  }
  for (const field of fields) total[field] *= weight;
  return total;
}
