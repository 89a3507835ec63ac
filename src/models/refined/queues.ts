// With aggregation an object has one PIT entry at most, and so one packet on its way. A queue or a PIT is then fed by
// a limited number of sources, each of which is silent while it is inside. `load` is what all of them would bring if
// none were inside, and `sources` need not be whole.

/** What arrivals meet at a link that sends one packet in each unit of time. */
interface Queueing {
  /** The share dropped. */
  readonly drop: number;
  /** The mean time that the others wait before they are sent. */
  readonly wait: number;
}

/** More sources than this make a Poisson stream. */
const ENDLESS = 1e7;
const NEGLIGIBLE = 1e-17;

/**
 * The M/D/1 queue with `places` for waiting packets. Packets of one size queue half as long as exponential ones, so
 * this is the M/M/1 queue of half packets: twice the places and half the waits. That is exact for no places, for
 * endless places and in deep overload.
 */
export function queueing(load: number, places: number, sources = Infinity): Queueing {
  if (load <= 0 || sources <= 1) return { drop: 0, wait: 0 };
  const room = 2 * Math.min(places, Number.MAX_SAFE_INTEGER) + 1;
  return sources < ENDLESS ? withFewSources(load, room, sources) : withPoissonArrivals(load, room);
}

/** The number of halves in the system is geometric, cut off at `room`. In overload, count down from `room` instead. */
function withPoissonArrivals(load: number, room: number): Queueing {
  const decline = Math.max(Math.abs(Math.log(load)), 1e-7 / room);
  const atStart = Math.expm1(-decline) / Math.expm1(-decline * (room + 1));
  const fromStart = 1 / Math.expm1(decline) - room / Math.expm1(decline * room);
  return load < 1
    ? { drop: atStart * Math.exp(-decline * room), wait: fromStart / 2 }
    : { drop: atStart, wait: (room - 1 - fromStart) / 2 };
}

/** A packet finds what the other sources make of the queue. The chances are summed outward from the likeliest length. */
function withFewSources(load: number, room: number, sources: number): Queueing {
  const rise = (halves: number): number => (load * Math.max(sources - 1 - halves / 2, 0)) / sources;
  const likeliest = Math.min(Math.max(Math.ceil(2 * (sources - 1 - sources / load)), 0), room);
  let [full, notFull, ahead] = [0, 0, 0];
  const add = (halves: number, chance: number): void => {
    if (halves === room) full = chance;
    else [notFull, ahead] = [notFull + chance, ahead + (chance * halves) / 2];
  };
  for (let halves = likeliest, chance = 1; halves <= room && chance > NEGLIGIBLE; chance *= rise(halves++)) {
    add(halves, chance);
  }
  for (let halves = likeliest - 1, chance = 1; halves >= 0 && chance > NEGLIGIBLE; halves--) {
    chance /= rise(halves);
    add(halves, chance);
  }
  return { drop: full / (full + notFull), wait: ahead / notFull };
}

/** The chance that all `size` entries are taken: Engset's formula, which for endless sources is Erlang's. */
export function blocking(size: number, load: number, sources = Infinity): number {
  if (size >= sources * (1 - 1e-12)) return 0;
  let inverse = 1;
  for (let taken = size, term = 1; taken > 0 && term > NEGLIGIBLE * inverse && inverse < 1 / NEGLIGIBLE; taken--) {
    term *= taken / (load * (1 - taken / sources));
    inverse += term;
  }
  return inverse < 1 / NEGLIGIBLE ? 1 / inverse : 0;
}
