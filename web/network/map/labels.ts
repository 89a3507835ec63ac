import type { Point } from "../../compute/drawing/drawing.js";
import type { Size } from "./geometry.js";

export const LINE_HEIGHT = 13;
/** Pixels, roughly, at the map's font size. */
const CHARACTER_WIDTH = 6.1;
const GAP = 4;
const LONGEST_LINE = 24;
const MOST_LABELS = 120;

export interface Labelled extends Point {
  readonly lines: readonly string[];
}

export interface Wanted extends Labelled {
  /** Of the mark at the point. */
  readonly radius: number;
  /** The other ends of its links. */
  readonly neighbours: readonly Point[];
  /** In a row of routers, a text to one side could be taken for the next router's. */
  readonly onlyBelow?: boolean;
}

interface Box extends Point, Size {}

/** To the right and downwards: below, above, beside, and then at the corners. */
const SIDES = [
  [0, 1],
  [0, -1],
  [1, 0],
  [-1, 0],
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
];

/**
 * Sets each text beside its point, on the side with the fewest links, and leaves out those that would cover
 * something or be taken for another point's. Those with only a spot or two choose first, and then the earlier
 * ones. The points given back are the middles of the texts' tops.
 */
export function placeLabels(wanted: readonly Wanted[], frame: Size): Labelled[] {
  const visible = wanted.filter(({ x, y }) => x > 0 && y > 0 && x < frame.width && y < frame.height);
  const taken = visible.map(({ x, y, radius }): Box => ({ x, y, width: 2 * radius, height: 2 * radius }));
  const isFree = (box: Box): boolean => isWithin(box, frame) && !taken.some((other) => overlap(box, other));
  const labels: Labelled[] = [];
  const spotsFor = (label: Wanted, lines: readonly string[]): Box[] =>
    boxesAround({ ...label, lines }).filter((box) => isFree(box) && isPlainlyOf(label, box, visible));
  const chosen = visible.slice(0, MOST_LABELS);
  const cramped = chosen.filter((label) => [1, 2].includes(spotsFor(label, label.lines.map(shortened)).length));
  for (const label of new Set([...cramped, ...chosen])) {
    const crossings = (box: Box): number => label.neighbours.filter((other) => leadsThrough(label, other, box)).length;
    // Where the whole text finds no room, its first line may.
    for (let lines = label.lines.map(shortened); lines.length > 0; lines = lines.slice(0, -1)) {
      const [box] = spotsFor(label, lines).sort((a, b) => crossings(a) - crossings(b));
      if (box === undefined) continue;
      taken.push(box);
      labels.push({ lines, x: box.x, y: box.y - box.height / 2 });
      break;
    }
  }
  return labels;
}

function shortened(line: string): string {
  const characters = [...line];
  return characters.length > LONGEST_LINE ? `${characters.slice(0, LONGEST_LINE - 1).join("")}…` : line;
}

function boxesAround({ x, y, lines, radius, onlyBelow }: Wanted): Box[] {
  const width = CHARACTER_WIDTH * Math.max(...lines.map(({ length }) => length)) + GAP;
  const height = LINE_HEIGHT * lines.length;
  return SIDES.slice(0, onlyBelow ? 1 : undefined).map(([right, down]) => {
    const [across, along] = right !== 0 && down !== 0 ? [GAP, radius + 1] : [radius + GAP, radius + GAP];
    return { x: x + right * (across + width / 2), y: y + down * (along + height / 2), width, height };
  });
}

function overlap(a: Box, b: Box): boolean {
  return 2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;
}

/** Whether every other mark is clearly further from the text than its own, both from its edge and from its middle. */
function isPlainlyOf(own: Wanted, box: Box, marks: readonly Wanted[]): boolean {
  const toMiddle = ({ x, y }: Point): number => Math.hypot(x - box.x, y - box.y);
  const toEdge = ({ x, y, radius }: Wanted): number =>
    Math.hypot(Math.max(0, Math.abs(x - box.x) - box.width / 2), Math.max(0, Math.abs(y - box.y) - box.height / 2)) -
    radius;
  return marks.every(
    (other) => other === own || (toEdge(other) > toEdge(own) + GAP && toMiddle(other) > toMiddle(own) + GAP),
  );
}

function isWithin({ x, y, width, height }: Box, frame: Size): boolean {
  return x >= width / 2 && y >= height / 2 && x + width / 2 <= frame.width && y + height / 2 <= frame.height;
}

/** Whether the link from `from` to `to` passes through the box, judged at a few points of its start. */
function leadsThrough(from: Point, to: Point, box: Box): boolean {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  return [18, 26, 34, 44, 56, 70].some((distance) => {
    const share = Math.min(1, distance / length);
    return overlap(
      { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y), width: 2, height: 2 },
      box,
    );
  });
}
