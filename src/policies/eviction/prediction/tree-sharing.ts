import type { CacheContext, Neighbours } from "../policy.js";

/** For each object, the requests since the last message. */
export type CountChanges = ReadonlyMap<number, number>;

/** What a message takes beside the characters of its names: a packet's header, and for each name a length and a count. */
const HEADER_BYTES = 40;
const BYTES_PER_NAME = 6;

/**
 * Keeps a router's neighbours up to date with its prefix tree. A prefix's counter is the sum of those of its names, so
 * it is enough to send the names whose counters have changed.
 */
export class TreeSharing {
  private changes = new Map<number, number>();
  private due = Number.NaN;

  /** `interval` is in seconds. */
  constructor(
    private readonly interval: number,
    private readonly neighbours: Neighbours,
    private readonly names: Pick<CacheContext, "nameOf">,
  ) {}

  /** A message leaves with the first request that comes an interval or more after the last one did. */
  countRequest(object: number, time: number): void {
    const { changes } = this;
    changes.set(object, (changes.get(object) ?? 0) + 1);
    if (Number.isNaN(this.due)) this.due = time + this.interval;
    if (time < this.due) return;
    let bytes = HEADER_BYTES;
    for (const changed of changes.keys()) bytes += this.names.nameOf(changed).length + BYTES_PER_NAME;
    this.changes = new Map();
    this.due = time + this.interval;
    this.neighbours.send(changes satisfies CountChanges, bytes);
  }

  /** A name that has left the tree is not sent, which bounds the message. */
  forget(object: number): void {
    this.changes.delete(object);
  }
}
