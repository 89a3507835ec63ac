const PAGE_BITS = 16;
const PAGE_MASK = 2 ** PAGE_BITS - 1;
const LARGEST_WORD = 2 ** 32 - 1;

/** For each object, the most whole bytes that it has been given. Pages spare growing a copy, and most fit in words. */
export class LargestSizes {
  private readonly pages: (Uint32Array | Float64Array)[] = [];

  of(object: number): number {
    return this.pages[object >> PAGE_BITS]?.[object & PAGE_MASK] ?? 0;
  }

  raise(object: number, bytes: number): void {
    const { pages } = this;
    const page = object >> PAGE_BITS;
    while (pages.length <= page) pages.push(new Uint32Array(2 ** PAGE_BITS));
    if (bytes > LARGEST_WORD && pages[page] instanceof Uint32Array) pages[page] = Float64Array.from(pages[page]);
    if (bytes > pages[page][object & PAGE_MASK]) pages[page][object & PAGE_MASK] = bytes;
  }
}
