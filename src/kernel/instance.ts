type ViewType<View> = new (buffer: ArrayBuffer, byteOffset: number, length: number) => View;

// The types of WebAssembly come with the DOM's, which a program for Node may not have. So no declaration names them.
export type Imports = Record<string, Record<string, (...args: never[]) => unknown>>;

const compiled = new Map<string, WebAssembly.Module>();

/**
 * A module of the kernel, running in a memory of its own. It is made at once, without a promise. Nothing has to be
 * freed: the memory goes with the instance.
 */
export class Instance<Exports extends { readonly memory: { readonly buffer: ArrayBuffer } }> {
  readonly exports: Exports;

  constructor(
    /** From a file in ./built. */
    code: string,
    /** What the module declares, by the name of the file that declares it. */
    imports: Imports,
    /** What to throw when the 4 GiB of one instance do not suffice. */
    tooLarge: () => Error,
  ) {
    const outOfMemory = (): never => {
      throw tooLarge();
    };
    const instance = new WebAssembly.Instance(moduleOf(code), { ...imports, memory: { outOfMemory } });
    this.exports = instance.exports as unknown as Exports;
  }

  /** `length` elements from `address`. A view is void once the memory has grown, which any call may make it do. */
  view<View>(type: ViewType<View>, address: number, length: number): View {
    // An address above 2 GiB comes out of the kernel negative.
    return new type(this.exports.memory.buffer, address >>> 0, length);
  }
}

function moduleOf(code: string): WebAssembly.Module {
  let module = compiled.get(code);
  if (module === undefined) {
    const text = atob(code);
    const bytes = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
    module = new WebAssembly.Module(bytes);
    compiled.set(code, module);
  }
  return module;
}
