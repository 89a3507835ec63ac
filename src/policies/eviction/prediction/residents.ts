import { grown } from "../../../structures/grow.js";
import type { Forecast } from "./forecast.js";

/** Stored objects that are weighed for each eviction. */
const CANDIDATES = 32;

/** The stored objects, packed side by side with what their worth depends on, so that many are quickly compared. */
export class Residents {
  private count = 0;
  private hand = 0;
  private places = new Int32Array(0);
  private slots = new Int32Array(0);
  private kinds = new Uint16Array(0);
  private lastRequests = new Float64Array(0);

  reserve(slots: number): void {
    this.places = grown(this.places, slots);
    this.slots = grown(this.slots, slots);
    this.kinds = grown(this.kinds, slots);
    this.lastRequests = grown(this.lastRequests, slots);
  }

  add(slot: number, kind: number, lastRequest: number): void {
    this.put(this.count++, slot, kind, lastRequest);
  }

  update(slot: number, kind: number, lastRequest: number): void {
    this.put(this.places[slot], slot, kind, lastRequest);
  }

  /**
   * Removes and returns the least worthy of the latest arrival and of candidates at even steps through the rest.
   * These move on by one place each time, so every object has its turn.
   */
  shift(forecast: Forecast, now: number): number {
    const { kinds, lastRequests } = this;
    const last = this.count - 1;
    const step = Math.ceil(last / CANDIDATES);
    let victim = last;
    let least = forecast.worth(kinds[last], now - lastRequests[last]);
    this.hand = this.hand + 1 < step ? this.hand + 1 : 0;
    for (let place = this.hand; place < last; place += step) {
      const worth = forecast.worth(kinds[place], now - lastRequests[place]);
      if (worth > least || (worth === least && lastRequests[place] > lastRequests[victim])) continue;
      victim = place;
      least = worth;
    }
    const slot = this.slots[victim];
    this.remove(slot);
    return slot;
  }

  remove(slot: number): void {
    const last = --this.count;
    this.put(this.places[slot], this.slots[last], this.kinds[last], this.lastRequests[last]);
  }

  private put(place: number, slot: number, kind: number, lastRequest: number): void {
    this.places[slot] = place;
    this.slots[place] = slot;
    this.kinds[place] = kind;
    this.lastRequests[place] = lastRequest;
  }
}
