import { useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import type { NoticeBoard } from "../work/notice.js";
import { Button, Message } from "./fields.js";

const SHOWN_MILLISECONDS = 12_000;

/** The board's notice, if it has one. */
export function NoticeView({
  board,
  class: name = "",
}: {
  readonly board: NoticeBoard;
  readonly class?: string;
}): VNode | null {
  const dismiss = (): void => {
    board.value = undefined;
  };
  useSignalEffect(() => {
    const timer = board.value?.isBrief ? setTimeout(dismiss, SHOWN_MILLISECONDS) : undefined;
    return () => clearTimeout(timer);
  });
  if (board.value === undefined) return null;
  const { text, isFault, undo } = board.value;
  const takeBack = (): void => {
    dismiss();
    undo?.();
  };
  const actions = (
    <>
      {undo && <Button onClick={takeBack}>Undo</Button>}
      <Button icon="close" look="quiet" label="Dismiss" onClick={dismiss} />
    </>
  );
  return (
    <div class={`notice ${name}`}>
      <Message kind={isFault ? "fault" : "note"} action={actions}>
        {text}
      </Message>
    </div>
  );
}
