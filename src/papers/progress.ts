/** Tells a listener how much of one paper's work is done, from 0 to 1. */
export class Progress {
  private done = 0;

  constructor(private readonly listener: (done: number) => void) {}

  /** Begins a piece that is `share` of the work. Call what it returns with how far that piece has come. */
  part(share: number): (progress: { readonly done: number; readonly total: number }) => void {
    const start = this.done;
    this.done += share;
    this.listener(start);
    return ({ done, total }) => this.listener(start + (share * done) / total);
  }

  /** Begins a piece that is `share` of the work, and has parts of its own that add up to 1. */
  within(share: number): Progress {
    const report = this.part(share);
    return new Progress((done) => report({ done, total: 1 }));
  }
}
