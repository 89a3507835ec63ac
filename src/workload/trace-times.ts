import { Random } from "../math/random.js";

/** A shorter log, or one with fewer requests to a logged second, may mean its ties: it is taken as it stands. */
const DENSE = { requests: 1000, perSecond: 2 };
/** A pause that takes more than this share of a log's time decides its rates. */
const DOMINANT_PAUSE = 0.9;

/** Follows the sorted times of a log, from 0. */
export class TimeSurvey {
  private requests = 0;
  private instants = 1;
  private longestPause = 0;
  private areWhole = true;
  /** The last so far. */
  latest = 0;

  add(time: number): void {
    this.requests++;
    if (time === this.latest) return;
    this.instants++;
    if (time - this.latest > this.longestPause) this.longestPause = time - this.latest;
    this.areWhole &&= Number.isInteger(time);
    this.latest = time;
  }

  /** Apache and nginx log whole seconds, which would make each second's requests one burst that aggregates and queues. */
  get needsSpreading(): boolean {
    return this.requests >= Math.max(DENSE.requests, DENSE.perSecond * this.instants) && this.areWhole;
  }

  /**
   * Readies the log's times, or those of a sample of it, for a network, where fractions of a second matter. Returns
   * warnings.
   */
  settle(time: Float64Array): string[] {
    const warnings: string[] = [];
    if (this.requests >= DENSE.requests && this.longestPause > DOMINANT_PAUSE * this.latest) {
      const pause = `One pause of ${Math.round(this.longestPause)} s takes nearly all of the log's time`;
      warnings.push(`${pause}, so rates and loads come out low. Look for a line with a wrong time.`);
    }
    if (this.needsSpreading) {
      spreadOverSeconds(time);
      warnings.push(
        "The log has whole seconds only, so each second's requests are spread over it at random, in order.",
      );
    }
    return warnings;
  }
}

/** `TimeSurvey.settle` for a log whose times are all at hand. */
export function settleTimes(time: Float64Array): string[] {
  const survey = new TimeSurvey();
  for (let at = 0; at < time.length; at++) survey.add(time[at]);
  return survey.settle(time);
}

function spreadOverSeconds(time: Float64Array): void {
  const random = new Random(time.length);
  for (let first = 0, next = 0; first < time.length; first = next) {
    const second = time[first];
    while (next < time.length && time[next] === second) time[next++] = second + random.uniform();
    time.subarray(first, next).sort();
  }
}
