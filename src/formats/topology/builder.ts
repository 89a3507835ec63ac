import { InputError, isInputError } from "../../errors/input-error.js";
import { quote } from "../../errors/quote.js";
import { lookalikeWarning } from "../../network/lookalike-names.js";
import type { Topology, TopologyLink, TopologyRouter } from "../../network/topology.js";
import { MAX_FILE_LINKS, MAX_FILE_ROUTERS } from "./limits.js";
import { type ListedLink, mergeLinks } from "./merge-links.js";

export type LinkValues = Omit<TopologyLink, "from" | "to">;

/** A link whose ends are still ids, since a file may list it before its routers. */
interface NamedLink extends Omit<ListedLink, "from" | "to"> {
  readonly from: string;
  readonly to: string;
}

/** Collects what a reader finds, and does what all formats share: checks, limits, merging and messages. */
export class TopologyBuilder {
  private readonly routers: TopologyRouter[] = [];
  private readonly positions = new Map<string, number>();
  private readonly links: NamedLink[] = [];
  private readonly linkLines: number[] = [];
  private readonly warnings = new Map<string, string>();

  constructor(readonly file: string) {}

  addRouter(router: TopologyRouter, line: number): void {
    if (router.id === "") throw this.error("a router has no id. Give each one its own.", line);
    if (this.positions.has(router.id)) {
      throw this.error(`the router ${quote(router.id)} is listed twice. Give each one its own id.`, line);
    }
    if (this.routers.length === MAX_FILE_ROUTERS) throw this.tooMany(MAX_FILE_ROUTERS, "routers", line);
    this.positions.set(router.id, this.routers.length);
    this.routers.push(withoutAbsent(router));
  }

  addLink(link: NamedLink, line: number): void {
    if (link.from === "" || link.to === "") throw this.error("a link lacks one of its two routers.", line);
    this.checkLinkCount(this.links.length + 1, line);
    this.links.push(link);
    this.linkLines.push(line);
  }

  /** Also for a reader that holds links back until it knows their routers. */
  checkLinkCount(count: number, line: number): void {
    if (count > MAX_FILE_LINKS) throw this.tooMany(MAX_FILE_LINKS, "links", line);
  }

  /** For formats with no list of routers, where a router exists from its first mention. */
  addLinkAndRouters(link: NamedLink, line: number): void {
    this.addLink(link, line);
    for (const id of [link.from, link.to]) if (!this.positions.has(id)) this.addRouter({ id }, line);
  }

  /** Each reason is given once, with the first line that it applies to. */
  warn(reason: string, line?: number): void {
    if (!this.warnings.has(reason)) this.warnings.set(reason, this.error(reason, line).message);
  }

  error(reason: string, line?: number): InputError {
    return new InputError(reason, { file: this.file, line });
  }

  tooMany(limit: number, things: string, line: number): InputError {
    return this.error(`the file has more than ${limit.toLocaleString("en-US")} ${things}, which is the limit.`, line);
  }

  /** Reads a field's value, if it has one, and gives any complaint about it a place. */
  value(field: string, text: string | undefined, parse: (text: string) => number, line: number): number | undefined {
    if (text === undefined) return undefined;
    try {
      return parse(text);
    } catch (error) {
      throw isInputError(error) ? this.error(`${field}: ${error.reason}`, line) : error;
    }
  }

  finish(): Topology {
    if (this.routers.length === 0) throw this.error("the file lists no routers.");
    const listed = this.links.map((link, i) => this.resolve(link, this.linkLines[i]));
    const proper = listed.filter(({ from, to }) => from !== to);
    const { links, parallel } = mergeLinks(proper, this.routers.length);
    const loops = listed.length - proper.length;
    if (loops > 0) this.warn(`left out ${countLinks(loops)} from a router to itself.`);
    if (parallel > 0) this.warn(`merged ${countLinks(parallel, "parallel ")}: least delay, summed bandwidth.`);
    const lookalikes = lookalikeWarning(this.positions.keys());
    if (lookalikes !== undefined) this.warn(lookalikes);
    return { routers: this.routers, links, warnings: [...this.warnings.values()] };
  }

  private resolve(link: NamedLink, line: number): ListedLink {
    const [from, to] = [link.from, link.to].map((id) => {
      const position = this.positions.get(id);
      if (position !== undefined) return position;
      throw this.error(`a link names the router ${quote(id)}, which the file does not list. Add it.`, line);
    });
    return withoutAbsent({ ...link, from, to });
  }
}

function countLinks(count: number, kind = ""): string {
  return `${count} ${kind}${count === 1 ? "link" : "links"}`;
}

function withoutAbsent<T extends object>(record: T): T {
  const present: Partial<T> = {};
  for (const key in record) if (record[key] !== undefined) present[key] = record[key];
  return present as T;
}
