import { InputError } from "../../errors/input-error.js";
import { option } from "../../errors/option.js";
import { Count, KEY_BYTES, MOST_ROWS } from "../../kernel/scan-terms.js";
import { NameStore } from "../../structures/name-store.js";
import { OutcomeCount } from "../../workload/outcome-count.js";
import type { LoggedOutcomes, SkippedLines, TraceChunk, TraceFacts } from "../../workload/trace.js";
import { Numbering } from "./numbering.js";
import { countIn, type Rows } from "./rows.js";
import type { Rules } from "./scanner.js";

const MAX_OBJECTS = 250_000_000;
const MAX_NAME_BYTES = 7 * 2 ** 30;
export const MAX_SITES = 10_000;
const ID_BYTES = 8;
/** Ranges that are more than this share of the requests or of the bytes are worth a warning. */
const FEW_RANGES = 0.03;

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** What is known of a trace, over all its logs. Readers enter their rows here; everyone else sees its `TraceFacts`. */
export class Census implements TraceFacts {
  requests = 0;
  /** Requests whose time was read. */
  timed = 0;
  hasSizes = false;
  columns?: string;
  unusedSiteColumn?: string;
  unusedTtlColumn?: string;
  files?: readonly string[];
  readWith?: TraceFacts["readWith"];
  readonly skipped: SkippedLines[] = [];
  readonly warnings: string[] = [];
  private readonly formats = new Set<string>();
  /** Text logs name their objects, and binary ones number them. No trace does both. */
  private objectNumbers = new Numbering();
  private readonly clientNumbers = new Numbering();
  private readonly noClients = new Int32Array(MOST_ROWS);
  private readonly siteNumbers = new Map<string, number>();
  private readonly names = new NameStore();
  private readonly outcomes = new OutcomeCount();
  private readonly ranges = { requests: 0, bytes: 0, unplaced: 0 };
  private loggedBytes = 0;

  constructor(private readonly rules: Rules) {}

  get format(): string {
    return [...this.formats].join("+");
  }

  get objects(): number {
    return this.objectNumbers.size;
  }

  get clients(): number {
    return this.clientNumbers.size;
  }

  get hasTimes(): boolean {
    return 2 * this.timed > this.requests;
  }

  /** The site of all requests in the log that is being read, if the caller names one. */
  siteOfLog: string | undefined;

  get sites(): string[] | undefined {
    return this.siteNumbers.size === 0 ? undefined : [...this.siteNumbers.keys()];
  }

  get logged(): LoggedOutcomes | undefined {
    return this.outcomes.outcomesOf(this.requests);
  }

  largestSize(object: number): number {
    return this.objectNumbers.largest.of(object);
  }

  nameOf(object: number): string {
    if (!this.rules.names) throw new Error("The trace was read without its names.");
    const bytes = this.names.bytesOf(object);
    return this.objectNumbers.hasIds
      ? String(new DataView(bytes.buffer).getBigUint64(bytes.byteOffset, true))
      : decoder.decode(bytes);
  }

  beginLog(format: string, hasIds: boolean, file: string): void {
    if (this.formats.size === 0) this.objectNumbers = new Numbering(hasIds);
    if (this.objectNumbers.hasIds !== hasIds) {
      throw new InputError("binary traces and text logs cannot be read as one. Give only one kind.", { file });
    }
    this.formats.add(format);
  }

  warn(message: string): void {
    if (!this.warnings.includes(message)) this.warnings.push(message);
  }

  /** Numbers the rows' objects, clients and sites. The chunk shares the rows' memory. */
  enter(rows: Rows, file: string): TraceChunk {
    const { length, columns } = rows;
    const { key, clientKey, size, leastSize = size, sent, time, ttl, cache } = columns;
    const { siteOfLog } = this;
    const site = siteOfLog === undefined ? columns.site : new Int32Array(length);
    const object = this.objectNumbers.number(key, leastSize);
    const hasClients = clientKey !== undefined && (this.clients > 0 || countIn(rows, Count.withClient) > 0);
    const client = hasClients ? this.clientNumbers.number(clientKey) : this.noClients.subarray(0, length);
    if (this.rules.names) this.keepNames(object, rows);
    if (site !== undefined) this.numberSites(site, siteOfLog === undefined ? (rows.sites ?? []) : [siteOfLog]);
    this.checkLimits(file);

    this.hasSizes ||= countIn(rows, Count.bytes) + countIn(rows, Count.unsized) > 0;
    this.loggedBytes += sent === undefined ? countIn(rows, Count.bytes) : deliveredBytes(size, sent);
    this.ranges.requests += countIn(rows, Count.ranges);
    this.ranges.bytes += countIn(rows, Count.rangeBytes);
    this.ranges.unplaced += countIn(rows, Count.unplacedRanges);
    this.requests += length;
    const chunk = {
      length,
      object,
      size,
      time,
      client,
      ...(sent && { sent }),
      ...(ttl && { ttl }),
      ...(site && { site }),
      ...(cache && { cache }),
    };
    if (cache !== undefined) this.countOutcomes(chunk, cache);
    return chunk;
  }

  /** Once the trace has ended: what to tell the user, if ranges make its objects doubtful. */
  rangeWarning(): string | undefined {
    const { requests, bytes, unplaced } = this.ranges;
    const lacksPlaces = "the log does not say which bytes they are. Log the Range or Content-Range header";
    if (this.rules.slice > 0) {
      return unplaced === 0
        ? undefined
        : `${unplaced} requests for ranges (206) were not cut into slices: ${lacksPlaces}.`;
    }
    const shares = [requests / this.requests, bytes / this.loggedBytes || 0];
    if (Math.max(...shares) <= FEW_RANGES) return undefined;
    const [ofRequests, ofBytes] = shares.map((share) => `${Number((100 * share).toPrecision(2))}%`);
    const slices = `${option("slice", "1MB")} makes each slice an object`;
    return (
      `Ranges (206) are ${ofRequests} of the requests and ${ofBytes} of the bytes. Each counts as a request for its whole ` +
      `object, so hits may be overstated. ${slices}${2 * unplaced > requests ? `, but ${lacksPlaces}` : ""}.`
    );
  }

  /** Objects are numbered in order, so a new one has the number of the next name. */
  private keepNames(object: Int32Array, { columns: { key, names, nameStart, nameEnd } }: Rows): void {
    const store = this.names;
    for (let at = 0; at < object.length; at++) {
      if (object[at] !== store.size) continue;
      if (names && nameStart && nameEnd) store.add(names, nameStart[at], nameEnd[at]);
      else store.add(key, KEY_BYTES * at, KEY_BYTES * at + ID_BYTES);
    }
  }

  /** Each scanner numbers sites in its own way. */
  private numberSites(site: Int32Array, theirs: readonly string[]): void {
    const ours: number[] = [];
    for (let at = 0; at < site.length; at++) {
      if (site[at] < 0) continue;
      if (ours[site[at]] === undefined) {
        const name = theirs[site[at]];
        if (!this.siteNumbers.has(name)) this.siteNumbers.set(name, this.siteNumbers.size);
        ours[site[at]] = this.siteNumbers.get(name) as number;
      }
      site[at] = ours[site[at]];
    }
  }

  private countOutcomes({ length, object, size, sent }: TraceChunk, cache: Uint8Array): void {
    const { largest } = this.objectNumbers;
    for (let at = 0; at < length; at++) {
      this.outcomes.add(cache[at], sent !== undefined && sent[at] >= 0 ? sent[at] : size[at] || largest.of(object[at]));
    }
  }

  private checkLimits(file: string): void {
    if (Math.max(this.objects, this.clients) > MAX_OBJECTS || this.names.byteLength > MAX_NAME_BYTES) {
      const limit = `${MAX_OBJECTS / 1e6} million objects or ${MAX_NAME_BYTES / 2 ** 30} GiB of names`;
      throw new InputError(`the trace has more than ${limit}, the limit. Use a part of it.`, { file });
    }
    if (this.siteNumbers.size > MAX_SITES) {
      throw new InputError(`the trace has more than ${MAX_SITES} sites, the limit. Is it the right column?`, { file });
    }
  }
}

function deliveredBytes(size: Float64Array, sent: Float64Array): number {
  let bytes = 0;
  for (let at = 0; at < size.length; at++) bytes += sent[at] >= 0 ? sent[at] : size[at];
  return bytes;
}
