import { type ComponentChildren, createContext, type VNode } from "preact";
import { useContext } from "preact/hooks";
import { inPageWords } from "../compute/option-words.js";
import type { TaskState } from "../work/task.js";
import { Button, type ButtonProps, Message } from "./fields.js";

interface Props {
  readonly task: TaskState;
  /** What the task does, until it says so itself. */
  readonly doing: string;
  /** Shown in place of whatever the task says. */
  readonly stage?: string;
  onCancel?(): void;
}

/** A task's progress with a way to cancel it; nothing while it is idle. */
export function Progress({ task, doing, stage, onCancel = () => task.cancel() }: Props): VNode | null {
  if (!task.busy.value) return null;
  const progress = task.progress.value;
  const share = progress && Math.min(1, progress.done / (progress.total || 1));
  return (
    <div class="progress">
      <span>{stage ?? progress?.stage ?? doing}</span>
      {share === undefined ? <progress aria-label={doing} /> : <progress aria-label={doing} value={share} />}
      <Button onClick={onCancel}>Cancel</Button>
    </div>
  );
}

/** What went wrong in a task. It belongs beside the controls that ask the task's question. */
export function Failure({ task }: { readonly task: TaskState }): VNode | null {
  const fault = task.fault.value;
  return fault ? <Message kind="fault">{fault.message}</Message> : null;
}

export function Cancelled({ task, onRetry }: { readonly task: TaskState; onRetry(): void }): VNode | null {
  if (!task.cancelled.value) return null;
  return <Message action={<Button onClick={onRetry}>Start again</Button>}>Cancelled.</Message>;
}

export function Warnings({ warnings }: { readonly warnings: readonly string[] }): VNode {
  return (
    <>
      {warnings.map((warning) => (
        <Message key={warning} kind="warning">
          {inPageWords(warning)}
        </Message>
      ))}
    </>
  );
}

const Outdated = createContext(false);

interface AnsweredProps {
  readonly task: TaskState;
  /** Whether the task is about to be run again. */
  readonly pending?: boolean;
  readonly class?: string;
  readonly children: ComponentChildren;
}

/** Holds a task's answer. While that is not the answer to what the controls now say, it fades and cannot be saved. */
export function Answered({ task, pending = false, class: name = "stack", children }: AnsweredProps): VNode {
  const isBusy = task.busy.value || pending;
  const isStale = task.fault.value !== undefined || task.cancelled.value;
  return (
    <div class={name} aria-busy={isBusy} data-stale={isStale}>
      <Outdated.Provider value={isBusy || isStale}>{children}</Outdated.Provider>
    </div>
  );
}

/** For whatever takes figures out of an `Answered`: a download, a command line, a pin. */
export function SaveButton(props: ButtonProps): VNode {
  return <Button {...props} disabled={useContext(Outdated) || props.disabled} />;
}
