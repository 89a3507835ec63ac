// What is measured for the whole run, and not by cohort.
import { DELAY_BUCKETS } from "../../src/kernel/terms";

/** The delays that fell into one bucket. It keeps their sum, so a delay that recurs is read exactly. */
@unmanaged
class DelayBucket {
  count: f64;
  total: f64;
}

@unmanaged
class Gauges {
  delayBuckets: usize;
  /** The origins' bytes are added up over windows of this many seconds, and the most of any window is kept. */
  window: f64;
  windowEnd: f64;
  windowBytes: f64;
  peakBytes: f64;

  @inline
  addDelay(seconds: f64, weight: f64): void {
    const number = (reinterpret<u32>(f32(seconds)) >> 16) & (DELAY_BUCKETS - 1);
    const bucket = changetype<DelayBucket>(this.delayBuckets + usize(number) * offsetof<DelayBucket>());
    bucket.count += weight;
    bucket.total += weight * seconds;
  }

  @inline
  addOriginBytes(now: f64, bytes: f64): void {
    if (now >= this.windowEnd) this.startWindow(now);
    this.windowBytes += bytes;
  }

  private startWindow(now: f64): void {
    this.peakBytes = max(this.peakBytes, this.windowBytes);
    this.windowBytes = 0;
    this.windowEnd += this.window * (1 + floor((now - this.windowEnd) / this.window));
  }
}

export const gauges = changetype<Gauges>(memory.data(offsetof<Gauges>()));
