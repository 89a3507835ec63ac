// What a coordinator and its workers agree on. A sweep is one Redis list: its parcel, then an entry for each finished
// point. A point to run is one BullMQ job, which names the list.
import { isIndex, objectOf } from "../../structures/shape.js";
import { cachenetVersion } from "../version.js";

export interface PointJob {
  /** The digest of the sweep's parcel. */
  readonly sweep: string;
  readonly point: number;
}

export const PREFIX = "cachenet";

/** How long Redis keeps the answers and failures of a sweep that has no coordinator. */
export const KEEP_SECONDS = 7 * 86_400;

/** Each version has a queue of its own, since its figures may differ from another's. */
export function queueName(): string {
  return `points-${cachenetVersion()}`;
}

export function sweepKey(sweep: string): string {
  return `${PREFIX}:sweep:${sweep}`;
}

/** A digest in hexadecimal, cut to 128 bits, since every job holds it three times. */
export const SWEEP_ID_LENGTH = 32;

const hasJobShape = objectOf({
  sweep: (id) => typeof id === "string" && id.length === SWEEP_ID_LENGTH && /^[\da-f]+$/.test(id),
  point: isIndex,
});

export function isPointJob(data: unknown): data is PointJob {
  return hasJobShape(data);
}
