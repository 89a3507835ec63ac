/** Bytes that arrive in pieces. A piece's memory may be reused once the next is asked for. */
export type ByteStream = AsyncIterable<Uint8Array>;

const NOTHING: Uint8Array = new Uint8Array(0);

/** Takes exact numbers of bytes from a stream, however that is cut into pieces. */
export class ByteReader {
  private readonly pieces: AsyncIterator<Uint8Array>;
  private unread = NOTHING;

  constructor(stream: ByteStream) {
    this.pieces = stream[Symbol.asyncIterator]();
  }

  /** A copy of the next `count` bytes, or of fewer if the stream ends. */
  async take(count: number): Promise<Uint8Array> {
    const taken = new Uint8Array(count);
    return taken.subarray(0, await this.fill(taken));
  }

  /** The same, but they stay unread. */
  async peek(count: number): Promise<Uint8Array> {
    const head = await this.take(count);
    const joined = new Uint8Array(head.length + this.unread.length);
    joined.set(head);
    joined.set(this.unread, head.length);
    this.unread = joined;
    return head;
  }

  /** All that is unread. The stream is closed once that ends, or is given up. */
  async *rest(): ByteStream {
    try {
      for (let piece = await this.next(); piece !== undefined; piece = await this.next()) yield piece;
    } finally {
      await this.close();
    }
  }

  /** Returns the number of bytes put in `target`, which is full unless the stream has ended. */
  async fill(target: Uint8Array): Promise<number> {
    let length = 0;
    while (length < target.length) {
      const piece = await this.next(target.length - length);
      if (piece === undefined) break;
      target.set(piece, length);
      length += piece.length;
    }
    return length;
  }

  /** Up to `most` bytes without a copy, or nothing at the end of the stream. */
  async next(most = Infinity): Promise<Uint8Array | undefined> {
    while (this.unread.length === 0) {
      const { done, value } = await this.pieces.next();
      if (done) return undefined;
      this.unread = value;
    }
    const piece = this.unread.subarray(0, most);
    this.unread = this.unread.subarray(piece.length);
    return piece;
  }

  async close(): Promise<void> {
    await this.pieces.return?.();
  }
}

/** Chooses how to read a stream from its first `count` bytes. `read` gets those, and the stream from its start. */
export async function* withHead<T>(
  stream: ByteStream,
  count: number,
  read: (head: Uint8Array, whole: ByteStream) => AsyncIterable<T>,
): AsyncGenerator<T> {
  const reader = new ByteReader(stream);
  async function* whole(head: Uint8Array): ByteStream {
    yield head;
    for (let piece = await reader.next(); piece !== undefined; piece = await reader.next()) yield piece;
  }
  try {
    const head = await reader.take(count);
    yield* read(head, whole(head));
  } finally {
    await reader.close();
  }
}
