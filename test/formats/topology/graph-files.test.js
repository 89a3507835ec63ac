import { describe, expect, test } from "vitest";
import { readTopology } from "../../../src/formats/topology/read-topology.js";
import { pairs, read } from "./writers.js";

const graphml = (body, keys = "", edgedefault = "undirected") =>
  `<?xml version="1.0"?>\n<graphml>${keys}<graph edgedefault="${edgedefault}">\n${body}\n</graph></graphml>`;
const TWO = '<node id="a"/><node id="b"/>';
const gmlLink = (attributes, graph = "") =>
  read(`graph [ ${graph} node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ${attributes} ] ]`);

describe("GraphML", () => {
  test("data takes its name from its key, and a key's default fills in for its own kind of element", () => {
    const keys = `<key id="d0" for="node" attr.name="Latitude"><default>50</default></key>
      <key id="d1" for="node" attr.name="Longitude"/><key id="d2" for="node" attr.name="label"/>
      <key id="d3" for="edge" attr.name="LinkSpeedRaw"><default>64000.0</default></key>`;
    const body = `<edge source="b" target="a"/>
      <node id="a"><data key="d1">8.5</data><data key="d2"><![CDATA[A&B]]></data></node>
      <node id="b"><data key="d0">-1</data><data key="d1">2</data></node>`;
    expect(read(graphml(body, keys))).toEqual({
      routers: [
        { id: "a", label: "A&B", latitude: 50, longitude: 8.5 },
        { id: "b", latitude: -1, longitude: 2 },
      ],
      links: [{ from: 1, to: 0, bandwidth: 64_000 }],
      warnings: [],
    });
  });

  test("yEd's labels and positions are read, and its groups are no routers", () => {
    const shape = '<y:ShapeNode><y:Geometry x="3" y="4"/><y:NodeLabel>Oslo<y:LabelModel/></y:NodeLabel></y:ShapeNode>';
    const body = `<node id="n0"><graph><node id="n0::n0"><data key="g">${shape}</data></node></graph></node>
      <node id="n1"/><edge source="n0::n0" target="n1"/>`;
    expect(read(graphml(body)).routers).toEqual([{ id: "n0::n0", label: "Oslo", x: 3, y: 4 }, { id: "n1" }]);
  });

  test("igraph's name is the label, and its NaN is no value", () => {
    const keys = '<key id="v_name" attr.name="name"/><key id="v_lat" attr.name="lat"/>';
    const body = '<node id="n0"><data key="v_name">NA</data><data key="v_lat">NaN</data></node>';
    expect(read(graphml(body, keys))).toMatchObject({ routers: [{ id: "n0", label: "NA" }], warnings: [] });
  });

  test("opposite edges are one link in a directed graph, and two in an undirected one", () => {
    const edge = (from, to, rate) =>
      `<edge source="${from}" target="${to}"><data key="bandwidth">${rate}</data></edge>`;
    const body = TWO + edge("a", "b", "3Mbps") + edge("b", "a", "2Mbps");
    expect(read(graphml(body, "", "directed"))).toMatchObject({ links: [{ bandwidth: 2e6 }], warnings: [] });
    expect(read(graphml(body))).toMatchObject({ links: [{ bandwidth: 5e6 }] });
  });

  test("a declared encoding is used", () => {
    const text = graphml('<node id="\xa3\xf3d\xbc"/>').replace("?>", ' encoding="ISO-8859-2"?>');
    expect(readTopology(Buffer.from(text, "latin1"), { file: "net" }).routers).toEqual([{ id: "Łódź" }]);
  });

  test("only the first of several graphs is read, with a warning", () => {
    const { routers, warnings } = read(graphml(`${TWO}</graph><graph>${TWO}`));
    expect(routers).toHaveLength(2);
    expect(warnings).toEqual([expect.stringMatching(/^net:3: .*several graphs/)]);
  });

  test.each([
    ["declared entities", `<!DOCTYPE graphml [<!ENTITY a "aa">]>\n<graphml/>`, /net:1: XML entities/],
    ["a hyperedge", graphml("<hyperedge/>"), /net:3: a hyperedge/],
    ["an unknown router", graphml(`${TWO}\n<edge source="a" target="c"/>`), /net:4: .*"c"/],
    ["a repeated id", graphml(`${TWO}\n<node id="a"/>`), /net:4: .*"a" is listed twice/],
    ["a missing end tag, counting blank first lines", `\n\n${graphml("<node id='a'>")}`, /net:6: .*well-formed/],
    ["deep nesting", graphml("<a>".repeat(200)), /100 levels of nesting/],
    ["other XML", "<gexf></gexf>", /begins with <graphml>/],
    ["no routers", graphml(""), /no routers/],
  ])("refuses %s", (_, text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

describe("GML", () => {
  test("comments, a creator, entities, a bare ampersand, long strings and graphics are understood", () => {
    const text = `# made by hand\nCreator "yFiles"\ngraph\n[\n Note "two\n# lines ]"
      node [ id 7 label "Z&uuml;rich &#8364; &#xe9; & co" graphics [ x 1.5 y -2E1 ] ]
      node [ id 8 isGroup 1 ] ]`;
    expect(read(text).routers).toEqual([{ id: "7", label: "Zürich € é & co", x: 1.5, y: -20 }]);
  });

  test("parallel links merge to the least delay and the summed bandwidth, and loops go, each with a warning", () => {
    const { links, warnings } = read(`graph [ node [ id 0 ] node [ id 1 ]
      edge [ source 0 target 1 delay "9ms" LinkSpeedRaw 1000000000.0 ]
      edge [ source 1 target 0 delay "4ms" LinkSpeed "2.5" LinkSpeedUnits "G" ]
      edge [ source 1 target 1 ] ]`);
    expect(links).toEqual([{ from: 0, to: 1, delay: 0.004, bandwidth: 3.5e9 }]);
    expect(warnings).toEqual([expect.stringMatching(/1 link from a router to itself/), expect.stringMatching(/1 par/)]);
  });

  test("a number takes its unit from the attribute's name or from the graph", () => {
    expect(gmlLink("latencyUs 250 capacity_gbps 2").links[0]).toMatchObject({ delay: 0.00025, bandwidth: 2e9 });
    const fnss = gmlLink("delay 2 capacity 10", 'delay_unit "ms" capacity_unit "Mbps"');
    expect(fnss.links[0]).toMatchObject({ delay: 0.002, bandwidth: 1e7 });
  });

  test("a delay without a unit is left out with a warning, and delay_min is not in minutes", () => {
    const { links, warnings } = gmlLink("delay 15 delay_min 3");
    expect(links).toEqual([{ from: 0, to: 1 }]);
    expect(warnings).toEqual([expect.stringMatching(/^net:1: "delay" has no unit.*delay_ms/)]);
  });

  test("coordinates that are not on Earth are left out with a warning", () => {
    const { routers, warnings } = read("graph [ node [ id 0 Latitude 139.7 Longitude 35.6 ] ]");
    expect(routers).toEqual([{ id: "0" }]);
    expect(warnings).toEqual([expect.stringMatching(/latitude within/)]);
  });

  test.each([
    ["an unquoted label", "graph [\nnode [ id 0 label New York ] ]", /net:2: .*double quotes/],
    ["a decimal comma", 'graph [\nnode [ id 0 Latitude "50,7" Longitude 6 ] ]', /net:2: latitude: .*comma/],
    ["a negative delay", "graph [\nedge [ source 0 target 1 delay_ms -1 ] ]", /net:2: delay: .*negative/],
    ["deep nesting", "graph [ ".repeat(100_000), /100 levels of nesting/],
  ])("refuses %s", (_, text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

describe("node-link JSON", () => {
  const names = [{ name: "a" }, { name: "b" }];
  test.each([
    ["networkx's edges", { nodes: [{ id: "a" }, { id: "b" }], edges: [{ source: "a", target: "b", key: 0 }] }],
    ["d3's positions", { nodes: names, links: [{ source: 0, target: 1 }] }],
    ["d3's names", { nodes: names, links: [{ source: "a", target: "b" }] }],
    ["graphology", { nodes: [{ key: "a" }, { key: "b" }], edges: [{ source: "a", target: "b", attributes: {} }] }],
    ["plain pairs", { nodes: ["a", "b"], edges: [["a", "b"]] }],
    ["links alone", { links: [{ source: "a", target: "b" }] }],
    [
      "Cytoscape",
      { elements: { nodes: names.map((data) => ({ data })), edges: [{ data: { source: "a", target: "b" } }] } },
    ],
  ])("reads %s", (_, document) => {
    expect(pairs(read(JSON.stringify(document)))).toEqual(["a-b"]);
  });

  test("networkx 1's positions are told from ids that are numbers too", () => {
    const readEnds = (...links) => read(JSON.stringify({ nodes: [{ id: 1 }, { id: 2 }, { id: 3 }], links }));
    const byPosition = readEnds([0, 1], [1, 2]);
    expect(pairs(byPosition)).toEqual(["1-2", "2-3"]);
    expect(byPosition.warnings.join()).toMatch(/positions/);
    expect(readEnds([1, 2], [2, 3])).toMatchObject({ links: byPosition.links, warnings: [] });
    expect(() => readEnds([0, 1], [1, 3])).toThrow(/"0", which the file does not list/);
  });

  test("ids may be tuples or beyond 2^53, and Python's NaN is no value", () => {
    const topology = read(`{"nodes": [{"id": [0, 1]}, {"id": 9007199254740992}, {"id": 9007199254740993}],
      "links": [{"source": [0, 1], "target": 9007199254740993, "delay_ms": NaN}]}`);
    expect(topology.links).toEqual([{ from: 0, to: 2 }]);
  });

  test("pos is longitude and latitude in TopoHub's files, and a drawing elsewhere", () => {
    const routerOf = (graph, pos) => read(JSON.stringify({ graph, nodes: [{ id: 0, pos }], edges: [] })).routers[0];
    const topoHub = { stats: { avg_link_len: 100 } };
    expect(routerOf(topoHub, [6, 50])).toEqual({ id: "0", longitude: 6, latitude: 50 });
    expect(routerOf(topoHub, [600, 50])).toEqual({ id: "0", x: 600, y: 50 });
    expect(routerOf({}, [6, 50])).toEqual({ id: "0", x: 6, y: 50 });
  });

  test.each([
    ["a missing comma", '{"nodes": [\n{"id": 1}\n {"id": 2}], "links": []}', /net:3: expected a comma/],
    ["an unknown router", '{"nodes": [{"id": 1}],\n"links": [{"source": 1, "target": 0}]}', /net:2: .*"0"/],
    ["deep nesting", `{"nodes": ${"[".repeat(100_000)}`, /100 levels of nesting/],
    ["other JSON", '{"version": 1}', /"links" or "edges"/],
  ])("refuses %s", (_, text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});
