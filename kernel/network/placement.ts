import { ORIGIN } from "../../src/kernel/terms";
import { Cache } from "../cache/cache";
import { List } from "../support/table";
import { Entry, Journey, Packet } from "./packet";
import { run } from "./run";
import { Router } from "./topology";

/** Asks the placement. `caches` has `length` routers, of which the one at `position` decides. */
declare function keeps(
  packet: usize,
  object: i32,
  time: f64,
  caches: usize,
  length: i32,
  position: i32,
  consumer: i32,
  source: i32,
  upstream: i32,
  copies: i32,
): bool;

/** Makes a packet the Data with which `source` answers. */
export function startData(journey: Journey, source: i32): void {
  const passed = journey.passed;
  journey.source = source;
  journey.copies = 0;
  if (passed !== null) passed.length = 0;
}

/** Makes a packet that has waited a copy of the Data that has come. */
export function shareData(data: Journey, waiter: Journey): void {
  startData(waiter, data.source);
  waiter.copies = data.copies;
  waiter.expires = data.expires;
  waiter.mark = data.mark;
  const passed = data.passed;
  if (passed === null) return;
  for (let i = 0; i < passed.length; i++) (waiter.passed as List<i32>).push(passed.items[i]);
}

/** Whether `router` is to keep the Data. `below` is the rest of the path of the Interest that it forwarded. */
export function isPlacedAt(router: Router, data: Packet, below: Entry | null, consumer: Router): bool {
  const journey = data.journey;
  const caches = journey.passed as List<i32>;
  const position = caches.length;
  caches.push(router.number);
  for (let entry = below; entry !== null; entry = (entry as Entry).below) {
    if (entry.cache !== null && (entry.cache as Cache).capacity > 0) caches.push(entry.router.number);
  }
  const length = caches.length;
  caches.length = position + 1;
  const sender = data.face.from;
  const upstream = sender === null ? ORIGIN : sender.number;
  const packet = changetype<usize>(data);
  const source = journey.source;
  const isKept = keeps(
    packet,
    data.object,
    run.now,
    caches.start,
    length,
    position,
    consumer.number,
    source,
    upstream,
    journey.copies,
  );
  if (isKept) journey.copies++;
  return isKept;
}
