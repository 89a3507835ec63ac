import type { TopologyBuilder } from "./builder.js";

/** A kind of topology file. To add one, write its file and list it in registry.ts. */
export interface TopologyFormat {
  /** What the option `format` takes. */
  readonly name: string;
  /** Whether a file that begins with `head` is of this kind, and no access log. `head` may end anywhere. */
  recognizes(head: string): boolean;
  /** A weaker test, for a file that is meant as a topology and that no format recognizes. */
  resembles?(head: string): boolean;
  /** Whether a file that it recognizes or resembles has only bare columns, as a trace may. */
  couldBeTrace?(head: string): boolean;
  /** Hands the routers and links in `text`, whose lines end in `\n`, to the builder. */
  read(text: string, builder: TopologyBuilder): void;
}
