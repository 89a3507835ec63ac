import { quote } from "../errors/quote.js";

const MOST_SHOWN = 3;

/** A warning if some routers' ids differ only in case, accents or punctuation, as where one was typed in two ways. */
export function lookalikeWarning(ids: Iterable<string>): string | undefined {
  const seen = new Map<string, string>();
  const pairs: string[] = [];
  for (const id of ids) {
    const key = /^\d+$/.test(id) ? "" : essence(id);
    if (key === "") continue;
    const twin = seen.get(key);
    if (twin === undefined) seen.set(key, id);
    else pairs.push(`${quote(twin)} and ${quote(id)}`);
  }
  if (pairs.length === 0) return undefined;
  const more = pairs.length > MOST_SHOWN ? `, as are ${pairs.length - MOST_SHOWN} more such pairs` : "";
  return `${pairs.slice(0, MOST_SHOWN).join("; ")} are two routers${more}. If they are one, spell them alike.`;
}

/** Punctuation between digits stays, since 10.1.11.1 is not 10.11.1.1. */
function essence(id: string): string {
  return id
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, "")
    .replace(/(\d?)[\p{P}\p{Z}\p{Cf}+]+(?=(\d?))/gu, (_, before, after) => (before && after ? `${before}.` : before));
}
