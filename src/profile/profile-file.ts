// A profile's file: a signature, the format's version, the body's length, the body, and a checksum of all before it.
// The body is a header in JSON, and then the columns.
import { InputError } from "../errors/input-error.js";
import { sum } from "../math/statistics.js";
import {
  arrayOf,
  isAmount,
  isFlag,
  isIndex,
  isNumber,
  isRecord,
  isText,
  maybe,
  objectOf,
  parseJson,
} from "../structures/shape.js";
import { requestColumns } from "../workload/columns.js";
import { STATUSES } from "../workload/outcome-count.js";
import { EVERY_GROUP } from "../workload/sampling.js";
import { isLoggedOutcomes, type LogTotals, type Profile, type Sampling } from "../workload/trace.js";
import { ByteCursor, ByteWriter, checksum } from "./bytes.js";
import * as codecs from "./codecs.js";
import { UNCACHEABLE } from "./reuse.js";
import { MOST_WEIGHT } from "./selection.js";
import { isProfile, MAX_PROFILE_BYTES, SIGNATURE } from "./signature.js";

const VERSION = 1;
/** The version, the length and the checksum are 32-bit words, lowest byte first. */
const WORD = 4;
const BODY_START = SIGNATURE.length + 2 * WORD;

const CHANGING = ["size", "sent", "ttl"] as const;
const STORED = ["time", ...CHANGING, "client", "site", "cache"] as const;

/** All of a profile that is not a column. */
interface Header extends Pick<Profile, keyof typeof FACTS> {
  readonly columns: readonly string[];
  readonly sample?: { readonly log: LogTotals; readonly stride: number; readonly classes: number };
}

const texts = arrayOf(isText);
const FACTS = {
  ...{ requests: isIndex, objects: isIndex, clients: isIndex, format: isText, start: maybe(isNumber) },
  ...{ anonymous: maybe(isFlag), wholeSeconds: isFlag, sites: maybe(texts), files: maybe(texts) },
  ...{ warnings: texts, readerWarnings: texts, unusedSiteColumn: maybe(isText), unusedTtlColumn: maybe(isText) },
  readWith: maybe((options) => isRecord(options) && Object.values(options).every(isText)),
  skipped: arrayOf(objectOf({ reason: isText, count: isIndex, firstLine: isIndex, file: maybe(isText) })),
  popularity: arrayOf((pair) => arrayOf(isIndex)(pair) && (pair as number[]).length === 2),
  logged: maybe(isLoggedOutcomes),
};
const log = objectOf({ requests: isIndex, objects: isIndex, footprint: isAmount, duration: isAmount });
const isHeader = objectOf({
  ...FACTS,
  columns: texts,
  sample: maybe(objectOf({ log, stride: isIndex, classes: isIndex })),
});

/** The bytes of a profile's file. */
export function encodeProfile(profile: Profile): Uint8Array<ArrayBuffer> {
  const { objects, object, time, names, sampling, position, reuse } = profile;
  const header = {
    ...Object.fromEntries(Object.keys(FACTS).map((key) => [key, profile[key as keyof typeof FACTS]])),
    columns: STORED.filter((name) => profile[name] !== undefined),
    sample: sampling && { log: sampling.log, stride: sampling.cells.stride, classes: sampling.cells.classes },
  };
  const out = new ByteWriter();
  out.raw(SIGNATURE);
  out.raw(new Uint8Array(2 * WORD));
  const json = new TextEncoder().encode(JSON.stringify(header));
  out.whole(json.length);
  out.raw(json);

  codecs.writeObjects(out, object, objects);
  if (time) codecs.writeRising(out, time, codecs.TICKS);
  for (const name of CHANGING) {
    if (profile[name]) codecs.writeChanges(out, profile[name], object, objects, requestColumns[name].blank);
  }
  for (const values of [profile.client, profile.site, profile.cache]) if (values) codecs.writeWholes(out, values);
  if (!profile.anonymous) codecs.writeNames(out, names, objects);
  if (sampling && position && reuse) {
    const { weights, groups, numbers, cells } = sampling;
    codecs.writeRising(out, position, 1);
    for (const values of [reuse, weights, groups, numbers, cells.requests]) codecs.writeWholes(out, values);
    for (const bytes of cells.bytes) out.real(bytes);
  }

  out.raw(new Uint8Array(WORD));
  const bytes = out.finish();
  if (bytes.length > MAX_PROFILE_BYTES)
    throw new InputError("the profile would take over 1 GiB, the limit. Keep fewer requests.");
  const view = new DataView(bytes.buffer);
  const end = bytes.length - WORD;
  view.setUint32(SIGNATURE.length, VERSION, true);
  view.setUint32(SIGNATURE.length + WORD, end - BODY_START, true);
  view.setUint32(end, checksum(bytes.subarray(0, end)), true);
  return bytes;
}

/** Reads a profile's file, and refuses one that is damaged. `file` is for messages. */
export function decodeProfile(bytes: Uint8Array, file?: string): Profile {
  const damaged = (how: string): InputError =>
    new InputError(`the profile is damaged: ${how}. Copy it again, or make it anew from the logs.`, { file });
  if (!isProfile(bytes)) throw new InputError("this is not a profile.", { file });
  if (bytes.length < BODY_START + WORD) throw damaged("it is cut short");
  if (SIGNATURE.some((byte, at) => bytes[at] !== byte))
    throw damaged("it was saved or sent as text, which changed its bytes");
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const version = view.getUint32(SIGNATURE.length, true);
  const end = BODY_START + view.getUint32(SIGNATURE.length + WORD, true);
  if (bytes.length < end + WORD) throw damaged(`it is cut short, at ${bytes.length} of ${end + WORD} bytes`);
  if (view.getUint32(end, true) !== checksum(bytes.subarray(0, end))) throw damaged("its checksum does not match");
  if (bytes.length > end + WORD) throw damaged("more follows its end, and profiles cannot be joined");
  if (version !== VERSION) {
    const reason = `the profile has format version ${version}, and this cachenet reads version ${VERSION}`;
    throw new InputError(`${reason}. Update cachenet, or make the profile anew from the logs.`, { file });
  }
  try {
    return readBody(new ByteCursor(bytes.subarray(BODY_START, end)));
  } catch (error) {
    throw error instanceof codecs.Malformed ? damaged("its parts do not fit together") : error;
  }
}

function readBody(from: ByteCursor): Profile {
  const header = parseJson(new TextDecoder().decode(from.raw(from.whole())));
  codecs.insist(isHeader(header));
  const { columns, sample, ...facts } = header as Header;
  const { requests, objects, clients, sites } = facts;
  // Every request takes a byte or more, so no small file can ask for much memory.
  codecs.insist(objects > 0 && objects <= requests && requests <= from.unread);
  codecs.insist(columns.includes("site") === (sites !== undefined));
  const read = <Values>(name: (typeof STORED)[number], values: () => Values): Values | undefined =>
    columns.includes(name) ? values() : undefined;

  const object = codecs.readObjects(from, requests, objects);
  const time = read("time", () => codecs.readRising(from, requests, codecs.TICKS, Infinity));
  const [size, sent, ttl] = CHANGING.map((name) =>
    read(name, () => codecs.readChanges(from, object, objects, requestColumns[name].blank)),
  );
  const client = read("client", () => codecs.readWholes(from, new Int32Array(requests), Math.min(clients, 2 ** 31)));
  const site = read("site", () => codecs.readWholes(from, new Int32Array(requests), sites?.length ?? 0));
  const cache = read("cache", () => codecs.readWholes(from, new Uint8Array(requests), STATUSES));
  const names = facts.anonymous
    ? { bytes: new Uint8Array(0), offsets: new Float64Array(objects + 1) }
    : codecs.readNames(from, objects);
  const sampled = sample && readSample(from, sample, facts);
  codecs.insist(from.unread === 0);
  return { ...facts, object, time, size, sent, ttl, client, site, cache, names, ...sampled };
}

function readSample(
  from: ByteCursor,
  { log, stride, classes }: Required<Header>["sample"],
  { requests, objects, sites }: Pick<Header, "requests" | "objects" | "sites">,
): { position: Float64Array; reuse: Uint8Array; sampling: Sampling } {
  const cells = Math.ceil(log.requests / stride) * (sites?.length ?? 1) * classes;
  codecs.insist(cells <= from.unread && classes > UNCACHEABLE && classes < 256 && log.objects < 2 ** 31);
  const position = codecs.readRising(from, requests, 1, log.requests);
  const reuse = codecs.readWholes(from, new Uint8Array(requests), classes);
  const weights = codecs.readWholes(from, new Int32Array(objects), MOST_WEIGHT + 1, 1);
  const groups = codecs.readWholes(from, new Uint8Array(objects), EVERY_GROUP + 1);
  const numbers = codecs.readWholes(from, new Int32Array(objects), log.objects);
  const counts = codecs.readWholes(from, new Float64Array(cells), log.requests + 1);
  const bytes = counts.map(() => from.real());
  codecs.insist(bytes.every(isAmount) && sum(counts) === log.requests);
  return {
    position,
    reuse,
    sampling: { log, cells: { stride, classes, requests: counts, bytes }, weights, groups, numbers },
  };
}
