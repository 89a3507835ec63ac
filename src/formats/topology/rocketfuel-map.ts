import type { TopologyFormat } from "./format.js";
import { wordsOf } from "./lines.js";

/** `uid @place [+] [bb] (neighbours) [&external] -> <uid> … {-uid} … =name rN`, with one space between words. */
const ROUTER = /^(\d+) @(\S*)[^>]{0,40}->(.*?)=\S* r\d+$/;
/** `-uid =address rN`: a router of another network. */
const EXTERNAL = /^-\d+ =\S* r\d+$/;

/** The router-level maps (`.cch`) of Spring, Mahajan and Wetherall, "Measuring ISP Topologies with Rocketfuel". */
export const rocketfuelMap: TopologyFormat = {
  name: "rocketfuel-map",
  recognizes(head) {
    const records = [...wordsOf(head)].slice(0, 20).map(({ words }) => words.join(" "));
    return (
      records.filter((record) => ROUTER.test(record) || EXTERNAL.test(record)).length >= Math.max(1, records.length / 2)
    );
  },
  read(text, builder) {
    for (const { words, line } of wordsOf(text, builder)) {
      const record = words.join(" ");
      if (EXTERNAL.test(record)) {
        builder.warn("routers of other networks, whose ids are negative, are left out.", line);
        continue;
      }
      const [, id, place, neighbours] = ROUTER.exec(record) ?? [];
      if (id === undefined) {
        throw builder.error("expected a router, as in 1 @Paris (2) -> <2> <3> =name r0. Is the file cut short?", line);
      }
      builder.addRouter({ id, label: /^\??$/.test(place) ? undefined : place.replaceAll("+", " ") }, line);
      for (const [, to] of neighbours.matchAll(/<(\d+)>/g)) builder.addLink({ from: id, to, directed: true }, line);
    }
  },
};
