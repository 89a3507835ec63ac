import { Column, Counter } from "../../src/kernel/terms";
import { Requests } from "../cache/request";
import { Pool } from "../support/pool";
import { Table } from "../support/table";
import { Cohort } from "./cohort";
import { events, Lane } from "./event-queue";
import { gauges } from "./gauges";
import { objectOfKey } from "./object-numbers";
import { Download, Packet, Phase, packets, Want } from "./packet";
import { run } from "./run";
import { topology } from "./topology";

/** A class of demand. */
@unmanaged
export class DemandClass {
  /** The key of the first chunk of its most popular object. The chunks of each rank follow those of the one before. */
  firstKey: f64;
  chunks: i32;
  part: i32;
  exists: bool;
}

/** Those who ask. They count what they get, keep a window of chunks out, and ask again when no answer comes. */
@unmanaged
class Consumers {
  classes: Table<DemandClass>;
  /** Where the requests that are now being made are counted. */
  cohorts: Table<Cohort>;
  wants: Pool;
  downloads: Pool;
  /** For what is to be sent at once, but after the event at hand, and for reminders. */
  soon: Lane;
  later: Lane;

  /** The packet for the request at `at` of a block. */
  @inline
  packetFor(block: Requests, at: i32): Packet {
    const consumer = topology.routers[block.column<i32>(Column.router)[at]];
    const origin = topology.destinations[block.valueOr<i32>(Column.origin, at, 0)];
    const cohort = this.cohorts[block.valueOr<i32>(Column.cohort, at, 0)];
    return packets.make(block.column<i32>(Column.object)[at], consumer, origin, cohort);
  }

  /** In a run that is not plain: fills in the packet's journey. For an object in chunks, starts their download. */
  start(packet: Packet, block: Requests, at: i32): void {
    const journey = packet.journey;
    const demand = this.classes[block.valueOr<i32>(Column.demandClass, at, 0)];
    journey.weight = block.describe(at, journey, run.inBytes);
    journey.byteWeight = block.valueOr<f64>(Column.byteCount, at, 1);
    journey.sent = block.sent(at, journey.bytes);
    journey.origin = packet.destination;
    journey.part = demand.part;
    journey.exists = demand.exists;
    if (demand.chunks === 1) return;
    const download = changetype<Download>(this.downloads.take());
    download.nextKey = demand.firstKey + (block.column<f64>(Column.rank)[at] - 1) * demand.chunks;
    download.endKey = download.nextKey + demand.chunks;
    download.model = packet;
    download.open = 0;
    download.hasFailed = false;
    journey.download = download;
    for (let out = 0; out < min(run.window, demand.chunks); out++) this.askForChunk(download);
  }

  /** Counts a request that is about to be sent for the first time, and sets its reminder. */
  noteAsked(packet: Packet): void {
    packet.count(packet.consumer, Counter.asked);
    packet.count(packet.consumer, Counter.askedBytes, packet.journey.sent);
    if (run.patience === Infinity) return;
    const want = changetype<Want>(this.wants.take());
    want.holders = 2;
    want.attempts = 1;
    want.isAnswered = false;
    packet.journey.want = want;
    this.remind(packets.copy(packet, packet.cohort));
  }

  /** A reminder is due. Returns the Interest to send again, or null if there is no need or no hope. */
  askAgain(reminder: Packet): Packet | null {
    const want = reminder.journey.want as Want;
    if (want.isAnswered || want.attempts === run.mostAttempts) {
      this.letGo(reminder, want);
      packets.free(reminder);
      return null;
    }
    want.attempts++;
    want.holders++;
    const packet = packets.copy(reminder, reminder.cohort);
    packet.isAwaited = true;
    packet.journey.isRetransmitted = true;
    packet.count(packet.consumer, Counter.retransmitted);
    this.remind(reminder);
    return packet;
  }

  /** Data has reached the router where its Interest began. Ends the packet. */
  @inline
  deliver(packet: Packet): void {
    if (run.isPlain) this.countAnswer(packet);
    else if (packet.isAwaited) this.deliverInDetail(packet);
    packets.free(packet);
  }

  /** Ends a packet that will never be answered. */
  lose(packet: Packet): void {
    const want = packet.journey.want;
    if (packet.isAwaited && want !== null) this.letGo(packet, want);
    else if (packet.isAwaited) this.giveUp(packet);
    packets.free(packet);
  }

  @inline
  private countAnswer(packet: Packet): void {
    if (!packet.cohort.isMeasured) return;
    const router = packet.consumer;
    const delay = run.now - packet.since;
    packet.count(router, Counter.answered);
    packet.count(router, Counter.waited, delay);
    packet.count(router, Counter.deliveredBytes, packet.journey.sent);
    gauges.addDelay(delay, packet.journey.weight);
  }

  private deliverInDetail(packet: Packet): void {
    const want = packet.journey.want;
    if (want === null || !want.isAnswered) {
      this.countAnswer(packet);
      this.endChunk(packet, true);
    }
    if (want === null) return;
    want.isAnswered = true;
    this.letGo(packet, want);
  }

  private letGo(packet: Packet, want: Want): void {
    if (--want.holders > 0) return;
    if (!want.isAnswered) this.giveUp(packet);
    this.wants.giveBack(changetype<usize>(want));
  }

  private giveUp(packet: Packet): void {
    packet.count(packet.consumer, Counter.lost);
    this.endChunk(packet, false);
  }

  private remind(reminder: Packet): void {
    reminder.phase = u8(Phase.reminder);
    events.push(this.later, run.now + run.patience, changetype<usize>(reminder), changetype<usize>(reminder.consumer));
  }

  private askForChunk(download: Download): void {
    const packet = packets.copy(download.model, download.model.cohort);
    packet.object = objectOfKey(download.nextKey++);
    packet.since = run.now;
    packet.isAwaited = true;
    packet.phase = u8(Phase.unsent);
    download.open++;
    events.push(this.soon, run.now, changetype<usize>(packet), changetype<usize>(packet.consumer));
  }

  private endChunk(packet: Packet, isAnswered: bool): void {
    const download = packet.journey.download;
    if (download === null) return;
    download.open--;
    if (!isAnswered) download.hasFailed = true;
    if (download.nextKey < download.endKey) this.askForChunk(download);
    if (download.open > 0) return;
    const model = download.model;
    if (!download.hasFailed) {
      model.count(model.consumer, Counter.downloads);
      model.count(model.consumer, Counter.downloadTime, run.now - model.since);
    }
    packets.free(model);
    this.downloads.giveBack(changetype<usize>(download));
  }
}

export const consumers = changetype<Consumers>(memory.data(offsetof<Consumers>()));
