import { mix32 } from "../math/random.js";
import { withRoom } from "../structures/grow.js";

/** How `real` marks what is not a whole number. Whole numbers follow on from these. */
const [NOT_A_NUMBER, FRACTION, FIRST_WHOLE] = [0, 1, 2];

/** Writes whole numbers in as many bytes as they need: seven bits in each, lowest first, as LEB128 does. */
export class ByteWriter {
  private bytes = new Uint8Array(2 ** 16);
  private length = 0;

  whole(value: number): void {
    let rest = value;
    for (; rest >= 128; rest = Math.floor(rest / 128)) this.byte(128 + (rest % 128));
    this.byte(rest);
  }

  /** A whole number that may be negative. */
  signed(value: number): void {
    this.whole(value < 0 ? -2 * value - 1 : 2 * value);
  }

  /** Any number. */
  real(value: number): void {
    if (value >= 0 && Number.isSafeInteger(value + FIRST_WHOLE) && Number.isInteger(value))
      this.whole(value + FIRST_WHOLE);
    else if (Number.isNaN(value)) this.whole(NOT_A_NUMBER);
    else {
      this.whole(FRACTION);
      const view = new DataView(new ArrayBuffer(8));
      view.setFloat64(0, value, true);
      this.raw(new Uint8Array(view.buffer));
    }
  }

  raw(bytes: Uint8Array): void {
    this.bytes = withRoom(this.bytes, this.length + bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  finish(): Uint8Array<ArrayBuffer> {
    return this.bytes.slice(0, this.length);
  }

  private byte(value: number): void {
    if (this.length === this.bytes.length) this.bytes = withRoom(this.bytes, this.length + 1);
    this.bytes[this.length++] = value;
  }
}

/** Reads what `ByteWriter` wrote. Past the end it gives zeros, and `unread` is then negative. */
export class ByteCursor {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get unread(): number {
    return this.bytes.length - this.at;
  }

  whole(): number {
    const { bytes } = this;
    let byte = bytes[this.at++] | 0;
    let value = byte & 127;
    for (let scale = 128; byte >= 128; scale *= 128) {
      byte = bytes[this.at++] | 0;
      value += (byte & 127) * scale;
    }
    return value;
  }

  signed(): number {
    const value = this.whole();
    return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
  }

  real(): number {
    const value = this.whole();
    if (value !== FRACTION) return value === NOT_A_NUMBER ? Number.NaN : value - FIRST_WHOLE;
    const copy = new Uint8Array(8);
    copy.set(this.raw(8));
    return new DataView(copy.buffer).getFloat64(0, true);
  }

  raw(length: number): Uint8Array {
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  /** Copies bytes to `target`, from `from` up to `to`. */
  copyTo(target: Uint8Array, from: number, to: number): void {
    const { bytes } = this;
    for (let at = from, source = this.at; at < to; at++) target[at] = bytes[source++];
    this.at += to - from;
  }
}

/** Appleby's MurmurHash3, x86_32, with the seed 0. */
export function checksum(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const whole = bytes.length - (bytes.length % 4);
  let hash = 0;
  for (let at = 0; at < whole; at += 4) {
    hash ^= scramble(view.getInt32(at, true));
    hash = (Math.imul((hash << 13) | (hash >>> 19), 5) + 0xe6546b64) | 0;
  }
  const tail = bytes.subarray(whole).reduceRight((word, byte) => (word << 8) | byte, 0);
  return mix32(hash ^ scramble(tail) ^ bytes.length) >>> 0;
}

function scramble(word: number): number {
  const product = Math.imul(word, 0xcc9e2d51);
  return Math.imul((product << 15) | (product >>> 17), 0x1b873593);
}
