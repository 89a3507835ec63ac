// libCacheSim's binary traces.
import { InputError } from "../../../errors/input-error.js";
import type { BinaryFormat } from "../format.js";
import type { RecordLayout, Slot } from "../layout.js";

/** The last eight bytes are the position of the object's next request. */
const ORACLE_GENERAL: RecordLayout = { recordBytes: 24, time: [0, 4], id: [4, 8], size: [12, 4], skipsZeroSizes: true };

/** There is no signature. But the last field is a position or a sign for "never", as text and noise seldom are. */
const oracleGeneral: BinaryFormat = {
  name: "oracleGeneral",
  layOut: () => ORACLE_GENERAL,
  recognizes(head) {
    const starts = startsOf(head, ORACLE_GENERAL);
    const nexts = starts.map((at) => head.getBigInt64(at + 16, true));
    if (!nexts.every((next) => next === 2n ** 63n - 1n || (next >= -2n && next < 2n ** 40n))) return false;
    const filled = starts.filter((at) => [0, 8, 16].some((word) => head.getBigInt64(at + word) !== 0n));
    return filled.length > head.byteLength / ORACLE_GENERAL.recordBytes / 2;
  },
};

/** VMware's traces of block I/O. Each record has its version in one byte, and its time in microseconds. */
const VSCSI_VERSIONS: readonly (RecordLayout & { readonly version: number; readonly versionAt: number })[] = [
  { version: 2, versionAt: 3, recordBytes: 40, size: [8, 4], id: [16, 8], time: [24, 8], ticksPerSecond: 1e6 },
  { version: 1, versionAt: 15, recordBytes: 32, size: [4, 4], id: [16, 8], time: [24, 8], ticksPerSecond: 1e6 },
];

function vscsiLayout(head: DataView): RecordLayout | undefined {
  return VSCSI_VERSIONS.find((layout) => {
    const starts = startsOf(head, layout);
    return starts.length > 1 && starts.every((at) => head.getUint8(at + layout.versionAt) === layout.version);
  });
}

const vscsi: BinaryFormat = {
  name: "vscsi",
  recognizes: (head) => vscsiLayout(head) !== undefined,
  layOut: (head, file) => vscsiLayout(head) ?? refuse("this is not a vscsi trace of version 1 or 2.", file),
};

/** At both ends of the header. */
const LCS_MAGIC = 0x123456789abcdef0n;
const LCS_HEADER_BYTES = 8192;
/** By version, from 1. From version 3 on, a size takes eight bytes. */
const LCS_RECORD_BYTES = [24, 28, 36, 40, 44, 52, 68, 100];
const EARLY_LCS_HEADER_BYTES = 1024;

const hasMagic = (head: DataView, at: number): boolean =>
  at + 8 <= head.byteLength && head.getBigUint64(at, true) === LCS_MAGIC;

const lcs: BinaryFormat = {
  name: "lcs",
  recognizes: (head) => hasMagic(head, 0),
  layOut(head, file) {
    if (hasMagic(head, EARLY_LCS_HEADER_BYTES - 8)) return earlyLcsLayout(head, file);
    if (!hasMagic(head, LCS_HEADER_BYTES - 8))
      refuse("the lcs header is cut short or damaged. Copy the file again.", file);
    const version = Number(head.getBigUint64(8, true));
    const recordBytes =
      LCS_RECORD_BYTES[version - 1] ?? refuse(`this is version ${version} of lcs, and 1 to 8 are known.`, file);
    const size: Slot = [12, version < 3 ? 4 : 8];
    const op: Slot | undefined = version > 1 ? [size[0] + size[1], 1] : undefined;
    const records = Number(head.getBigInt64(24, true));
    return { ...ORACLE_GENERAL, headerBytes: LCS_HEADER_BYTES, recordBytes, records, size, op };
  },
};

/** The bytes of each letter of Python's `struct` module. */
const STRUCT_BYTES = new Map(
  Object.entries({ c: 1, b: 1, B: 1, h: 2, H: 2, i: 4, I: 4, l: 4, L: 4, f: 4, q: 8, Q: 8, d: 8 }),
);

/** The first kind of header spells out the record in 240 letters, and then says which field is the id, the size and the time. */
function earlyLcsLayout(head: DataView, file: string): RecordLayout {
  const text = new TextDecoder().decode(new Uint8Array(head.buffer, head.byteOffset + 8, 240));
  const letters = [...text.split("\0")[0].replace(/^</, "")];
  let recordBytes = 0;
  const slots = letters.map((letter): Slot => {
    const bytes = STRUCT_BYTES.get(letter) ?? refuse("the lcs header has a kind of field that is not known.", file);
    recordBytes += bytes;
    return [recordBytes - bytes, bytes];
  });
  const fields = [248, 249, 250].map((at) => head.getUint8(at) - 1);
  const [id, size, time] = fields.map((field) => slots.at(field < 0 ? slots.length : field));
  if (id === undefined || fields.some((field) => /^[fd]$/.test(letters[field]))) {
    return refuse("the lcs header must name whole numbers for the id, the size and the time.", file);
  }
  return { headerBytes: EARLY_LCS_HEADER_BYTES, recordBytes, id, size, time, skipsZeroSizes: true };
}

function startsOf(head: DataView, { recordBytes }: RecordLayout): number[] {
  return Array.from({ length: Math.floor(head.byteLength / recordBytes) }, (_, record) => record * recordBytes);
}

function refuse(reason: string, file: string): never {
  throw new InputError(reason, { file });
}

/** In the order in which they are tried. */
export const binaryFormats: readonly BinaryFormat[] = [lcs, oracleGeneral, vscsi];
