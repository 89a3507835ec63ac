import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../../src/errors/input-error.js";
import {
  detectTopologyFormat,
  readTopology,
  topologyFormatNames,
} from "../../../src/formats/topology/read-topology.js";
import { read, writers } from "./writers.js";

const plainIds = fc.nat(999).map((number) => `Ulm+Germany${number}`);
const anyIds = fc.oneof(
  fc.constantFrom("__proto__", "constructor", "<script>", "=SUM(A1)", "08", "8", "NA", "a # b", "#1", 'say "x"'),
  fc.string({ unit: "grapheme", minLength: 1 }).filter((id) => id === id.trim()),
);

/** Connected multigraphs: a path through all routers, and any further links. */
function graphs(id, numbered = false) {
  const link = fc.tuple(fc.nat(), fc.nat(), fc.integer({ min: 1, max: 500 }));
  return fc.tuple(fc.uniqueArray(id, { minLength: 3, maxLength: 8 }), fc.array(link)).map(([names, extra]) => {
    const ids = numbered ? names.map((_, at) => String(at)) : names;
    const all = [...ids.slice(1).map((_, i) => [i, i + 1, 250]), ...extra];
    return { ids, links: all.map(([a, b, ms]) => ({ from: ids[a % ids.length], to: ids[b % ids.length], ms })) };
  });
}

function leastDelays(links) {
  const least = new Map();
  for (const { from, to, ms } of links.filter((link) => link.from !== link.to)) {
    const pair = JSON.stringify([from, to].sort());
    least.set(pair, Math.min(ms, least.get(pair) ?? Infinity));
  }
  return least;
}

function expectSoundOrRefused(bytes, format) {
  detectTopologyFormat(bytes);
  let topology;
  try {
    topology = readTopology(bytes, { file: "net", format });
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/^net(:\d+)?: \P{Cc}+$/u);
    return;
  }
  const { routers, links } = topology;
  expect(new Set(routers.map(({ id }) => id)).size).toBe(routers.length);
  expect(new Set(links.map(({ from, to }) => String([from, to].sort()))).size).toBe(links.length);
  for (const { from, to, delay = 0, bandwidth = 1 } of links) {
    expect(from !== to && from in routers && to in routers && delay >= 0 && bandwidth > 0).toBe(true);
  }
}

describe.each(topologyFormatNames)("%s", (format) => {
  const quotesNames = ["graphml", "gml", "node-link", "edge-list", "sndlib-xml"].includes(format);
  const numbered = ["ned", "inet", "rocketfuel-map"].includes(format);
  const hasDelays = !/^(inet|matrix|rocketfuel-map|sndlib)/.test(format);

  test("a graph that is written out is recognized, and read back with each pair's least delay", () => {
    const property = fc.property(graphs(quotesNames ? anyIds : plainIds, numbered), ({ ids, links: all }) => {
      const text = writers[format](ids, all);
      // ndnSIM skips a link that repeats one in reverse.
      const isReverse = (a, at) =>
        all.slice(0, at).some((b, i) => a.from === b.to && a.to === b.from && !isReverse(b, i));
      const kept = format === "ndnsim" ? all.filter((link, at) => !isReverse(link, at)) : all;
      const links = hasDelays ? kept : kept.map((link) => ({ ...link, ms: Number.NaN }));
      const { routers, links: merged } = read(text, { format });
      expect(routers.map(({ id }) => id)).toEqual(ids);
      const found = merged.map(({ from, to, delay }) => ({
        from: ids[from],
        to: ids[to],
        ms: Math.round(delay * 1e3),
      }));
      expect(leastDelays(found)).toEqual(leastDelays(links));
      expect(found).toHaveLength(leastDelays(links).size);
      expect(detectTopologyFormat(Buffer.from(text))).toBe(format);
    });
    fc.assert(property);
  });

  test("a damaged file gives a sound topology or an InputError", () => {
    const syntax = fc.constantFrom(..."[]{}<>\"',;:=#&-\n\t \0\x1b", "-1", "1e999", "NaN", "&#99999999;", "\\");
    const edit = fc.tuple(fc.nat(), fc.nat(12), fc.oneof(syntax, fc.string({ maxLength: 3 })));
    const property = fc.property(
      graphs(plainIds, numbered),
      fc.array(edit, { maxLength: 4 }),
      ({ ids, links }, edits) => {
        const damaged = edits.reduce(
          (text, [at, cut, put]) => text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut),
          writers[format](ids, links),
        );
        for (const chosen of [format, undefined]) expectSoundOrRefused(Buffer.from(damaged), chosen);
      },
    );
    fc.assert(property, { numRuns: 200 });
  });

  test("any bytes give a sound topology or an InputError", () => {
    const bytes = fc.oneof(fc.uint8Array(), fc.string({ size: "medium" }).map(Buffer.from));
    fc.assert(fc.property(bytes, (input) => expectSoundOrRefused(input, format)));
  });
});

test.each(["graphml", "gml", "node-link", "dot", "sndlib-xml"])(
  "%s that is cut short anywhere is refused with a line",
  (format) => {
    const text = writers[format](["a", "b"], [{ from: "a", to: "b", ms: 5 }]).trimEnd();
    for (let length = 1; length < text.length; length++) {
      expect(() => read(text.slice(0, length), { format })).toThrow(/^net:\d+: /);
    }
  },
);
