import { type EvictionLaw, fitInterval } from "./eviction-law.js";
import { afterData } from "./joins.js";
import type { Arrival, Cycle, Eviction, Stay } from "./phases.js";
import { forAllCopies, perStream, type Stream, sumOverStreams } from "./stream.js";

/** Settles quotients whose terms both vanish, as they do for an object that is never hit. */
const EPSILON = 1e-9;
/** With fewer hits a stay than this, what each adds is lost in rounding, and is taken to be T/2. */
const FEW_HITS = 1e-3;
/** Keeps the stay of an object that is never evicted finite. */
const LEAST_SILENCE = 1e-80;

/**
 * LRU evicts an object once all streams have been silent for T. With instant downloads the stay follows exactly from
 * the streams' laws. A download only changes the state in which the stay begins, and so the chance of a first hit.
 */
export const lru: EvictionLaw = {
  /** If T is gamma-distributed, this fixed time gives the same chance of silence. */
  ownTime(time, rate, relativeVariance) {
    const spread = rate * time * relativeVariance;
    return spread > 1e-4 ? (time * Math.log(1 + spread)) / spread : time * (1 - spread / 2);
  },

  leastStay: (time) => time,
  prolonged: (cycle) => 1 - afterData(cycle, cycle.starts.opens, cycle.conditions.time).silent,
  evict,
  hold,

  elasticity: ({ conditions: { streams, time }, stay }) =>
    (time * (sumOverStreams(streams, stay.hits) + 1)) / stay.length,

  describe(cycle, horizons, interval) {
    const { conditions, starts, stay } = cycle;
    const silent = (time: number): number => afterData(cycle, starts.opens, time).silent;
    const firstHit = 1 - silent(conditions.time);
    const survival = (time: number): number => silent(time) + stillHeld(cycle, firstHit, time);
    fitInterval(conditions.streams, conditions.time, stay.length + starts.idleFirst, survival, horizons, interval);
  },
};

/** η_j = ν_j·S_j(T) / V_j(T). */
function evict(streams: readonly Stream[], time: number): Eviction {
  const silent = perStream(streams);
  const intensity = perStream(streams);
  for (let j = 0; j < streams.length; j++) {
    const { afterHit, fromConsumers, rate } = streams[j];
    silent[j] = afterHit.silence(time);
    intensity[j] = fromConsumers ? rate : afterHit.survival(time) / (afterHit.mean * silent[j]);
  }
  return { age: time, silent, intensity, idle: 1 / sumOverStreams(streams, intensity) };
}

function hold(arrival: Arrival): Stay {
  const { streams, time } = arrival.conditions;
  const { silent, intensity, idle } = arrival.eviction;
  let allSilent = 1;
  for (let j = 0; j < streams.length; j++) allSilent *= forAllCopies(streams[j], silent[j]);
  allSilent = Math.max(allSilent, LEAST_SILENCE);

  // With instant downloads: N_j = (ν_j / ΠV(T) − η_j)·I and B = (1 / ΠV(T) − 1)·I. From these come the chance that a
  // hit is the last, and the time that each hit adds to the stay.
  const instant = perStream(streams);
  for (let j = 0; j < streams.length; j++) {
    instant[j] = Math.max(1 / (allSilent * streams[j].afterHit.mean) - intensity[j], 0) * idle;
  }
  const instantHits = sumOverStreams(streams, instant);
  const last = Math.min((instantFirstHit(arrival) + EPSILON) / (instantHits + EPSILON), 1);
  const prolonged = Math.min(Math.max((1 / allSilent - 1) * idle - time, 0), instantHits * time);
  const added = (prolonged + (FEW_HITS * time) / 2) / (instantHits + FEW_HITS);

  // The first hit goes to whoever asks within T of the Data, and later ones as they would with instant downloads.
  const window = afterData(arrival, arrival.starts.opens, time);
  const firstHit = 1 - window.silent;
  const allHits = firstHit / last;
  const asks = sumOverStreams(streams, window.asks);
  const hits = perStream(streams);
  for (let j = 0; j < streams.length; j++) {
    const first = asks > 0 ? (firstHit * window.asks[j]) / asks : 0;
    hits[j] = instantHits > 0 ? first + ((allHits - firstHit) * instant[j]) / instantHits : first;
  }
  return { length: time + allHits * added, hits };
}

/** The chance of a first hit if downloads were instant: the starter has just asked, the others are T into a silence. */
function instantFirstHit({ conditions: { streams, time }, eviction }: Arrival): number {
  let others = 1;
  let starter = 0;
  for (let j = 0; j < streams.length; j++) {
    const { copies, afterHit, fromConsumers } = streams[j];
    const intensity = eviction.intensity[j];
    const soFar = eviction.silent[j];
    const silent = fromConsumers ? soFar : afterHit.silence(2 * time) / soFar;
    const survival = intensity * afterHit.mean * soFar;
    others *= forAllCopies(streams[j], silent);
    starter += (copies * intensity * eviction.idle * survival) / silent;
  }
  return Math.max(1 - others * starter, 0);
}

/**
 * The chance of a first hit and yet no new download by `until`. One can start at time u if there was a hit before
 * u − T, and then does at the steady rate. That is exact for Poisson requests up to 2T; later, the decay is exponential.
 */
function stillHeld({ conditions, eviction, starts, stay }: Cycle, firstHit: number, until: number): number {
  const { streams, time } = conditions;
  const past = Math.min(until - time, time);
  let [silent, rate] = [1, 0];
  for (let j = 0; j < streams.length; j++) {
    const { afterMiss, copies } = streams[j];
    silent *= forAllCopies(streams[j], afterMiss.silence(past));
    rate += copies * ((1 - starts.share[j]) * eviction.intensity[j] + starts.share[j] / afterMiss.mean);
  }
  const restarted = Math.max(past - (1 - silent) / rate, 0) / (stay.length + starts.idleFirst);
  const decay = Math.max(until - 2 * time, 0) / (stay.length - time + starts.idleFirst);
  return Math.max(firstHit - restarted, 0) * Math.exp(-decay);
}
