import { isPlainNumber } from "./attributes.js";
import type { TopologyFormat } from "./format.js";
import { wordsOf } from "./lines.js";
import { planePosition } from "./router-attributes.js";

/** Winick and Jamin's Inet 3.0: a line `routers links`, then `id x y` for each router and `from to weight` for each link. */
export const inet: TopologyFormat = {
  name: "inet",
  recognizes(head) {
    const [counts, ...rest] = [...wordsOf(head.slice(0, 2000))].map(({ words }) => words);
    if (!areCounts(counts) || Number(counts[0]) < 2) return false;
    // The last line may be cut.
    const routers = rest.slice(0, -1).slice(0, Number(counts[0]));
    const first = Number(routers[0]?.[0]);
    return (
      routers.length >= 2 &&
      first <= 1 &&
      routers.every((words, at) => words.length === 3 && words.every(isPlainNumber) && Number(words[0]) === first + at)
    );
  },
  read(text, builder) {
    let counts: readonly number[] | undefined;
    let [found, lastLine] = [0, 1];
    for (const { words, line } of wordsOf(text, builder)) {
      lastLine = line;
      if (counts === undefined) {
        if (!areCounts(words)) throw builder.error("an Inet file starts with its numbers of routers and links.", line);
        counts = words.map(Number);
      } else if (words.length !== 3) {
        throw builder.error(`expected ${found < counts[0] ? "id, x and y" : "two routers and a weight"}.`, line);
      } else if (found++ < counts[0]) builder.addRouter({ id: words[0], ...planePosition(words[1], words[2]) }, line);
      else builder.addLink({ from: words[0], to: words[1] }, line);
    }
    const [routers = 0, links = 0] = counts ?? [];
    if (found === routers + links) return;
    const cause = found < routers + links ? "It is cut short, or a" : "A";
    const reason = `the file announces ${routers} routers and ${links} links, and has ${found} lines for them`;
    throw builder.error(`${reason}. ${cause} count is wrong.`, lastLine);
  },
};

function areCounts(words: readonly string[] | undefined): boolean {
  return words?.length === 2 && words.every((word) => /^\d+$/.test(word));
}
