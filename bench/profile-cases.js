// What the two benchmarks of profiles share: a long generated log, and four edges behind a shield.
import { existsSync, mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { scratch } from "./measure.js";

export const WORKLOAD = { requests: Number(process.env.PROFILE_REQUESTS ?? 1e8), seed: 7 };

/** What takes long to make is kept in PROFILE_FOLDER, and found there the next time. */
const folder = resolve(process.env.PROFILE_FOLDER ?? scratch);
mkdirSync(folder, { recursive: true });

/** The path of a file that belongs to the generated log. `make` writes it, unless it is there. */
export async function kept(ending, make) {
  const path = join(folder, `generated-${WORKLOAD.requests}${ending}`);
  if (!existsSync(path)) await make(path);
  return path;
}

/** `sizes` are each edge's bytes and the shield's. */
export const edgesAndShield = (trace, { sizes, policy, ttl }) => ({
  topology: { tree: { arity: 4, levels: 2 } },
  links: { delay: "10ms" },
  demand: { trace },
  caches: { size: sizes.map((bytes) => `${Math.round(bytes)}B`), policy },
  freshness: ttl && { ttl },
});
