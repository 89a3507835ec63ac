import type { TopologyRouter } from "../../network/topology.js";
import { parseBandwidth, parseCount, parseDuration, parseRatio } from "../../units/index.js";
import { isMissing, isPlainNumber } from "./attributes.js";
import type { LinkValues, TopologyBuilder } from "./builder.js";
import type { TopologyFormat } from "./format.js";
import { wordsOf } from "./lines.js";
import { meaningOf } from "./link-attributes.js";
import { isOnEarth, planePosition } from "./router-attributes.js";

/** What ndnSIM's AnnotatedTopologyReader reads: a section `router`, then a section `link`. */
export const ndnsim: TopologyFormat = {
  name: "ndnsim",
  // The second test keeps out a trace of one name a line that asks for "router".
  recognizes: (head) => /^[ \t]*router[ \t]*$/im.test(head) && /^[ \t]*(link[ \t]*$|[^\s#]+[ \t]+\S)/im.test(head),
  read(text, builder) {
    let section: string | undefined;
    let lastLine = 1;
    const links = new LinkSection(builder, announcedUnit(text));
    for (const { words, line } of wordsOf(text, builder)) {
      const next = section === undefined ? "router" : "link";
      if (words.length === 1 && words[0].toLowerCase() === next) section = next;
      else if (section === "router") builder.addRouter(routerOf(words), line);
      else if (section === "link") links.read(words, line);
      lastLine = line;
    }
    if (section === undefined) throw builder.error("an ndnSIM file needs a line that says router.");
    if (section === "router") throw builder.error("the file is cut short: no line says link.", lastLine);
  },
};

/** `name city y x`. To ndnSIM they are a place in a drawing; they are degrees only where a city is named. */
function routerOf([id, city = "", y, x]: readonly string[]): TopologyRouter {
  const position = planePosition(x, y);
  if (isMissing(city)) return { id, ...position };
  const placed = position !== undefined && position.y !== 0 && isOnEarth(position.y, position.x);
  return { id, label: city, ...(placed ? { latitude: position.y, longitude: position.x } : position) };
}

/** The Abilene network's own files, which the format comes from, head their links with a comment: `capacity(kbps)`. */
function announcedUnit(text: string): string | undefined {
  const [, heading = ""] = /^[ \t]*#.{0,200}?\b((?:capacity|bandwidth) ?\([\w/]{1,10}\))/im.exec(text) ?? [];
  return meaningOf(heading)?.unit;
}

/** Lines of `from to [bandwidth [metric [delay [queue [loss]]]]]`, by the rules of ndnSIM's reader. */
class LinkSection {
  /** The values of each link so far, as written, by its ends. */
  private readonly written = new Map<string, string>();
  private previous: LinkValues = {};

  constructor(
    private readonly builder: TopologyBuilder,
    private readonly unit: string | undefined,
  ) {}

  read(words: readonly string[], line: number): void {
    const { builder, previous } = this;
    const [from, to = "", bandwidth, metric, delay, queue, loss] = words;
    if (metric !== undefined && !isPlainNumber(metric)) {
      throw builder.error("the fourth field is the metric, a plain number. Write, say: a b 10Mbps 1 5ms.", line);
    }
    const written = [bandwidth, delay, queue, loss].join(" ");
    const reverse = this.written.get(`${to} ${from}`);
    if (reverse !== undefined) {
      if (reverse !== written) builder.warn("a link that repeats one in reverse is skipped, as in ndnSIM.", line);
      return;
    }
    this.written.set(`${from} ${to}`, written);

    // ndnSIM sets up all links with one helper, which keeps its delay and its queue until they are set again.
    if (
      (delay === undefined && previous.delay !== undefined) ||
      (queue === undefined && previous.queue !== undefined)
    ) {
      builder.warn("a link without a delay or a queue has that of the link before it, as in ndnSIM.", line);
    }
    this.previous = {
      bandwidth: builder.value("bandwidth", bandwidth && this.withUnit(bandwidth, line), parseBandwidth, line),
      delay: builder.value("delay", delay, parseDuration, line) ?? previous.delay,
      queue: queue ? builder.value("queue", packetsOf(queue, builder, line), parseCount, line) : previous.queue,
      loss: builder.value("loss", loss && lossOf(loss, builder, line), parseRatio, line),
    };
    builder.addLink({ from, to, directed: false, ...this.previous }, line);
  }

  private withUnit(bandwidth: string, line: number): string {
    if (!isPlainNumber(bandwidth)) return bandwidth;
    const reading = this.unit ? `in ${this.unit}, as a comment says. ndnSIM would take bps` : "in bps, as in ndnSIM";
    this.builder.warn(`a bandwidth without a unit is read ${reading}.`, line);
    return bandwidth + (this.unit ?? "bps");
  }
}

/** A count, or an ns-3 class with attributes: `ns3::DropTailQueue,MaxPackets=100` or `…,MaxSize=100p`. */
function packetsOf(queue: string, builder: TopologyBuilder, line: number): string | undefined {
  if (!queue.includes("::")) return queue.replace(/p$/, "");
  const match = /,(?:MaxPackets=(\d+)|MaxSize=(\d+)p)(?:,|$)/.exec(queue);
  if (match === null) builder.warn("a queue that is not sized in packets is left out.", line);
  return match?.[1] ?? match?.[2];
}

/** A ratio, or `ns3::RateErrorModel,ErrorUnit=ERROR_UNIT_PACKET,ErrorRate=0.1`. */
function lossOf(model: string, builder: TopologyBuilder, line: number): string | undefined {
  if (!model.includes("::")) return model;
  if (model.startsWith("ns3::RateErrorModel,") && model.includes("ERROR_UNIT_PACKET")) {
    return /,ErrorRate=([^,]*)/.exec(model)?.[1];
  }
  builder.warn("only a RateErrorModel with ErrorUnit=ERROR_UNIT_PACKET is read as loss. Others are left out.", line);
  return undefined;
}
