import type { VNode } from "preact";
import { inPageWords } from "../compute/option-words.js";
import type { TaskState } from "../work/task.js";
import { Button } from "./fields.js";

interface Props {
  readonly task: TaskState;
  /** What the task does, until it says so itself. */
  readonly doing: string;
  onCancel?(): void;
}

/** A task's progress with a way to cancel it; nothing while it is idle. */
export function Progress({ task, doing, onCancel = () => task.cancel() }: Props): VNode | null {
  if (!task.busy.value) return null;
  const progress = task.progress.value;
  const share = progress && Math.min(1, progress.done / (progress.total || 1));
  return (
    <div class="progress">
      <span>{progress?.stage ?? doing}</span>
      {share === undefined ? <progress aria-label={doing} /> : <progress aria-label={doing} value={share} />}
      <Button onClick={onCancel}>Cancel</Button>
    </div>
  );
}

/** Why a task has no answer to the present question. */
export function Failure({ task, onRetry }: { readonly task: TaskState; onRetry?(): void }): VNode | null {
  const fault = task.fault.value;
  if (fault !== undefined) {
    return (
      <p class="message fault" role="alert">
        {fault.message}
      </p>
    );
  }
  if (!task.cancelled.value || onRetry === undefined) return null;
  return (
    <p class="message" role="status">
      Cancelled.
      <Button onClick={onRetry}>Start again</Button>
    </p>
  );
}

export function Warnings({ warnings }: { readonly warnings: readonly string[] }): VNode {
  return (
    <>
      {warnings.map((warning) => (
        <p key={warning} class="message warning">
          {inPageWords(warning)}
        </p>
      ))}
    </>
  );
}

/** For the element that holds a task's answer: `stale` while that does not answer what the controls now say. */
export function freshness(task: TaskState): { "aria-busy": boolean; "data-stale": boolean } {
  return { "aria-busy": task.busy.value, "data-stale": task.fault.value !== undefined || task.cancelled.value };
}
