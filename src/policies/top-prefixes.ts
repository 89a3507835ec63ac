import { PrefixTree } from "./prefix-tree.js";

/** One prefix with the traffic under it. Plain data. */
export interface PrefixSummary {
  readonly prefix: string;
  readonly requests: number;
  /** Distinct objects. */
  readonly objects: number;
  /** Its most requested longer prefixes, most requested first. */
  readonly children: readonly PrefixSummary[];
}

/** Objects numbered from 0, with their names and how often each was requested. */
export interface CountedNames {
  readonly objects: number;
  nameOf(object: number): string;
  requestsOf(object: number): number;
  /** How many objects it stands for. Absent: itself. */
  weightOf?(object: number): number;
}

/** The top of the prefix tree: the `limit` most requested hosts, under each its `limit` top folders, and so on. */
export function topPrefixes(names: CountedNames, limit = 10): PrefixSummary[] {
  const requests = [0];
  const objects = [0];
  const children = new Map<number, number[]>();
  const tree: PrefixTree = new PrefixTree((node) => {
    requests[node] = 0;
    objects[node] = 0;
    const siblings = children.get(tree.parentOf(node));
    if (siblings) siblings.push(node);
    else children.set(tree.parentOf(node), [node]);
  });
  for (let object = 0; object < names.objects; object++) {
    const count = names.requestsOf(object);
    const weight = names.weightOf?.(object) ?? 1;
    for (let node = tree.add(names.nameOf(object)); node !== 0; node = tree.parentOf(node)) {
      requests[node] += count;
      objects[node] += weight;
    }
  }

  const topUnder = (parent: number): PrefixSummary[] =>
    (children.get(parent) ?? [])
      .sort((a, b) => requests[b] - requests[a])
      .slice(0, limit)
      .map((node) => ({
        prefix: tree.prefixOf(node),
        requests: Math.round(requests[node]),
        objects: Math.round(objects[node]),
        children: topUnder(node),
      }));
  return topUnder(0);
}
