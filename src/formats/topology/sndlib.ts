// Orlowski, Wessäly, Pióro and Tomaszewski's SNDlib has one kind of content, written in two ways.
import { parseBandwidth, parseNumber } from "../../units/index.js";
import type { TopologyBuilder } from "./builder.js";
import type { TopologyFormat } from "./format.js";
import { MAX_FILE_ROUTERS } from "./limits.js";
import { wordsOf } from "./lines.js";
import { isOnEarth, planePosition } from "./router-attributes.js";
import { walkXml, type XmlElement } from "./xml.js";

/** Sections such as `NODES (` … `)`, with a record on each line. */
export const sndlib: TopologyFormat = {
  name: "sndlib",
  recognizes: (head) => /^\s*\?SNDlib native format/i.test(head) || /^[ \t]*NODES[ \t]*\([ \t]*$/m.test(head),
  read(text, builder) {
    const network = new SndlibNetwork(builder);
    let section: string | undefined;
    let lastLine = 1;
    let depth = 0;
    for (const { words: typed, line } of wordsOf(text, builder)) {
      const words = typed.flatMap((word) => word.split(/([()=])/)).filter((word) => word !== "");
      lastLine = line;
      if (depth === 0) section = words[1] === "(" ? words[0].toUpperCase() : undefined;
      else if (words[0] !== ")") readRecord(section, words, network, line);
      // An admissible path spans several lines.
      if (section !== undefined) for (const word of words) depth += Number(word === "(") - Number(word === ")");
    }
    if (depth !== 0) throw builder.error("the file is cut short: a section is not closed.", lastLine);
    network.finish();
  },
};

function readRecord(section: string | undefined, words: string[], network: SndlibNetwork, line: number): void {
  const [id, opening, first, second, closing, capacity] = words;
  const hasPair = opening === "(" && closing === ")";
  if (section === "META" && id === "unit") network.unit = first;
  else if (section === "NODES") {
    if (!hasPair && words.length > 1) throw network.builder.error("expected a node, as in Ulm ( 9.99 48.40 ).", line);
    network.addNode(id, first, second, line);
  } else if (section === "LINKS") {
    if (!hasPair) throw network.builder.error("expected a link, as in L1 ( Ulm Bonn ) 0 0 0 0 ( ).", line);
    network.addLink(first, second, capacity, line);
  }
}

export const sndlibXml: TopologyFormat = {
  name: "sndlib-xml",
  recognizes: (head) => /^\s*</.test(head) && /sndlib\.zib\.de\/network|<(\w+:)?networkStructure[\s>]/.test(head),
  read(text, builder) {
    const network = new SndlibNetwork(builder);
    const values = new Map<string, string>();
    const open = ({ name, attributes }: XmlElement): void => {
      if (name === "nodes") network.isDrawing = attributes.coordinatesType === "pixel";
      if (name === "node" || name === "link") values.clear();
    };
    const close = ({ name, attributes, parent, line }: XmlElement, content: string): void => {
      const path = `${parent?.name}/${name}`;
      const [x, y] = [values.get("coordinates/x"), values.get("coordinates/y")];
      const [from = "", to = ""] = [values.get("link/source"), values.get("link/target")];
      if (path === "meta/unit") network.unit = content.trim();
      else if (path === "nodes/node") network.addNode(attributes.id ?? "", x, y, line);
      else if (path === "links/link") network.addLink(from, to, values.get("preInstalledModule/capacity"), line);
      else values.set(path, content.trim());
    };
    walkXml(text, { open, close }, builder);
    network.finish();
  },
};

class SndlibNetwork {
  /** Of capacities and demands, such as `MBITPERSEC`. Most files give none. */
  unit?: string;
  /** The file says that its coordinates are not degrees. */
  isDrawing = false;
  private readonly nodes: { id: string; position?: { x: number; y: number }; line: number }[] = [];
  private hasLinks = false;

  constructor(readonly builder: TopologyBuilder) {}

  addNode(id: string, xText: string | undefined, yText: string | undefined, line: number): void {
    const [x, y] = [xText, yText].map((text) => this.builder.value("coordinate", text, parseNumber, line));
    if (this.nodes.push({ id, position: planePosition(`${x}`, `${y}`), line }) <= MAX_FILE_ROUTERS) return;
    throw this.builder.tooMany(MAX_FILE_ROUTERS, "routers", line);
  }

  /** Only capacity that is installed counts. The modules that a link lists are offers, for a planner to choose from. */
  addLink(from: string, to: string, capacity: string | undefined, line: number): void {
    const { builder } = this;
    const installed = builder.value("capacity", capacity, parseNumber, line) ?? 0;
    const [, prefix] = /^([KMGT]?)BITPERSEC$/i.exec(this.unit ?? "") ?? [];
    if (installed > 0 && prefix === undefined) {
      builder.warn(
        "capacities have no unit, so they are left out. To use them, add the unit MBITPERSEC to META.",
        line,
      );
    }
    const text = installed > 0 && prefix !== undefined ? `${installed}${prefix}bps` : undefined;
    builder.addLink({ from, to, bandwidth: builder.value("capacity", text, parseBandwidth, line) }, line);
    this.hasLinks = true;
  }

  /** The native format does not say whether coordinates are degrees, so they are if all of them could be. */
  finish(): void {
    const { builder, nodes } = this;
    if (!this.hasLinks) throw builder.error("the file lists no links. It is cut short, or holds only demands.");
    const onEarth = !this.isDrawing && nodes.every(({ position }) => !position || isOnEarth(position.y, position.x));
    for (const { id, position, line } of nodes) {
      builder.addRouter({ id, ...(onEarth ? { longitude: position?.x, latitude: position?.y } : position) }, line);
    }
  }
}
