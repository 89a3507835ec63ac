import type { Job } from "./runner.js";

/** The indices of each thread's jobs: the costliest first, each to the thread with the least so far. */
export function shareJobs(jobs: readonly Job[], threads: number): number[][] {
  const shares = Array.from({ length: Math.min(threads, jobs.length) }, () => ({ load: 0, indices: [] as number[] }));
  for (const index of [...jobs.keys()].sort((a, b) => jobs[b].cost - jobs[a].cost)) {
    const lightest = shares.reduce((best, share) => (share.load < best.load ? share : best));
    lightest.load += jobs[index].cost;
    lightest.indices.push(index);
  }
  return shares.map(({ indices }) => indices);
}
