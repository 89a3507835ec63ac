import { definePolicy, type EvictionDefinition, InputError, type PolicySource } from "../../src/index.js";

export interface PolicyCode {
  /** What results and messages call it. */
  readonly name: string;
  readonly code: string;
}

export function loadPolicy(own: PolicyCode): Promise<EvictionDefinition> {
  return loadModule(own, definePolicy);
}

/** Runs the user's module, and gives what `define` makes of its export. The worker is never used again after that. */
export async function loadModule<Definition>(
  { name, code }: PolicyCode,
  define: (exported: unknown, source: PolicySource) => Definition,
): Promise<Definition> {
  const url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
  const module = await import(/* @vite-ignore */ url).catch((error: unknown) => {
    const what = error instanceof SyntaxError ? `syntax error: ${error.message}.` : `loading the module threw ${error}`;
    throw new InputError(what, { file: name, line: lineOf(error, url) });
  });
  return define(module.default, { name, locations: [url] });
}

/** A syntax error has no stack, but the browser knows its line, and tells it to whoever handles uncaught errors. */
function lineOf(error: unknown, url: string): number | undefined {
  let line: number | undefined;
  const listener = (event: ErrorEvent): void => {
    event.preventDefault();
    if (event.filename === url) line = event.lineno;
  };
  self.addEventListener("error", listener, { once: true });
  reportError(error);
  return line;
}
