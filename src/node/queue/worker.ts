import type { Job } from "bullmq";
import { pointCount } from "../../studies/sweep/grid.js";
import { writeEntry } from "../sweep/entry.js";
import type { SweepJob } from "../sweep/job.js";
import { threadCount } from "../threads.js";
import { cachenetVersion } from "../version.js";
import { connect } from "./connection.js";
import { damaged, parcelId, unpack } from "./parcel.js";
import { isPointJob, KEEP_SECONDS, PREFIX, queueName, sweepKey } from "./protocol.js";
import { Workshop } from "./workshop.js";

export interface WorkerOptions {
  /** Points under way at once. Default: one for each core, as far as memory allows. */
  readonly threads?: number;
  /** Seconds of silence from this worker, after which its points go to another. */
  readonly lease: number;
  readonly onNotice: (notice: string) => void;
}

/** A point that has outlived this many workers is more likely their killer than unlucky. */
const MOST_LOST_WORKERS = 5;

/**
 * Milliseconds between checks for points whose lease has run out. BullMQ makes one check for the whole queue, and the
 * worker that makes it says when the next is due. So this is the same for all workers, and suits the shortest lease.
 */
const STALL_CHECK_TIME = 500;

/** Runs the points that come through the queue at `url`, until the process ends. */
export async function serveQueue(url: string, { threads, lease, onNotice }: WorkerOptions): Promise<void> {
  const { redis, bullmq, name, explain } = await connect(url, onNotice);
  const concurrency = threadCount(Infinity, threads);
  const workshop = new Workshop(load, { threads });

  async function load(sweep: string): Promise<SweepJob> {
    const parcel = (await redis.lindex(sweepKey(sweep), 0)) ?? "";
    if (parcelId(parcel) !== sweep) throw damaged("its sweep is not the one that it names");
    const job = unpack(parcel);
    onNotice(`Working on sweep ${sweep}: ${pointCount(job.grid)} points, by ${job.engine.name}.`);
    return job;
  }

  // The points run in threads, so this thread is always free to renew their locks.
  async function answer({ data }: Job<unknown>): Promise<void> {
    if (!isPointJob(data)) throw damaged("it does not name a sweep and a point");
    // The sweep has ended, has expired or was deleted.
    if ((await redis.exists(sweepKey(data.sweep))) === 0) return;
    const outcome = await workshop.run(data);
    if ("error" in outcome) throw new Error(outcome.error);
    // With an X it adds only to a list that is still there.
    await redis.rpushx(sweepKey(data.sweep), writeEntry({ point: data.point, answer: outcome }));
  }

  const worker = new bullmq.Worker(queueName(), answer, {
    connection: redis,
    prefix: PREFIX,
    concurrency,
    lockDuration: Math.round(1000 * lease),
    stalledInterval: STALL_CHECK_TIME,
    maxStalledCount: MOST_LOST_WORKERS,
    removeOnFail: { age: KEEP_SECONDS },
  });
  worker.on("failed", (job, error) => onNotice(`Job ${job?.id} failed: ${explain(error)}`));
  worker.on("error", (error) => {
    // The connection reports its own loss, once.
    if (redis.status === "ready") onNotice(`${name}: ${explain(error)}`);
  });
  await worker.waitUntilReady();
  onNotice(`cachenet ${cachenetVersion()} is waiting for points from ${name}, to run up to ${concurrency} at once.`);
}
