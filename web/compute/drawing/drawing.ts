/** Routers are hard to tell apart beyond this, and the page slows. */
export const MOST_DRAWN = 1200;
export const MOST_EDGES = 5000;
export const MOST_ORIGINS = 100;

export interface Point {
  readonly x: number;
  /** Downwards. */
  readonly y: number;
}

/** Consecutive routers, or links, of the network that are drawn as one. */
export interface Span {
  readonly first: number;
  readonly count: number;
}

export interface Site extends Point, Span {
  readonly name: string;
  /** Of its first router. */
  readonly id: string;
}

export interface Edge extends Span {
  /** Positions in `Drawing.sites`. */
  readonly from: number;
  readonly to: number;
}

/** An origin with its link, which the page sets beside its router. */
export interface OriginSite {
  readonly name: string;
  readonly site: number;
  readonly link: number;
}

/** Where to draw a network, in any unit. */
export interface Drawing {
  readonly sites: readonly Site[];
  readonly edges: readonly Edge[];
  readonly origins: readonly OriginSite[];
  /** Whether distances mean something, so that the drawing should keep its shape. */
  readonly toScale: boolean;
  /** Whether some routers, links or origins are not drawn, not even folded. */
  readonly isPartial: boolean;
  /** Of the whole network. */
  readonly routers: number;
  /** In a tree: the levels from the root whose routers are drawn singly, and the most that could be. */
  readonly levels?: { readonly unfolded: number; readonly most: number; readonly all: number };
}

/** The routers and the links between them. */
export type Body = Pick<Drawing, "sites" | "edges" | "toScale" | "levels">;
