import { type EvictionLaw, steadyEviction } from "./eviction-law.js";
import { findJoins } from "./joins.js";
import { findKeeping } from "./keeping.js";
import { type Conditions, type Cycle, NOWHERE, type Stay } from "./phases.js";
import { findStarts } from "./starts.js";

/** The five phases of one object's cycle at one router. phases.ts says what each gives. */
export function solveCycle(conditions: Conditions, law: EvictionLaw): Cycle {
  const { streams, time, download, room, placement } = conditions;
  const eviction = placement === NOWHERE ? steadyEviction(streams) : law.evict(streams, time);
  const starts = findStarts(conditions, eviction);
  const joins = findJoins(conditions, eviction, starts, law.leastStay(time));
  const keeping = findKeeping(conditions, starts, joins);
  const stay = keeping.fromNearest > 0 ? law.hold({ conditions, eviction, starts, joins }) : noStay(conditions);

  const { stores } = keeping;
  const pending = download.succeeds * download.mean + (1 - download.succeeds) * download.lostFor;
  const absent = starts.idle + (1 / room - 1) * starts.idleAgain;
  return { conditions, eviction, starts, joins, keeping, stay, period: pending + stores * stay.length + absent };
}

/** The share of the time that the object spends in the cycle's stays. */
export function storedShare({ keeping, stay, period }: Cycle): number {
  return (keeping.stores * stay.length) / period;
}

function noStay({ streams }: Conditions): Stay {
  return { length: 0, hits: streams.map(() => 0) };
}
