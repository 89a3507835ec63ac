import { sum } from "../../math/statistics.js";
import { pointRunner, type SweepJob } from "./job.js";
import { startPointThreads, type ThreadLimits, threadsFor } from "./point-threads.js";
import type { Scoreboard } from "./scoreboard.js";

/** Milliseconds. Points run on the main thread for this long, to learn what they cost. */
const TRIAL_TIME = 250;
/** Milliseconds of work that repay starting threads, each of which loads and optimizes the engine anew. */
const WORTH_THREADS = 1500;
/** Simulations of more requests than this, in all, go to threads without a trial. */
const BRIEF_REQUESTS = 250_000;
const PROGRESS_MILLISECONDS = 100;

/** Runs the scoreboard's pending points on this machine. */
export async function runLocally(job: SweepJob, scoreboard: Scoreboard, limits: ThreadLimits): Promise<void> {
  const threads = (): number => threadsFor(job, scoreboard.pending.size, limits);
  if (threads() === 1) return runHere(job, scoreboard, () => false);
  if ((job.requests ?? 0) * scoreboard.pending.size <= BRIEF_REQUESTS) {
    await runHere(job, scoreboard, (timeLeft) => timeLeft > WORTH_THREADS && threads() > 1);
  }
  if (scoreboard.pending.size > 0) await runInThreads(job, scoreboard, threads());
}

/** Runs points on this thread, until `handOver` says yes to the milliseconds that the rest would take. */
async function runHere(job: SweepJob, scoreboard: Scoreboard, handOver: (timeLeft: number) => boolean): Promise<void> {
  const run = pointRunner(job);
  const start = performance.now();
  for (const [earlier, point] of [...scoreboard.pending].entries()) {
    scoreboard.record(point, await run(point, (share) => scoreboard.showProgress(share)));
    const elapsed = performance.now() - start;
    if (elapsed > TRIAL_TIME && handOver((elapsed / (earlier + 1)) * scoreboard.pending.size)) return;
  }
}

async function runInThreads(job: SweepJob, scoreboard: Scoreboard, count: number): Promise<void> {
  const threads = await startPointThreads(job, count);
  const waiting = [...scoreboard.pending].reverse();
  const running = new Set<number>();
  const timer = setInterval(
    () => scoreboard.showProgress(sum([...running].map((point) => threads.shares[point]))),
    PROGRESS_MILLISECONDS,
  );
  let stopped = false;

  async function feed(): Promise<void> {
    for (let point = waiting.pop(); point !== undefined; point = waiting.pop()) {
      running.add(point);
      const outcome = await threads.run(point);
      running.delete(point);
      if (stopped) return;
      scoreboard.record(point, outcome);
    }
  }

  try {
    // Two for each thread, so that none waits while its last answer is journalled.
    await Promise.all(Array.from({ length: 2 * count }, feed));
  } finally {
    stopped = true;
    clearInterval(timer);
    await threads.close();
  }
}
