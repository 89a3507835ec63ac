import {
  arrayOf,
  isIndex,
  isNumber,
  isRecord,
  isText,
  maybe,
  objectOf,
  parseJson,
  type Shape,
} from "../../structures/shape.js";
import type { PointAnswer } from "../../studies/sweep/point.js";
import { digest } from "./digest.js";

/** A finished point, as a journal or a queue keeps it. */
export interface PointEntry {
  readonly point: number;
  readonly answer: PointAnswer;
  /** The release that answered, if that is not the one that began the journal. */
  readonly cachenet?: string;
}

const CHECK_LENGTH = 8;
const CHECKED_LINE = new RegExp(`^(.*),"check":"(\\w{${CHECK_LENGTH}})"\\}\\s*$`, "s");

/** One line of JSON. Its last field is a checksum of the others, so a new figure needs no rule of its own. */
export function writeEntry({ point, answer, cachenet }: PointEntry): string {
  const fields = JSON.stringify({ point, ...answer, cachenet }).slice(0, -1);
  return `${fields},"check":"${checksumOf(fields)}"}`;
}

/** Undefined if the line is damaged. */
export function readEntry(line: string): (PointEntry & { readonly isChecked: boolean }) | undefined {
  const [, fields, check] = CHECKED_LINE.exec(line) ?? [];
  const entry = parseJson(fields === undefined ? line : `${fields}}`);
  const isSound = fields === undefined ? isPlausible(entry) : check === checksumOf(fields) && hasEntryShape(entry);
  if (!isSound) return undefined;
  const { point, cachenet, ...answer } = entry as PointAnswer & Omit<PointEntry, "answer">;
  return { point, answer, cachenet, isChecked: fields !== undefined };
}

function checksumOf(fields: string): string {
  return digest([fields]).slice(0, CHECK_LENGTH);
}

const hasEntryShape: Shape = (entry) =>
  isRecord(entry) && isIndex(entry.point) && isRecord(entry.network) && arrayOf(isText)(entry.warnings);

// Release 0.1.0 wrote no checksums, so its lines are held to what its figures can be.

const amount: Shape = (value) => isNumber(value) && (value as number) >= 0;
const ratio: Shape = (value) => amount(value) && (value as number) <= 1 + 1e-9;
const orNull =
  (shape: Shape): Shape =>
  (value) =>
    value === null || shape(value);
const amounts: Shape = maybe((record) => isRecord(record) && Object.values(record).every(orNull(amount)));

const common = {
  requestRate: amount,
  delay: orNull(amount),
  availability: orNull(ratio),
  throughput: orNull(amount),
  margins: amounts,
};

const isPlausible = objectOf({
  point: isIndex,
  network: objectOf({
    ...common,
    ...{ hitRatio: ratio, aggregationRatio: ratio, originRatio: ratio },
    ...{ originRate: amount, hops: amount, pitEntries: amount, delayPercentiles: amounts },
  }),
  objects: maybe(
    arrayOf(
      objectOf({ ...common, rank: isIndex, router: isText, hitRatio: orNull(ratio), aggregationRatio: orNull(ratio) }),
    ),
  ),
  warnings: arrayOf(isText),
});
