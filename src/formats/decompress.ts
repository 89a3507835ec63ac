import { InputError, isInputError, messageOf } from "../errors/input-error.js";
import { type ByteStream, withHead } from "./byte-reader.js";

/** Any file may unpack to this many bytes. */
const FREE_BYTES = 256 * 2 ** 20;
/** Beyond that, it may grow this many times. Real logs grow 5 to 50 times. */
const MAX_EXPANSION = 500;
const SIGNATURE_BYTES = 512;

export type Decompressor = (packed: ByteStream) => ByteStream;

export interface DecompressOptions {
  /** For messages. */
  readonly file?: string;
  /** Stands in for `DecompressionStream`, which is slow in Node, and reads only one member in browsers and in Node 24. */
  readonly gunzip?: Decompressor;
}

const GZIP = /^1f8b08/;
/** A frame of data, or one to skip. */
const ZSTD = /^(28b52ffd|5.2a4d18)/;
const UNPACK = "Unpack it first, or compress its content with gzip or zstd.";
const EXPORT = "Export it as CSV.";

/** What cannot be read, by its first bytes in hexadecimal. */
const REFUSED: readonly (readonly [signature: RegExp, what: string, advice: string])[] = [
  [/^504b0304.{52}(5b436f6e74656e745f|786c2f|5f72656c73|646f6350726f7073|6d696d6574797065)/, "a spreadsheet", EXPORT],
  [/^504b(0304|0506)/, "a zip archive", UNPACK],
  [/^d0cf11e0a1b11ae1/, "a spreadsheet", EXPORT],
  [/^5041523115/, "a Parquet file", EXPORT],
  [/^fd377a585a00/, "compressed with xz", UNPACK],
  [/^425a683.314159265359/, "compressed with bzip2", UNPACK],
  [/^04224d18/, "compressed with lz4", UNPACK],
  [/^377abcaf271c/, "a 7-Zip archive", UNPACK],
  [/^.{514}7573746172(00|202000)/, "a tar archive", UNPACK],
];

/** The content of a stream: unpacked if it is gzip or zstd, else as it is. Other archives are refused by name. */
export function decompress(stream: ByteStream, options: DecompressOptions = {}): ByteStream {
  const { file, gunzip = gunzipAnywhere } = options;
  return withHead(stream, SIGNATURE_BYTES, (head, whole) => {
    const signature = hexadecimal(head);
    if (GZIP.test(signature)) return refuseArchives(unpack(whole, "gzip", gunzip, file), file);
    if (ZSTD.test(signature)) return refuseArchives(unpack(whole, "zstd", unzstd, file), file);
    return refuseArchives(whole, file);
  });
}

function hexadecimal(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

function refuseArchives(stream: ByteStream, file: string | undefined): ByteStream {
  return withHead(stream, SIGNATURE_BYTES, (head, whole) => {
    const signature = hexadecimal(head);
    if (GZIP.test(signature) || ZSTD.test(signature)) {
      throw new InputError("the file is compressed twice. Unpack it once first.", { file });
    }
    for (const [pattern, what, advice] of REFUSED) {
      if (pattern.test(signature)) throw new InputError(`the file is ${what}. ${advice}`, { file });
    }
    return whole;
  });
}

async function* unpack(stream: ByteStream, method: string, decompressor: Decompressor, file?: string): ByteStream {
  let allowance = FREE_BYTES;
  let readFailure: unknown;
  async function* packed(): ByteStream {
    try {
      for await (const piece of stream) {
        allowance += MAX_EXPANSION * piece.length;
        yield piece;
      }
    } catch (error) {
      readFailure = error;
      throw error;
    }
  }

  try {
    for await (const piece of decompressor(packed())) {
      allowance -= piece.length;
      if (allowance < 0) {
        const limit = `the file unpacks to over ${MAX_EXPANSION} times its size, which is the limit`;
        throw new InputError(`${limit}. If that is right, unpack it first.`);
      }
      yield piece;
    }
  } catch (error) {
    if (readFailure !== undefined) throw readFailure;
    if (isInputError(error)) throw new InputError(error.reason, { file });
    const fault = `the ${method} data is cut short or damaged (${messageOf(error)})`;
    throw new InputError(`${fault}. Copy the file again, or check it with ${method} -t.`, { file });
  }
}

async function* unzstd(packed: ByteStream): ByteStream {
  const { readZstd } = await import("./zstd.js");
  yield* readZstd(packed);
}

async function* gunzipAnywhere(packed: ByteStream): ByteStream {
  const pieces = packed[Symbol.asyncIterator]();
  const source = new ReadableStream<BufferSource>({
    async pull(controller): Promise<void> {
      const { done, value } = await pieces.next();
      if (done) controller.close();
      else controller.enqueue(new Uint8Array(value));
    },
  });
  const reader = source.pipeThrough(new DecompressionStream("gzip")).getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    // On a stream that has failed, this only repeats the error that is already on its way.
    await reader.cancel().catch(() => undefined);
  }
}
