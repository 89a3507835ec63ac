/** @module-tag slow */
import { gzipSync } from "node:zlib";
import { refuses, SCENARIO } from "./refusals.js";

const MiB = 2 ** 20;

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index + 1));
const set = (...changes) => changes.map((change) => ` --set ${change}`).join("");
const origins = (count) => `origins=[${times(count, (router) => `{"at":${router}}`)}]`;
const graphml = (inside) => `<graphml>${inside}<graph><node id="a"/></graph></graphml>`;

/** Each line stands for ten of the line before. */
const aliases = () => `a0: &a0 [1]\n${times(9, (n) => `a${n}: &a${n} [${times(10, () => `*a${n - 1}`)}]\n`).join("")}`;
/** Copies of one gzip member, so that the test never holds what they unpack to. */
const bomb = (line, mebibytes) => Buffer.concat(Array(mebibytes).fill(gzipSync(Buffer.alloc(MiB, line))));
/** A zstd frame that asks for a window of 1 GiB. */
const wideWindow = () => Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, 0, 20 << 3, 0x11, 0, 0, 0x61, 0x0a);

refuses("a scenario", [
  ["its size", "analyze input", /more than 4 MiB/, 4 * MiB + 1],
  ["nesting", "analyze input", /32 deep/, () => `name: ${"[".repeat(100_000)}`],
  ["aliases", "analyze input", /aliases.*1,000,000/, aliases],
  ["routers", `analyze s.yaml${set("topology.line.routers=1000001")}`, /routers.*1,000,000/],
  [
    "links",
    "analyze input",
    /links.*2,000,000/,
    () => SCENARIO.replace("line: { routers: 2 }", "barabasiAlbert: { routers: 1M, linksPerRouter: 3 }"),
  ],
  ["routes", `simulate s.yaml${set("topology.line.routers=10001", origins(1000))}`, /routers × origins.*10,000,000/],
  ["a count", `analyze s.yaml${set("catalog.objects=1e16")}`, /catalog.objects.*too large/],
  ["a delay", `analyze s.yaml${set("links.delay=25h")}`, /links.delay.*86,400s/],
  ["its exponent", `analyze s.yaml${set("catalog.zipf=101")}`, /catalog.zipf.*100/],
]);

refuses("a topology", [
  ["its size", "fairness --topology input", /more than 64 MiB/, 64 * MiB + 1],
  ["its unpacked size", "fairness --topology input", /more than 64 MiB/, () => bomb("a b\n", 1000)],
  ["routers", "fairness --topology input", /100,000 routers/, () => times(50_001, (n) => `a${n} b${n}\n`).join("")],
  ["a line", "fairness --topology input", /65,536/, () => `a b\nb ${"c".repeat(65_536)}\n`],
  ["nesting in XML", "inspect input", /100 levels/, () => graphml("<a>".repeat(100_000))],
  ["nesting in GML", "inspect input", /100 levels/, () => `graph [ node [ id 1 ] ${"a [ ".repeat(100_000)}`],
  ["nesting in JSON", "inspect input", /100 levels/, () => `{"nodes": [], "links": ${"[".repeat(100_000)}`],
  ["an XML entity", "inspect input", /entit/, () => `<!DOCTYPE graphml [<!ENTITY a "b">]>${graphml("")}`],
  [
    "defaults",
    "inspect input",
    /100 default values/,
    () => graphml(times(101, (n) => `<key id="k${n}" for="node"><default>1</default></key>`).join("")),
  ],
]);

refuses("a log", [
  ["a line", "replay input", /input:3: .*1 MiB/, () => `a\nb\n${"c".repeat(MiB + 1)}\n`],
  [
    "columns",
    "replay input",
    /1,?000 columns/,
    () => `#Version: 1.0\n#Fields: ${times(1001, (n) => `x-${n}`).join(" ")}\n`,
  ],
  ["its unpacked size", "replay input --size 1", /500 times/, () => bomb(`${"a".repeat(MiB / 2 - 1)}\n`, 4000)],
  ["its zstd window", "replay input", /window/, wideWindow],
]);

refuses("a profile", [
  ["the requests to keep", "profile input --requests 6M --out day.profile", /requests.*5,?000,?000/],
  ["the requests to sample", "analyze s.yaml --sample 999", /sample.*1,?000/],
]);

refuses("a run", [
  ["sweep points", "sweep s.yaml --vary catalog.zipf=0..1:1000 --vary demand.rate=1..2:101", /points.*100,000/],
  ["a sweep's rows", `sweep s.yaml --vary catalog.zipf=0..1:1000 --ranks ${times(300, String)}`, /rows.*500,000/],
  ["runs", "simulate s.yaml --runs 10001", /runs.*10,?000/],
  [
    "the memory of an analysis",
    `analyze s.yaml${set("topology.line.routers=2000", "catalog.objects=1G", origins(300))}`,
    /memory.*2.0 GiB/,
  ],
  [
    "the memory of a simulation",
    `simulate s.yaml --requests 1e15${set("catalog.objects=1e15", "caches.size=1e15")}`,
    /GB of memory.*smaller caches/,
  ],
  ["caches to replay", `replay --synthetic --policy lru --size ${times(2001, String)}`, /caches.*2,?000/],
  ["threads", "simulate s.yaml --runs 1000 --threads 257", /threads.*256/],
  ["a policy module's size", "replay --synthetic --policy ./input.js", /more than 16 MiB/, 16 * MiB + 1],
  ["objects alive in a synthetic log", "generate --rate 1e9", /2,000,000/],
  [
    "a synthetic trace in memory",
    "simulate input",
    /50,000,000/,
    () => "topology: { line: { routers: 1 } }\ndemand: { synthetic: { requests: 51M } }",
  ],
  ["fairness's contents", "fairness --contents 100001", /contents.*100,?000/],
  ["fairness's links", "fairness --nodes 1M --link-probability 0.5", /2 million links/],
  ["fairness's simulation", "fairness --nodes 2001 --hops 4 --simulate", /2,?000 nodes/],
]);
