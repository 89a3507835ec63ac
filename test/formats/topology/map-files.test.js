import { describe, expect, test } from "vitest";
import { pairs, read } from "./writers.js";

describe("DOT", () => {
  test.each([
    ["graph { a -- b -- c }", ["a-b", "b-c"]],
    ["Graph G { a -- {b c}; subgraph s {d; e} -- a }", ["a-b", "a-c", "d-a", "e-a"]],
    ['digraph "x y" { a:p:n -> "b":"q"; b -> a }', ["a-b"]],
    ['# 1 "made"\n/* { */ graph { // a -- z\n "a" + "b" -- <x<i>y</i>> ; 1.5 -- -2 }', ["ab-x<i>y</i>", "1.5--2"]],
    ['strict graph { a -- b; b -- a; "say \\"node\\"" -- "node" }', ["a-b", 'say "node"-node']],
  ])("%s", (text, links) => {
    const topology = read(text);
    expect([pairs(topology), topology.warnings]).toEqual([links, []]);
  });

  test("defaults hold from where they are set to the end of their subgraph", () => {
    const text = `graph { a -- b; edge [delay="5ms"]; { edge [delay_ms=1] [delay="2ms"]; b -- c } c -- d [bw="1Gbps"]
      d [label="Ulm", lat=48.4, lon=10]; a [label="\\N" pos="3,4!"] }`;
    const { routers, links } = read(text);
    expect(links.map(({ delay }) => delay)).toEqual([undefined, 0.002, 0.005]);
    expect(links[2].bandwidth).toBe(1e9);
    expect(routers[0]).toEqual({ id: "a", x: 3, y: 4 });
    expect(routers[3]).toEqual({ id: "d", label: "Ulm", latitude: 48.4, longitude: 10 });
  });

  test.each([
    ["graph {\na -> b }", /net:2: expected -- in a graph/],
    ['graph {\n\na -- "b }', /net:3: .*quote/],
    [`graph ${"{".repeat(200)}`, /levels of nesting/],
  ])("refuses %j", (text, message) => expect(() => read(text)).toThrow(message));
});

describe("ccnSim's NED", () => {
  const network = (connections, before = "") =>
    read(`package networks;
      ${before}
      network x extends base_network { parameters: n = 4; node_repos = "3"; node[0].core.n = 9;
      connections allowunconnected:
      ${connections} }`);
  const link = (from, to, channel = "") => `node[${from}].face++ <--> ${channel} node[${to}].face++`;

  test.each([
    [`for i = 0..n-2 { ${link("i", "i+1")}; }`, ["0-1", "1-2", "2-3"]],
    [`for i = 1..n-1 { ${link("(i-1)/2", "i")}; }`, ["0-1", "0-2", "1-3"]],
    [`for i = 0..1, for j = 0..n-1 { ${link("i", "j")} if j > i+1; }`, ["0-2", "0-3", "1-3"]],
    [`// ${link(0, 1)};\n if n % 2 == 0 { ${link(2, 3)}; }`, ["2-3"]],
  ])("%s", (connections, links) => expect(pairs(network(connections))).toEqual(links));

  test("a link has its channel's values, and its own over those", () => {
    const channel = "channel C extends ned.DatarateChannel { datarate = 100Mbps; delay = 1ms; per = 0.01; }";
    const { links } = network(`${link(0, 1, "C <-->")}; ${link(1, 2, "C { delay = 2.5 ms; } <-->")};`, channel);
    expect(links).toEqual([
      { from: 0, to: 1, delay: 0.001, bandwidth: 1e8, loss: 0.01 },
      { from: 1, to: 2, delay: 0.0025, bandwidth: 1e8, loss: 0.01 },
    ]);
  });

  test.each([
    [`${link(0, 4)};`, /net:5: .*"4", which the file does not list/],
    [`${link(0, "m")};`, /net:5: "m" has no value/],
    ["host.port++ <--> node[0].face++;", /net:5: .*ccnSim's routers/],
    ["for i = 0..999999999999 { }", /steps in its loops/],
  ])("refuses %s", (connections, message) => expect(() => network(connections)).toThrow(message));
});

describe("SNDlib", () => {
  const native = (meta, place) => `?SNDlib native format; type: network; version: 1.0\n${meta}
NODES (\n A ( 13.4 52.5 )\n B ( ${place} )\n C\n)\nLINKS (\n L1 ( A B ) 155.00 0 0 0 ( 622 1 )\n L2 (B C) 0 0 0 0 ( 622 1 )\n)
DEMANDS (\n D1 ( A C ) 1 5.0 UNLIMITED\n)\nADMISSIBLE_PATHS (\n D1 (\n P0 ( L1 L2 )\n )\n)\n`;

  test("longitude comes first, demands are no links, and only installed capacity is bandwidth", () => {
    const { routers, links } = read(native("META (\n unit = MBITPERSEC\n)", "10 53.6"));
    expect(routers[0]).toEqual({ id: "A", longitude: 13.4, latitude: 52.5 });
    expect(links).toEqual([
      { from: 0, to: 1, bandwidth: 155e6 },
      { from: 1, to: 2 },
    ]);
  });

  test("no unit is guessed, for capacities or for coordinates", () => {
    const { routers, links, warnings } = read(native("", "400 250"));
    expect(routers[0]).toEqual({ id: "A", x: 13.4, y: 52.5 });
    expect(links[0]).toEqual({ from: 0, to: 1 });
    expect(warnings).toEqual([expect.stringMatching(/no unit/)]);
  });

  test("a file that is cut short is refused", () => {
    expect(() => read(native("", "1 1").split(" L2")[0])).toThrow(/cut short/);
  });

  test.each([
    ["geographical", { longitude: 3, latitude: 4 }],
    ["pixel", { x: 3, y: 4 }],
  ])("XML with %s coordinates", (type, position) => {
    const ends = "<source>A</source><target>B</target>";
    const { routers, links } = read(`<network xmlns="http://sndlib.zib.de/network"><meta><unit>GBITPERSEC</unit></meta>
      <networkStructure><nodes coordinatesType="${type}">
      <node id="A"><coordinates><x>3</x><y>4</y></coordinates></node><node id="B"/></nodes>
      <links><link id="L">${ends}<preInstalledModule><capacity>10</capacity></preInstalledModule>
      <additionalModules><addModule><capacity>40</capacity></addModule></additionalModules></link></links>
      </networkStructure><demands><demand id="D">${ends}</demand></demands></network>`);
    expect(routers).toEqual([{ id: "A", ...position }, { id: "B" }]);
    expect(links).toEqual([{ from: 0, to: 1, bandwidth: 1e10 }]);
  });
});

test("a Rocketfuel map has each link once, and no router of another network", () => {
  const { routers, links, warnings } = read(`-7 =192.0.2.1 r1
1 @New+York,+NY + bb\t(1) &1 -> <2> {-7} =a.example! r0
2 @?  \t(1) -> <1> \t=(null) r1\n`);
  expect(routers).toEqual([{ id: "1", label: "New York, NY" }, { id: "2" }]);
  expect(links).toEqual([{ from: 0, to: 1 }]);
  expect(warnings).toEqual([expect.stringMatching(/^net:1: routers of other networks/)]);
});

test("an Inet file's routers are not links, and its counts must hold", () => {
  const text = "3 2\n0\t5\t6\n1\t7\t8\n2\t9\t9\n0\t1\t40\n0\t2\t50\n";
  expect(pairs(read(text))).toEqual(["0-1", "0-2"]);
  expect(() => read(text.slice(0, -7))).toThrow(/net:5: .*cut short/);
});

describe("an adjacency matrix", () => {
  test.each([
    ["one triangle", "0 1 1\n0 0 0\n0 0 0\n", ["0-1", "0-2"]],
    ["both, after their count", "3\n0 1 1\n1 0 0\n1 0 0\n", ["0-1", "0-2"]],
    ["NumPy's numbers", "0.0e+00,1.0e+00,0.0e+00\n1.0e+00,0.0e+00,1.0e+00\n0.0e+00,1.0e+00,0.0e+00\n", ["0-1", "1-2"]],
    ["pandas' numbering", ",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0\n", ["0-1", "1-2"]],
    ["numbered columns", "1,2,3,4\n0,1,0,0\n1,0,0,1\n0,0,0,0\n0,1,0,0\n", ["1-2", "2-4"]],
    ["R's names", '"a" "b" "c"\n"a" 0 1 0\n"b" 1 0 1\n"c" 0 1 0\n', ["a-b", "b-c"]],
    ["a named corner", "city;a;b;c\na;0;1;0\nb;1;0;1\nc;0;1;0\n", ["a-b", "b-c"]],
    ["named rows", "a 0 1 0\nb 1 0 1\nc 0 1 0\n", ["a-b", "b-c"]],
  ])("with %s", (_, text, links) => {
    const topology = read(text);
    expect([pairs(topology), topology.warnings]).toEqual([links, []]);
  });

  test("weights are links, with a warning", () => {
    const topology = read("0 5 0\n5 0 7\n0 7 0\n");
    expect([pairs(topology), topology.warnings]).toEqual([["0-1", "1-2"], [expect.stringMatching(/weights/)]]);
  });

  test("one that is longer than the head that tells its format is read, and refused if cut short", () => {
    const ring = Array.from({ length: 400 }, (_, i) => Array.from({ length: 400 }, (_, j) => +(j === (i + 1) % 400)));
    const text = ring.map((row) => `${row.join(" ")}\n`);
    expect(read(text.join("")).links).toHaveLength(400);
    expect(() => read(text.slice(0, 10).join(""))).toThrow(/net:10: .*10 rows and 400 columns/);
  });

  test("three weighted links are no matrix", () => {
    expect(pairs(read("0 1 5\n1 2 3\n2 0 4\n"))).toEqual(["0-1", "1-2", "2-0"]);
  });
});
