import { describe, expect, test } from "vitest";
import { detectTopologyFormat } from "../../../src/formats/topology/read-topology.js";
import { pairs, read } from "./writers.js";

describe("an edge list", () => {
  test.each([
    ["with units in its values", "from,to,delay\na,b,1.5ms\nb,c,2 ms\n"],
    ["with a unit in its header", "Source,Target,Latency (ms)\na,b,1.5\nb,c,2\n"],
    ["with columns in another order", ",delay_us,dst,src,note\n0,1500,b,a,x\n1,2000,c,b,\n"],
    ["with other names for the ends", "left,right,delay_s\na,b,0.0015\nb,c,2e-3\n"],
    ["with semicolons and decimal commas", "sep=;\nfrom;to;delay_ms\na;b;1,5\nb;c;2\n"],
    ["with a title, blank rows and empty columns", "Our links,,,\n\nfrom,to,delay_ms,\na,b,1.5,\n,,,\nb,c,2,\n"],
    ["with quotes and spaces", '"from", "to", "delay"\n"a", "b", "1.5ms"\n b , c , 2ms \n'],
    ["with its header repeated", "from\tto\tdelay_ms\na\tb\t1.5\nfrom\tto\tdelay_ms\nb\tc\t2\n"],
    ["with its header in a comment", "# from to delay_ms\na  b 1.5\nb\tc 2 # slow\n"],
    ["with a line break in a note", 'from,to,note,delay\na,b,"one\ntwo",1.5ms\nb,c,,2ms\n'],
    ["with a comment that is no header", "# source and target\na b 1.5ms\nb c 2ms\n"],
    ["without a header", "a,b,1.5ms\nb,c,2ms"],
    ["with a space before each unit", "a b 1.5 ms\nb c 2 ms"],
    ["from networkx", "a b {'weight': 3, 'delay_ms': 1.5}\nb c {'delay': '2ms'}\n"],
  ])("%s is recognized and read", (_, text) => {
    const topology = read(text);
    expect(pairs(topology)).toEqual(["a-b", "b-c"]);
    expect(topology.links.map(({ delay }) => delay)).toEqual([0.0015, 0.002]);
    expect(topology.warnings).toEqual([]);
    expect(detectTopologyFormat(Buffer.from(text))).toBe("edge-list");
  });

  test("node1,node2 is a header above other names, and a link above node3", () => {
    expect(pairs(read("node1,node2\na,b\n"))).toEqual(["a-b"]);
    expect(pairs(read("node1,node2\nnode2,node3\n"))).toEqual(["node1-node2", "node2-node3"]);
    expect(pairs(read("u,v\n1,2\n2,3\n"))).toEqual(["1-2", "2-3"]);
  });

  test("ids that differ by leading zeros are different routers", () => {
    expect(read("8 08\n08 008\n").routers).toHaveLength(3);
  });

  test("a bare third column is left out, with a warning", () => {
    const { links, warnings } = read("a b 5\nb c 7\n");
    expect(links[0]).toEqual({ from: 0, to: 1 });
    expect(warnings).toEqual([expect.stringMatching(/^net:1: values without a unit/)]);
  });

  test("a reversed row is the same link if every link has one, and otherwise a parallel link", () => {
    expect(read("a b 1Mbps\nb a 1Mbps\n").links[0].bandwidth).toBe(1e6);
    expect(read("a b 1Mbps\nb a 1Mbps\nb c 1Mbps\n").links[0].bandwidth).toBe(2e6);
  });

  test.each([
    ["a delay without a unit", "from,to,delay\na,b,15\n", /net:2: .*15 has no unit.*delay_ms/],
    ["a comma that could mark thousands", "from;to;delay_ms\na;b;1,500\n", /net:2: .*comma/],
    ["a point that could mark thousands", "from;to;delay_ms\na;b;1,5\nb;c;1.200\n", /net:3: .*thousands/],
    ["one end missing from its header", "to,delay_ms,bandwidth\na,1,1Mbps\n", /net:1: .*two routers/],
    ["a row with too many fields", "from,to,delay_ms\na,b,1,5\n", /net:2: .*4 fields/],
    ["a row with one router", "from,to\na,b\nb,c\nc\n", /net:4: .*lacks one/],
    ["an open quote", 'from,to\na,b\nb,"c\nc,d\n', /net:3: .*quote/],
    ["a very long line", `from,to\na,b\nb,${"c".repeat(70_000)}`, /net:3: .*65,536 characters/],
  ])("with %s is refused", (_, text, message) => {
    expect(() => read(text)).toThrow(message);
  });

  test("with too many routers is refused at the line that passes the limit", { tags: "slow" }, () => {
    const rows = Array.from({ length: 50_001 }, (_, i) => `a${i},b${i}\n`);
    expect(() => read(`from,to\n${rows.join("")}`)).toThrow(/net:50002: .*100,000 routers/);
  });
});

describe("telling a topology from a trace", () => {
  const rows = (row) => Array.from({ length: 40 }, (_, i) => `${row(i, (i * i) % 7)}\n`).join("");

  test.each([
    ["a trace with a header", `time,url,size\n${rows((i, k) => `${i},/${k}.jpg,100`)}`],
    ["a trace with source and destination", `time,src,dst,url\n${rows((i, k) => `${i},a,b,/${k}`)}`],
    ["a trace without a header", rows((i, k) => `${1_700_000_000 + i},${k},100`)],
    ["names alone", `router\n${rows((_, k) => `graph${k}`)}`],
    ["Common Log Format", rows((_, k) => `192.0.2.1 - - [10/Oct/2020:13:55:36 +0000] "GET /${k} HTTP/1.1" 200 5`)],
    ["a log behind a container's name", rows((_, k) => `web-1 | 192.0.2.1 - - "GET /${k} HTTP/1.1" 200 5`)],
    ["a trace of blocks", rows((i) => `${i + 1} 1 0 0`)],
    ["time, name and a size that once changes", rows((i, k) => `${i} ${k} ${i === 39 ? 7 : 100 + k}`)],
    ["JSON lines", rows((_, k) => `{"url": "/${k}", "nodes": []}`)],
    ["a scenario", "version: 1\ntopology: { line: { routers: 3 } }\n"],
  ])("%s is no topology", (_, text) => {
    expect(detectTopologyFormat(Buffer.from(text))).toBeUndefined();
    expect(() => read(text)).toThrow(/not a topology in a known format/);
  });

  test("bare numbers are a trace if they read as time, name and size, and a topology if their ends meet", () => {
    expect(detectTopologyFormat(Buffer.from(rows((i, k) => `${i} ${k} ${100 + k}`)))).toBeUndefined();
    expect(detectTopologyFormat(Buffer.from(rows((i) => `${i} ${i + 1}`)))).toBe("edge-list");
  });

  test("a weighted tree is a topology, though no name repeats with another weight", () => {
    expect(detectTopologyFormat(Buffer.from(rows((i, k) => `${i >> 1} ${i + 1} ${k + 1}`)))).toBe("edge-list");
  });

  test("columns that share no names are read as links only with a warning", () => {
    const text = rows((i, k) => `client${i} object${k}`);
    expect(read(text).warnings).toEqual([expect.stringMatching(/more like a trace.*‹format: edge-list›/)]);
    expect(read(text, { format: "edge-list" }).warnings).toEqual([]);
  });

  test.each([
    ["Paris", "PARIS", true],
    ["New York", "new-york", true],
    ["Zürich", "Zurich", true],
    ["r_1", "R1", true],
    ["10.1.11.1", "10.11.1.1", false],
    ["r1-12", "r11-2", false],
  ])("are %s and %s pointed out as alike? %s", (a, b, alike) => {
    const { warnings } = read(`from,to\n${a},hub\n${b},hub\n`);
    expect(warnings).toEqual(alike ? [expect.stringContaining(`"${a}" and "${b}" are two routers`)] : []);
  });

  test("binary data is no topology", () => {
    expect(detectTopologyFormat(new Uint8Array(240))).toBeUndefined();
  });

  test("a format's name overrides the content, and a misspelt one gets a suggestion", () => {
    expect(read("a b 5\n", { format: "rocketfuel" }).links[0].delay).toBe(0.005);
    expect(() => read("a b\n", { format: "grapml" })).toThrow(/Did you mean graphml/);
  });
});
