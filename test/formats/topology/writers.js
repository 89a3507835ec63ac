import { readTopology } from "../../../src/formats/topology/read-topology.js";

export function read(text, options = {}) {
  return readTopology(Buffer.from(text), { file: "net", ...options });
}

/** Links as `from-to`, by id. */
export function pairs({ routers, links }) {
  return links.map(({ from, to }) => `${routers[from].id}-${routers[to].id}`);
}

const lines = (...parts) => `${parts.flat().join("\n")}\n`;
const escaped = (text) => text.replace(/[^\w ]/gu, (character) => `&#${character.codePointAt(0)};`);
const quoted = (text) => `"${text.replaceAll('"', '""')}"`;
const dotQuoted = (text) => `"${text.replaceAll('"', '\\"')}"`;

/** Each writes routers `ids` and `links` of `{from, to, ms}` in its format. */
export const writers = {
  graphml: (ids, links) =>
    lines(
      '<graphml><key id="d" for="edge" attr.name="delay_ms"/><graph edgedefault="undirected">',
      ids.map((id) => `<node id="${escaped(id)}"/>`),
      links.map(
        ({ from, to, ms }) =>
          `<edge source="${escaped(from)}" target="${escaped(to)}"><data key="d">${ms}</data></edge>`,
      ),
      "</graph></graphml>",
    ),
  gml: (ids, links) =>
    lines(
      "graph [",
      ids.map((id) => `node [ id "${escaped(id)}" ]`),
      links.map(({ from, to, ms }) => `edge [ source "${escaped(from)}" target "${escaped(to)}" delay "${ms}ms" ]`),
      "]",
    ),
  "node-link": (ids, links) =>
    JSON.stringify({
      nodes: ids.map((id) => ({ id })),
      links: links.map(({ from, to, ms }) => ({ source: from, target: to, delay_ms: ms })),
    }),
  "edge-list": (_, links) =>
    lines(
      "from,to,delay_ms",
      links.map(({ from, to, ms }) => `${quoted(from)},${quoted(to)},${ms}`),
    ),
  brite: (ids, links) =>
    lines(
      `Topology: ( ${ids.length} Nodes, ${links.length} Edges )`,
      `Nodes: ( ${ids.length} )`,
      ids.map((id) => `${id} 1 2 0 0 -1 RT_NODE`),
      `Edges: ( ${links.length} )`,
      links.map(({ from, to, ms }, i) => `${i} ${from} ${to} 5.0 ${ms} 10.0 -1 -1 E_RT U`),
    ),
  "mini-ndn": (ids, links) =>
    lines(
      "[nodes]",
      ids.map((id) => `${id}: _`),
      "[links]",
      links.map(({ from, to, ms }) => `${from}:${to} delay=${ms}ms`),
    ),
  ndnsim: (ids, links) =>
    lines(
      "router",
      ids.map((id) => `${id} NA 1 2`),
      "link",
      links.map(({ from, to, ms }) => `${from} ${to} 10Mbps 1 ${ms}ms 20`),
    ),
  dot: (ids, links) =>
    lines(
      "graph {",
      ids.map(dotQuoted),
      links.map(({ from, to, ms }) => `${dotQuoted(from)} -- ${dotQuoted(to)} [delay="${ms}ms"];`),
      "}",
    ),
  ned: (ids, links) =>
    lines(
      `network n extends base_network { parameters: n = ${ids.length};`,
      "connections:",
      links.map(({ from, to, ms }) => `node[${from}].face++ <--> { delay = ${ms}ms; } <--> node[${to}].face++;`),
      "}",
    ),
  inet: (ids, links) =>
    lines(
      `${ids.length} ${links.length}`,
      ids.map((id) => `${id}\t10\t20`),
      links.map(({ from, to, ms }) => `${from}\t${to}\t${ms}`),
    ),
  matrix: (ids, links) =>
    lines(
      ["", ...ids].join(),
      ids.map((a) => [a, ...ids.map((b) => Number(links.some(({ from, to }) => from === a && to === b)))].join()),
    ),
  "rocketfuel-map": (ids, links) =>
    lines(
      ids.map((id) => {
        const neighbours = links.filter(({ from }) => from === id).map(({ to }) => `<${to}>`);
        return `${id} @Ulm,+Germany + bb\t(${neighbours.length}) -> ${neighbours.join(" ")}  =r${id}.example r0`;
      }),
    ),
  sndlib: (ids, links) =>
    lines(
      "?SNDlib native format; type: network; version: 1.0",
      ["NODES (", ...ids.map((id) => `  ${id} ( 1.0 2.0 )`), ")"],
      ["LINKS (", ...links.map(({ from, to }, i) => `  L${i} ( ${from} ${to} ) 0.00 0.00 0.00 0.00 ( 40 1 )`), ")"],
    ),
  "sndlib-xml": (ids, links) =>
    lines(
      '<network xmlns="http://sndlib.zib.de/network"><networkStructure><nodes>',
      ids.map((id) => `<node id="${escaped(id)}"/>`),
      "</nodes><links>",
      links.map(({ from, to }) => `<link><source>${escaped(from)}</source><target>${escaped(to)}</target></link>`),
      "</links></networkStructure></network>",
    ),
  rocketfuel: (_, links) => lines(links.flatMap(({ from, to, ms }) => [`${from} ${to} ${ms}`, `${to} ${from} ${ms}`])),
};
