/** Characters in a scenario. */
export const MAX_SCENARIO_LENGTH = 4 * 2 ** 20;
/** Lists and sections inside one another. A valid scenario needs four. */
export const MAX_NESTING = 32;
/** Values that all YAML aliases together stand for. */
export const MAX_ALIASED_VALUES = 1_000_000;
export const MAX_ROUTERS = 1_000_000;
export const MAX_LINKS = 2_000_000;
/** Routers × origins: each origin has a routing table. */
export const MAX_ROUTE_ENTRIES = 10_000_000;

/** Servers × partitions, over all routers. */
export const MAX_CACHES = 2_000_000;
export const MAX_SERVERS = 10_000;
export const MAX_EVENTS = 10_000;
export const MAX_CLASSES = 100;
export const MAX_RULES = 1000;
export const MAX_PATTERN_LENGTH = 1000;
/** Of one object, and so also in a consumer's window. */
export const MAX_CHUNKS = 1_000_000;

/** The message for `count` things where `limit` is the most. */
export function overLimit(count: number, things: string, limit: number): string {
  const shown = count < 1e15 ? Math.round(count).toLocaleString("en") : "more than 10^15";
  return `this makes ${shown} ${things}, and the limit is ${limit.toLocaleString("en")}.`;
}
