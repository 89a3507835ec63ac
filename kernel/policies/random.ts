import { Request } from "../cache/request";
import { CacheSetup } from "../cache/setup";
import { Random } from "../support/random";
import { List, newList } from "../support/table";
import { Ranked } from "./parts/heap";

export class RandomEviction {
  private readonly residents: List<Ranked> = newList<Ranked>();
  private readonly random: Random;

  constructor(setup: CacheSetup) {
    this.random = setup.random;
  }

  @inline
  hit(_slot: Ranked, _request: Request): void {}

  @inline
  insert(slot: Ranked, _request: Request): void {
    slot.place = this.residents.length;
    this.residents.push(slot);
  }

  @inline
  victim(_request: Request): Ranked {
    return this.residents.items[this.random.below(this.residents.length)];
  }

  @inline
  remove(slot: Ranked): void {
    const last = this.residents.items[--this.residents.length];
    last.place = slot.place;
    this.residents.items[slot.place] = last;
  }
}
