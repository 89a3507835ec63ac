export interface ReplayProgress {
  /** A trace that is needed whole is first read, then replayed. Any other is replayed as it is read. */
  readonly stage: "reading" | "replaying";
  /** Requests. */
  readonly done: number;
  /** Absent until the trace has been read to its end. */
  readonly total?: number;
}

export interface PacingOptions {
  readonly onProgress?: (progress: ReplayProgress) => void;
  readonly signal?: AbortSignal;
}

/** Milliseconds between turns of the event loop. */
const PATIENCE = 100;

/** Reports progress and heeds an abort. A trace in memory never waits for anything, so this lets timers and messages in. */
export class Pacer {
  private lastPause = Date.now();

  constructor(private readonly options: PacingOptions) {
    options.signal?.throwIfAborted();
  }

  async reached(progress: ReplayProgress): Promise<void> {
    const { onProgress, signal } = this.options;
    onProgress?.(progress);
    if (signal !== undefined && Date.now() - this.lastPause > PATIENCE) {
      await new Promise((resolve) => setTimeout(resolve));
      this.lastPause = Date.now();
    }
    signal?.throwIfAborted();
  }
}
