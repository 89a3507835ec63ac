import { Counter, Drop } from "../../src/kernel/terms";
import { Cache } from "../cache/cache";
import { create } from "../support/memory";
import { newPool, Pool } from "../support/pool";
import { List, newList, Table } from "../support/table";
import { consumers } from "./consumers";
import { Entry, Packet, Phase, packets } from "./packet";
import { run } from "./run";
import { Face, Router } from "./topology";

/**
 * The Pending Interest Tables of all routers. An open entry is always on the path of its owner. A closed one stays there
 * until its owner comes back to it or is dropped, so that nothing ever points at a freed record.
 */
@unmanaged
class Pit {
  private entries: Pool;
  /** Closes the ring of the open entries by age, which is also the order in which they expire. Null until needed. */
  private ages: Entry | null;

  start(canExpire: bool): void {
    this.entries = newPool(canExpire ? offsetof<Entry>() : offsetof<Entry>("older"));
  }

  /** Adds an entry to the path of an Interest that is about to be sent over `face`. */
  @inline
  open(router: Router, packet: Packet, face: Face, cache: Cache | null, isInPit: bool): Entry {
    const entry = changetype<Entry>(this.entries.take());
    entry.since = run.now;
    entry.face = face;
    entry.cache = cache;
    entry.owner = packet;
    entry.below = packet.entry;
    entry.waiting = null;
    entry.isOpen = true;
    entry.isInPit = isInPit;
    entry.renews = false;
    entry.revalidates = false;
    router.pending += i32(isInPit);
    packet.entry = entry;
    if (this.ages !== null) this.addNewest(entry);
    return entry;
  }

  /** Makes an Interest wait for the Data of another's entry. */
  @inline
  join(entry: Entry, packet: Packet): void {
    packet.phase = u8(Phase.waiting);
    packet.joined = entry;
    packet.next = entry.waiting;
    entry.waiting = packet;
  }

  /** Whether the entry's Data depends on `packet`, through any chain of Interests that wait for each other. */
  waitsFor(entry: Entry, packet: Packet): bool {
    for (let awaited: Entry | null = entry; awaited !== null; awaited = (awaited as Entry).owner.joined) {
      if (awaited.owner === packet) return true;
    }
    return false;
  }

  /** Takes an entry out of its router's PIT, after it has lasted `seconds`. The caller has its router and owner at hand. */
  @inline
  close(router: Router, entry: Entry, owner: Packet, seconds: f64): void {
    entry.isOpen = false;
    if (entry.isInPit) {
      router.pending--;
      owner.count(router, Counter.pendingTime, seconds);
    }
    if (this.ages === null) return;
    entry.older.newer = entry.newer;
    entry.newer.older = entry.older;
  }

  /** Frees the last entry of a packet's path, which is closed. */
  @inline
  stepBack(packet: Packet, entry: Entry): void {
    packet.entry = entry.below;
    this.entries.giveBack(changetype<usize>(entry));
  }

  /**
   * Closes an entry whose owner is still away, because other Data or a later Interest is to take its place. Returns all
   * who wait for it, led by a new packet that takes over the rest of the owner's path, and its consumer.
   */
  takeOver(entry: Entry): Packet {
    const owner = entry.owner;
    const heir = packets.copy(owner, owner.cohort);
    heir.isAwaited = owner.isAwaited;
    heir.entry = entry.below;
    heir.next = entry.waiting;
    for (let below = entry.below; below !== null; below = (below as Entry).below) below.owner = heir;
    owner.isAwaited = false;
    entry.below = null;
    this.close(entry.router, entry, owner, run.now - entry.since);
    if (owner.phase === Phase.lost) this.abandon(owner);
    return heir;
  }

  /** Counts a packet as dropped, and abandons it. */
  drop(packet: Packet, cause: Drop): void {
    packet.cohort.countDrop(cause, packet.journey.weight);
    this.abandon(packet);
  }

  /** Gives up a packet. It ends at once if it has no open entry, and otherwise when the last of them does. */
  abandon(packet: Packet): void {
    this.startAgeing();
    const branch = packet.journey.branch;
    packet.journey.branch = null;
    if (branch !== null) this.abandon(branch);
    packet.phase = u8(Phase.lost);
    packet.joined = null;
    for (let entry = packet.entry; entry !== null; entry = packet.entry) {
      if (entry.isOpen) return;
      this.stepBack(packet, entry);
    }
    consumers.lose(packet);
  }

  /** When the oldest entry will expire; Infinity if there is none, or if none can. */
  @inline
  get nextExpiry(): f64 {
    const ages = this.ages;
    return ages === null ? Infinity : ages.newer.since + run.pitLifetime;
  }

  /** Gives up the entries that have outlived their lifetime. */
  @inline
  expire(): void {
    while (this.ages !== null && this.nextExpiry < run.now) this.expireOldest();
  }

  expireOldest(): void {
    this.giveUp((this.ages as Entry).newer, run.pitLifetime, Drop.expired);
  }

  /** Gives up all entries of routers that are down. */
  clearFailedRouters(): void {
    this.startAgeing();
    const ages = this.ages as Entry;
    for (let entry = ages.newer; entry !== ages; ) {
      const newer = entry.newer;
      if (entry.router.isDown) this.giveUp(entry, run.now - entry.since, Drop.failure);
      entry = newer;
    }
  }

  /** Starts to keep the entries by age. Until a packet is dropped, most runs have no entry that could expire. */
  startAgeing(): void {
    if (this.ages !== null) return;
    const ages = create<Entry>();
    ages.since = Infinity;
    ages.older = ages;
    ages.newer = ages;
    this.ages = ages;
    const open = newList<Entry>();
    this.entries.forEach(open, (found: List<Entry>, record: usize): void => {
      if (changetype<Entry>(record).isOpen) found.push(changetype<Entry>(record));
    });
    sortByAge(open.items, open.length);
    for (let i = 0; i < open.length; i++) this.addNewest(open.items[i]);
  }

  @inline
  private addNewest(entry: Entry): void {
    const ages = this.ages as Entry;
    entry.older = ages.older;
    entry.newer = ages;
    ages.older.newer = entry;
    ages.older = entry;
  }

  private giveUp(entry: Entry, seconds: f64, cause: Drop): void {
    const owner = entry.owner;
    const cache = entry.cache;
    this.close(entry.router, entry, owner, seconds);
    owner.cohort.countDrop(cause, owner.journey.weight);
    if (cache !== null) cache.unmarkPending(owner.object, changetype<usize>(entry));
    for (let waiter = entry.waiting; waiter !== null; ) {
      const next = waiter.next;
      this.abandon(waiter);
      waiter = next;
    }
    if (owner.phase === Phase.lost) this.abandon(owner);
  }
}

/** Shell's sort, oldest first. */
function sortByAge(entries: Table<Entry>, length: i32): void {
  for (let gap = length; gap > 1; ) {
    gap = gap < 5 ? 1 : i32(f64(gap) / 2.2);
    for (let i = gap; i < length; i++) {
      const entry = entries[i];
      let place = i;
      for (; place >= gap && entries[place - gap].since > entry.since; place -= gap)
        entries[place] = entries[place - gap];
      entries[place] = entry;
    }
  }
}

export const pit = changetype<Pit>(memory.data(offsetof<Pit>()));
