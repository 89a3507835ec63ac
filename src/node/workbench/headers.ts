const TYPES: ReadonlyMap<string, string> = new Map([
  [".html", "text/html; charset=utf-8"],
  [".js", "text/javascript; charset=utf-8"],
  [".css", "text/css; charset=utf-8"],
  [".svg", "image/svg+xml"],
  [".json", "application/json"],
  [".txt", "text/plain; charset=utf-8"],
]);

/**
 * web/index.html says the same for static hosts, except for the last directive, which a page cannot set. Style
 * attributes are allowed because the browser itself writes them when a selection in an editor is typed over.
 */
const PAGE_POLICY =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; " +
  "style-src-attr 'unsafe-inline'; img-src 'self' blob:; " +
  "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/** A worker obeys the policy sent with its script. It may load the user's code from a blob, but reach no other host. */
const WORKER_POLICY = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval' blob:";

const POLICIES: ReadonlyMap<string, string> = new Map([
  [".html", PAGE_POLICY],
  [".js", WORKER_POLICY],
]);

/** The headers for a file with this extension. Anything unknown is bytes, which a browser will not show or run. */
export function headersFor(extension: string): Record<string, string> {
  return {
    "Content-Type": TYPES.get(extension) ?? "application/octet-stream",
    "Content-Security-Policy": POLICIES.get(extension) ?? "default-src 'none'",
    // Scripts and styles have their content's hash in their names.
    "Cache-Control": [".js", ".css"].includes(extension) ? "max-age=31536000, immutable" : "no-store",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
  };
}
