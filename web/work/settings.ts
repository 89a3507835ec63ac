/**
 * The settings that links and the browser's storage hold, with their defaults. Both must open in every later release:
 * add keys freely, but never change the meaning or the default of one.
 */
export const DEFAULT_SETTINGS = {
  page: { view: "network" },
  network: {
    model: "refined",
    figure: "hitRatio",
    requests: 1e6,
    warmup: "",
    budget: "",
    minimize: "delay",
    target: "",
    keep: "",
  },
  replay: {
    policies: ["lru", "arc", "s3fifo", "ppp", "ppp-adaptive"],
    others: "",
    sizes: "0.1%, 0.3%, 1%, 3%, 10%",
    warmup: "",
  },
  log: { format: "", logFormat: "", columns: "", key: "", slice: "", dateOrder: "", all: false },
  synthetic: { requests: 200_000, publishers: 1000, publisherZipf: 0.8, spread: 1.5, lifetime: 7200 },
  fairness: { nodes: 50, contents: 200, size: 100, law: "even", low: 7.5e-5, high: 0.15, zipf: 0.8 },
};

export type Settings = Readonly<typeof DEFAULT_SETTINGS>;

/** What `given` has of `defaults`' keys, where it is of the same type, and the defaults for the rest. */
export function conform<T>(given: unknown, defaults: T): T {
  if (Array.isArray(defaults)) {
    return Array.isArray(given) && given.every((item) => typeof item === "string") ? (given as T) : defaults;
  }
  if (typeof defaults !== "object" || defaults === null) {
    return typeof given === typeof defaults ? (given as T) : defaults;
  }
  const entries = Object.entries(defaults).map(([key, usual]) => [key, conform(Object(given)[key], usual)]);
  return Object.fromEntries(entries);
}
