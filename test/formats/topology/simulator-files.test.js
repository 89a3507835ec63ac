import { describe, expect, test } from "vitest";
import { pairs, read } from "./writers.js";

describe("Rocketfuel", () => {
  const text = "New+York,+NY1 London2 29\nLondon2 New+York,+NY1 29\n";

  test("a link listed both ways is one link, in milliseconds", () => {
    expect(read(text)).toMatchObject({ links: [{ from: 0, to: 1, delay: 0.029 }], warnings: [] });
  });

  test("routing weights are not taken for delays", () => {
    const { links, warnings } = read(text, { file: "1221/weights.intra" });
    expect(links).toEqual([{ from: 0, to: 1 }]);
    expect(warnings).toEqual([expect.stringMatching(/weights are not delays/)]);
  });

  test("a line that is cut short is refused", () => {
    expect(() => read(`${text}London2 Par`)).toThrow(/net:3: expected two routers and a latency/);
  });
});

describe("ndnSIM", () => {
  const withLink = (fields) => read(`# a\nrouter\na NA 3 1\nb Paris 48.9 2.4 0\n\nlink\n${fields}\n`);

  test("positions are degrees only beside a city", () => {
    expect(withLink("a b").routers).toEqual([
      { id: "a", x: 1, y: 3 },
      { id: "b", label: "Paris", latitude: 48.9, longitude: 2.4 },
    ]);
  });

  test.each([
    ["a b", {}],
    ["a b 512Kbps 1 # slow", { bandwidth: 512e3 }],
    ["a b 1MB/s 1 250us 20\nb a 1MB/s 1 250us 20", { bandwidth: 8e6, delay: 0.00025, queue: 20 }],
    [
      "a b 9600 1 1ms ns3::DropTailQueue,MaxPackets=7 ns3::RateErrorModel,ErrorUnit=ERROR_UNIT_PACKET,ErrorRate=0.1",
      { bandwidth: 9600, delay: 0.001, queue: 7, loss: 0.1 },
    ],
  ])("reads the link %j", (fields, values) => {
    expect(withLink(fields).links).toEqual([{ from: 0, to: 1, ...values }]);
  });

  test("a link that repeats one in reverse is skipped, and one in the same direction runs beside it", () => {
    expect(withLink("a b 100Mbps 1 50ms\nb a 1Mbps 1 2ms")).toMatchObject({
      links: [{ bandwidth: 1e8, delay: 0.05 }],
      warnings: [expect.stringMatching(/^net:8: .*reverse/)],
    });
    expect(withLink("a b 1Mbps 1 5ms\na b 2Mbps 1 5ms").links[0].bandwidth).toBe(3e6);
  });

  test("an omitted delay or queue is that of the link before, but an omitted loss is none", () => {
    const { links } = read("router\na NA\nb\nc\nlink\na b 1Mbps 1 50ms 20 0.1\nb c 2Mbps 1\n");
    expect(links[1]).toEqual({ from: 1, to: 2, bandwidth: 2e6, delay: 0.05, queue: 20 });
  });

  test("a bandwidth without a unit takes that of the heading above it", () => {
    expect(withLink("#x y capacity(kbps) OSPF\na b 9920000 10").links[0].bandwidth).toBe(9.92e9);
  });

  test("an error rate per byte is not taken for one per packet", () => {
    const { links, warnings } = withLink("a b 1Mbps 1 1ms 10 ns3::RateErrorModel,ErrorRate=0.1");
    expect(links[0]).not.toHaveProperty("loss");
    expect(warnings).toEqual([expect.stringMatching(/^net:7: .*ERROR_UNIT_PACKET/)]);
  });

  test("a missing metric, unit or link section is refused", () => {
    expect(() => withLink("a b 1Mbps 10ms")).toThrow(/net:7: .*metric/);
    expect(() => withLink("a b 1Mbps 1 10")).toThrow(/net:7: delay: 10 has no unit/);
    expect(() => read("router\na NA 1 1\n")).toThrow(/net:2: .*cut short/);
  });
});

describe("Mini-NDN", () => {
  test("bw is in Mbps, loss in per cent, and names match in any case", () => {
    const text = "[nodes]\nUCLA: _ radius=1\n; note\nb:\n[links]\nucla:b delay=10ms bw=100 loss=1 max_queue_size=50\n";
    const topology = read(text);
    expect(pairs(topology)).toEqual(["UCLA-b"]);
    expect(topology.links[0]).toMatchObject({ delay: 0.01, bandwidth: 1e8, loss: 0.01, queue: 50 });
  });

  test("a switch is a router, with a warning", () => {
    const topology = read("[nodes]\na: _\n[switches]\ns1: _\n[links]\na:s1 delay=1ms\n");
    expect(pairs(topology)).toEqual(["a-s1"]);
    expect(topology.warnings).toEqual([expect.stringMatching(/switches/)]);
  });

  test("Wi-Fi stations and access points are routers", () => {
    expect(pairs(read("[stations]\ns: range=5\n[accessPoints]\nap: _\n[links]\ns:ap delay=1ms\n"))).toEqual(["s-ap"]);
  });

  test.each([
    ["a:b delay=10", /net:5: delay: 10 has no unit/],
    ["a:b del", /net:5: "del" is not a setting/],
    ["a-b delay=1ms", /net:5: "a-b" is not a link/],
  ])("refuses the link %s", (link, message) => {
    expect(() => read(`[nodes]\na: _\nb: _\n[links]\n${link}`)).toThrow(message);
  });
});

describe("BRITE", () => {
  const start = `Topology: ( 3 Nodes, 2 Edges )\nModel ( 1 ): 3 1000 100 1 1 2 0.15 0.2 1 10 1024 \0\n
Nodes: (3)\n0 9.00 4.00 1 1 -1 RT_NODE\n1 3.00 8.00 2 2 -1 RT_NODE\n2 1.00 1.00 1 1 -1 RT_NODE\n
Edges: (2):\n0 0 1 600.00 2.00 10.00 -1 -1 E_RT U\n`;

  test("delays are in milliseconds, bandwidths in Mbps, and -1 is unknown", () => {
    const { routers, links } = read(`${start}1 1 2 7.28 -1.00 1024.00 0 1 E_AS U\n`);
    expect(routers[0]).toEqual({ id: "0", x: 9, y: 4 });
    expect(links).toEqual([
      { from: 0, to: 1, delay: 0.002, bandwidth: 1e7 },
      { from: 1, to: 2, bandwidth: 1.024e9 },
    ]);
  });

  test("a file that is cut short is refused, between lines or inside one", () => {
    expect(() => read(start)).toThrow(/net:10: .*announces 2 edges and lists 1/);
    expect(() => read(`${start}1 1 2 7.28 1.00 10`)).toThrow(/net:11: .*cut short/);
  });
});
