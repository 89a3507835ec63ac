import { withRoom } from "./grow.js";

/** Names are kept in pages, so that growing copies nothing, and no array bounds their total. */
const PAGE_BYTES = 2 ** 20;

/** Byte strings, numbered from 0 as they are added. */
export class NameStore {
  size = 0;
  private readonly pages: Uint8Array[] = [];
  /** Name `i` lies from `offsets[i]` up to `offsets[i + 1]`, counted through all pages. */
  private offsets = new Float64Array(1024);
  private page = new Uint8Array(0);
  private used = 0;

  get byteLength(): number {
    return this.offsets[this.size];
  }

  add(source: Uint8Array, start: number, end: number): void {
    for (let at = start; at < end; ) {
      if (this.used === this.page.length) this.addPage();
      const { page } = this;
      let { used } = this;
      for (const last = Math.min(end, at + page.length - used); at < last; at++) page[used++] = source[at];
      this.used = used;
    }
    this.offsets = withRoom(this.offsets, this.size + 2);
    this.offsets[this.size + 1] = this.byteLength + end - start;
    this.size++;
  }

  bytesOf(number: number): Uint8Array {
    const length = this.offsets[number + 1] - this.offsets[number];
    let page = Math.floor(this.offsets[number] / PAGE_BYTES);
    const start = this.offsets[number] - page * PAGE_BYTES;
    if (length > 0 && start + length <= PAGE_BYTES) return this.pages[page].subarray(start, start + length);
    const whole = new Uint8Array(length);
    for (let at = 0, from = start; at < length; at += PAGE_BYTES - from, from = 0) {
      whole.set(this.pages[page++].subarray(from, from + length - at), at);
    }
    return whole;
  }

  private addPage(): void {
    this.page = new Uint8Array(PAGE_BYTES);
    this.pages.push(this.page);
    this.used = 0;
  }
}
