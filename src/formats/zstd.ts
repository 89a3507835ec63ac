import { InputError } from "../errors/input-error.js";
import { code } from "../kernel/built/zstd.js";
import { Instance } from "../kernel/instance.js";
import type { ByteStream } from "./byte-reader.js";

/** The part of libzstd that unpacks a stream. Pointers are addresses in `memory`. */
interface Libzstd {
  readonly memory: WebAssembly.Memory;
  malloc(bytes: number): number;
  ZSTD_createDCtx(): number;
  /** 0 at the end of a frame, more within one, and an error's code negated. */
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

const PIECE_BYTES = 2 ** 18;
/** The fields of a `ZSTD_inBuffer` or a `ZSTD_outBuffer`. */
const [ADDRESS, SIZE, POSITION, FIELDS] = [0, 1, 2, 3];

/** By their codes in zstd_errors.h: data that is sound, but beyond this reader, and kinds of damage. */
const REFUSALS: ReadonlyMap<number, string> = new Map([
  [
    16,
    "the zstd data has a window of over 128 MiB, the limit. Pipe it in: zstd -dc --long=31 FILE | cachenet replay -",
  ],
  [32, "the zstd data needs a dictionary. Unpack it first."],
  [64, "there is too little memory for the zstd data's window. Unpack it first."],
]);
const DAMAGE: ReadonlyMap<number, string> = new Map([
  [10, "stray bytes follow a frame"],
  [22, "a checksum does not match"],
]);

/** Unpacks Zstandard with the reference library. Each stream has a memory of its own, which goes when it does. */
export async function* readZstd(packed: ByteStream): ByteStream {
  const imports = { env: { emscripten_notify_memory_growth: (): void => {} } };
  const instance = new Instance<Libzstd>(code, imports, () => failure(64));
  const { malloc, ZSTD_createDCtx, ZSTD_decompressStream } = instance.exports;
  const context = ZSTD_createDCtx();
  const [input, output] = [malloc(4 * FIELDS), malloc(4 * FIELDS)];
  const fieldsOf = (buffer: number): Uint32Array => instance.view(Uint32Array, buffer, FIELDS);
  const bytesOf = (buffer: number, length: number): Uint8Array =>
    instance.view(Uint8Array, fieldsOf(buffer)[ADDRESS], length);
  for (const buffer of [input, output]) {
    const address = malloc(PIECE_BYTES);
    fieldsOf(buffer).set([address, PIECE_BYTES, 0]);
  }

  let status = 0;
  for await (const piece of packed) {
    for (let start = 0; start < piece.length; start += PIECE_BYTES) {
      const part = piece.subarray(start, start + PIECE_BYTES);
      bytesOf(input, part.length).set(part);
      fieldsOf(input).set([part.length, 0], SIZE);
      // Within a frame, output that was filled may leave more inside the library.
      for (let isFull = false; fieldsOf(input)[POSITION] < part.length || (isFull && status > 0); ) {
        fieldsOf(output)[POSITION] = 0;
        status = ZSTD_decompressStream(context, output, input);
        if (status < 0) throw failure(-status);
        const length = fieldsOf(output)[POSITION];
        isFull = length === PIECE_BYTES;
        if (length > 0) yield bytesOf(output, length);
      }
    }
  }
  if (status !== 0) throw new Error("unexpected end of file");
}

function failure(error: number): Error {
  const refusal = REFUSALS.get(error);
  return refusal === undefined ? new Error(DAMAGE.get(error) ?? "a block is invalid") : new InputError(refusal);
}
