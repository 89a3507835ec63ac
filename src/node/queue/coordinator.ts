import { setTimeout as sleep } from "node:timers/promises";
import type { Job, Queue } from "bullmq";
import { readEntry } from "../sweep/entry.js";
import type { SweepJob } from "../sweep/job.js";
import type { Scoreboard } from "../sweep/scoreboard.js";
import { cachenetVersion } from "../version.js";
import type { Connection } from "./connection.js";
import { pack, parcelId } from "./parcel.js";
import { KEEP_SECONDS, type PointJob, PREFIX, queueName, sweepKey } from "./protocol.js";

/** Milliseconds between looks at the answers, and at the queue's health. */
const POLL_TIME = 50;
const REVIEW_TIME = 1000;
/** Milliseconds to wait, at the end, for workers to close the jobs that they have answered. */
const SETTLE_TIME = 5000;
/** Jobs or answers in one exchange with Redis. */
const BATCH = 1000;

const CREATE_LIST = `
if redis.call("exists", KEYS[1]) == 0 then redis.call("rpush", KEYS[1], ARGV[1]) end
redis.call("expire", KEYS[1], ARGV[2])`;

/** BullMQ's `obliterate` pauses the queue first, which would stall a sweep that has just begun. */
const JOB_KEYS = ["wait", "active", "failed"];
const BOOKKEEPING_KEYS = ["meta", "events", "id", "marker", "stalled"];
const DELETE_IF_IDLE = `
if redis.call("exists", unpack(KEYS, 1, ${JOB_KEYS.length})) == 0 then redis.call("del", unpack(KEYS)) end`;

/** Has the queue's workers run the scoreboard's pending points. If it is cut short, their answers wait in Redis. */
export async function coordinate(
  connection: Connection,
  job: SweepJob,
  scoreboard: Scoreboard,
  onNotice: (notice: string) => void,
): Promise<void> {
  const coordinator = new Coordinator(connection, pack(job), scoreboard, onNotice);
  try {
    await coordinator.run();
  } catch (error) {
    if ((error as Error).name !== "ReplyError") throw error;
    throw new Error(`${connection.name} refused a command: ${connection.explain(error)}`);
  } finally {
    await coordinator.queue.close();
  }
}

class Coordinator {
  readonly queue: Queue<PointJob>;
  private readonly sweep: string;
  private readonly key: string;
  /** The next entry to read. The parcel is at 0. */
  private cursor = 1;
  private waitingForWorkers = false;

  constructor(
    private readonly connection: Connection,
    private readonly parcel: string,
    private readonly scoreboard: Scoreboard,
    private readonly onNotice: (notice: string) => void,
  ) {
    this.sweep = parcelId(parcel);
    this.key = sweepKey(this.sweep);
    this.queue = new connection.bullmq.Queue(queueName(), {
      connection: connection.redis,
      prefix: PREFIX,
      // Nobody listens to the events.
      streams: { events: { maxLen: 1 } },
    });
    // The connection reports its own loss, and a command's error is thrown.
    this.queue.on("error", () => {});
  }

  async run(): Promise<void> {
    // What failed before this run is tried again.
    for (const job of await this.ownJobs("failed")) await job.remove();
    await this.offer();
    for (let reviewed = Date.now(); this.scoreboard.pending.size > 0; await this.collect()) {
      await sleep(POLL_TIME);
      if (Date.now() - reviewed < REVIEW_TIME) continue;
      await this.review();
      reviewed = Date.now();
    }
    await this.cleanUp();
  }

  /** Puts in Redis whatever it lacks of the sweep. BullMQ ignores a job whose id it already has. */
  private async offer(): Promise<void> {
    await this.connection.redis.eval(CREATE_LIST, 1, this.key, this.parcel, KEEP_SECONDS);
    this.cursor = 1;
    const before = this.scoreboard.pending.size;
    await this.collect();
    const points = [...this.scoreboard.pending];
    if (points.length < before) this.onNotice(`Resuming: ${before - points.length} finished points were in Redis.`);
    for (let start = 0; start < points.length; start += BATCH) {
      const jobs = points.slice(start, start + BATCH).map((point) => ({
        name: "point",
        data: { sweep: this.sweep, point },
        opts: { jobId: `${this.sweep}-${point}`, removeOnComplete: true, stackTraceLimit: 0 },
      }));
      await this.queue.addBulk(jobs);
    }
  }

  private async collect(): Promise<void> {
    for (;;) {
      const lines = await this.connection.redis.lrange(this.key, this.cursor, this.cursor + BATCH - 1);
      this.cursor += lines.length;
      for (const entry of lines.map(readEntry))
        if (entry !== undefined) this.scoreboard.record(entry.point, entry.answer);
      if (lines.length < BATCH) return;
    }
  }

  private async review(): Promise<void> {
    await this.connection.redis.expire(this.key, KEEP_SECONDS);
    const idle = (await this.queue.getJobCountByTypes("waiting", "active")) === 0;
    const failed = await this.ownJobs("failed");
    await this.collect();
    for (const job of failed) {
      const stalled = job.failedReason.includes("stalled more than");
      const error = stalled ? "one worker after another died while running it." : job.failedReason;
      this.scoreboard.record(job.data.point, { error });
      await job.remove();
    }
    if (this.scoreboard.pending.size === 0) return;
    // Redis has restarted empty, or another coordinator of the same sweep has cleaned up.
    if (idle) await this.offer();
    await this.noteWorkers();
  }

  private async noteWorkers(): Promise<void> {
    // Some hosted servers will not list their clients.
    const none = (await this.queue.getWorkersCount().catch(() => undefined)) === 0;
    if (none && !this.waitingForWorkers) {
      this.onNotice(
        `Waiting for a worker: ${this.scoreboard.pending.size} points are queued in ${this.connection.name}. ` +
          `Start "cachenet worker --queue URL", version ${cachenetVersion()}, on any machine that can reach it.`,
      );
    }
    this.waitingForWorkers = none;
  }

  private async cleanUp(): Promise<void> {
    const { redis } = this.connection;
    await redis.del(this.key);
    const deadline = Date.now() + SETTLE_TIME;
    for (;;) {
      const jobs = await this.ownJobs("waiting", "active", "failed");
      // A job that a worker holds cannot be removed.
      const removed = await Promise.all(jobs.map(({ id = "" }) => this.queue.remove(id)));
      if (!removed.includes(0) || Date.now() > deadline) break;
      await sleep(POLL_TIME);
    }
    const keys = [...JOB_KEYS, ...BOOKKEEPING_KEYS].map((name) => this.queue.toKey(name));
    await redis.eval(DELETE_IF_IDLE, keys.length, ...keys);
  }

  private async ownJobs(...states: ("waiting" | "active" | "failed")[]): Promise<Job<PointJob>[]> {
    const ids = (await this.queue.getRanges(states, 0, -1)).filter((id) => id.startsWith(this.sweep));
    const jobs = await Promise.all(ids.map((id) => this.queue.getJob(id)));
    return jobs.filter((job) => job !== undefined);
  }
}
