import { type Signal, signal } from "@preact/signals";

/** What the page says of something that the user has just done. */
export interface Notice {
  readonly text: string;
  readonly isFault?: boolean;
  /** Goes by itself after a while. */
  readonly isBrief?: boolean;
  undo?(): void;
}

/** Where a notice shows. Each control has its own, so that none takes the place of another's. */
export type NoticeBoard = Signal<Notice | undefined>;

/** Floats over the page, for what no control has caused: a dropped file, or a link. */
export const pageNotice: NoticeBoard = signal();
