import { parseBandwidth, parseDuration } from "../../units/index.js";
import type { TopologyBuilder } from "./builder.js";
import type { TopologyFormat } from "./format.js";
import { wordsOf } from "./lines.js";
import { planePosition } from "./router-attributes.js";

interface BriteSection {
  readonly name: string;
  readonly announced: number;
  found: number;
}

/** Medina, Lakhina, Matta and Byers, "BRITE: Universal Topology Generation from a User's Perspective". */
export const brite: TopologyFormat = {
  name: "brite",
  recognizes: (head) => /^[ \t]*(Topology:\s*\(\s*\d+\s+Nodes|Nodes:\s*\(\s*\d+\s*\))/im.test(head),
  read(text, builder) {
    let section: BriteSection | undefined;
    let lastLine = 1;
    for (const { words, line } of wordsOf(text, builder)) {
      const heading = /^[ne]/i.test(words[0]) ? /^(nodes|edges):\((\d+)\)/i.exec(words.join("")) : null;
      if (heading !== null) {
        if (section !== undefined) checkCount(section, builder, line);
        section = { name: heading[1].toLowerCase(), announced: Number(heading[2]), found: 0 };
      } else if (section !== undefined) {
        section.found++;
        if (section.name === "nodes") builder.addRouter({ id: words[0], ...planePosition(words[1], words[2]) }, line);
        else readEdge(words, builder, line);
      }
      lastLine = line;
    }
    if (section?.name !== "edges") throw builder.error("the file is cut short: it has no Edges section.", lastLine);
    checkCount(section, builder, lastLine);
  },
};

function checkCount({ name, announced, found }: BriteSection, builder: TopologyBuilder, line: number): void {
  if (found === announced) return;
  const cause = found < announced ? "It is cut short, or its" : "Its";
  throw builder.error(`the file announces ${announced} ${name} and lists ${found}. ${cause} count is wrong.`, line);
}

/** `id from to length delay bandwidth fromAS toAS type [U|D]`, in milliseconds and Mbps. */
function readEdge(words: readonly string[], builder: TopologyBuilder, line: number): void {
  if (words.length < 7) {
    throw builder.error("an edge is cut short. Expected id, from, to, length, delay, bandwidth and AS numbers.", line);
  }
  const [, from, to, , delay, bandwidth] = words;
  // BRITE writes -1 for what it does not know, such as the delay between two autonomous systems.
  const values = {
    delay: builder.value("delay", Number(delay) < 0 ? undefined : `${delay}ms`, parseDuration, line),
    bandwidth: builder.value(
      "bandwidth",
      Number(bandwidth) <= 0 ? undefined : `${bandwidth}Mbps`,
      parseBandwidth,
      line,
    ),
  };
  builder.addLink({ from, to, directed: words[9] === "D", ...values }, line);
}
