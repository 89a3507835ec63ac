import { COUNTERS, Counter, DROPS, Drop } from "../../src/kernel/terms";
import { Router } from "./topology";

export const ROW_BYTES: usize = COUNTERS * sizeof<f64>();

/**
 * The counters of a set of requests, such as one class in one stretch of time. Everything that a request causes counts
 * towards its cohort, however much later it happens, so a cohort's figures add up exactly. These fields are followed by
 * a number for each `Drop`, and then by a row of `Counter`s for each router.
 */
@unmanaged
export class Cohort {
  /** Its packets that still exist. At 0 the host may take the counts. */
  packets: i32;
  isMeasured: bool;
  /** Where the refreshes behind its stale answers are counted, which no consumer waits for. */
  refreshes: Cohort;

  @inline
  count(router: Router, counter: Counter, amount: f64): void {
    const row = changetype<usize>(this) + router.row;
    const cell = row + usize(counter) * sizeof<f64>();
    store<f64>(cell, load<f64>(cell) + amount);
  }

  countDrop(cause: Drop, amount: f64): void {
    const cell = changetype<usize>(this) + COHORT_HEAD + usize(cause) * sizeof<f64>();
    store<f64>(cell, load<f64>(cell) + amount);
  }
}

export const COHORT_HEAD: usize = 16;
export const FIRST_ROW: usize = COHORT_HEAD + DROPS * sizeof<f64>();
