import jStat from "jstat";

/** Student's t for a two-sided 95 % interval, by degrees of freedom. Finding one is slow, and few are ever needed. */
const quantiles: number[] = [];

/** How independent samples of one figure spread, gathered one at a time by Welford's method. */
export class Dispersion {
  private count = 0;
  private mean = 0;
  private squares = 0;

  add(sample: number): void {
    const step = sample - this.mean;
    this.mean += step / ++this.count;
    this.squares += step * (sample - this.mean);
  }

  /** Of the samples' mean. NaN below two samples. */
  standardError(): number {
    return Math.sqrt(this.squares / (this.count - 1) / this.count);
  }

  /** Half the width of the 95 % confidence interval for the samples' mean; null below two samples. */
  margin95(): number | null {
    const freedom = this.count - 1;
    if (freedom < 1) return null;
    quantiles[freedom] ??= jStat.studentt.inv(0.975, freedom);
    return quantiles[freedom] * this.standardError();
  }
}

/** `Spread.margin95` of samples that are all at hand. */
export function margin95(samples: Iterable<number>): number | null {
  const spread = new Dispersion();
  for (const sample of samples) spread.add(sample);
  return spread.margin95();
}
