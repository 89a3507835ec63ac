/** What a user's strategy can decide in a network, and where a scenario names the module that does. */
export const DECISIONS = {
  forwarding: { label: "Forwarding", path: ["forwarding"] },
  placement: { label: "Placement", path: ["caches", "placement"] },
  admission: { label: "Admission", path: ["caches", "admission"] },
} as const;

export type Decision = keyof typeof DECISIONS;

/** Methods that only a module of that kind has. A forwarding strategy may have `keeps` too, so it comes first. */
const TELLTALES: readonly (readonly [method: string, decision?: Decision])[] = [
  ["evict"],
  ["admits", "admission"],
  ["next", "forwarding"],
  ["keeps", "placement"],
];

/** What a module decides, judged without running it. Nothing for an eviction policy, or if its text does not tell. */
export function decisionIn(code: string): Decision | undefined {
  const bare = code.replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, "");
  return TELLTALES.find(([method]) => new RegExp(`(?<![.\\w])${method}\\s*[(:,}]`).test(bare))?.[1];
}

/** Whether a path in a scenario is that of the module called `name`, in the scenario's own folder. */
export function isPathOf(name: string, path: string): boolean {
  return path === name || path === `./${name}`;
}
