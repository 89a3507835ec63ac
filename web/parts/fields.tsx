import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { Icon, type IconName } from "./icon.js";

export interface ButtonProps {
  readonly icon?: IconName;
  /** For a button whose text, if any, does not say all. */
  readonly label?: string;
  readonly look?: "primary" | "quiet";
  readonly disabled?: boolean;
  readonly children?: ComponentChildren;
  onClick(): void;
}

export function Button({ icon, label, look, disabled, children, onClick }: ButtonProps): VNode {
  const button = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => {
    const element = button.current;
    return () => passFocusOn(element);
  }, []);
  return (
    <button
      ref={button}
      type="button"
      class={`button ${look ?? ""}`}
      aria-label={label}
      title={label}
      // A button that is truly disabled would drop the keyboard's focus.
      aria-disabled={disabled}
      onClick={() => disabled || onClick()}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

/** A button that goes while it has the focus leaves that to the control before it, and not to the top of the page. */
function passFocusOn(leaving: HTMLElement | null): void {
  if (leaving === null || document.activeElement !== leaving) return;
  const controls = [...document.querySelectorAll<HTMLElement>("button, select, input")];
  queueMicrotask(() => {
    if (document.activeElement !== document.body) return;
    const before = controls.slice(0, controls.indexOf(leaving));
    before
      .findLast((control) => control.checkVisibility() && !control.matches(":disabled"))
      ?.focus({ preventScroll: true });
  });
}

interface MessageProps {
  readonly kind?: "note" | "warning" | "fault" | "objection";
  readonly id?: string;
  /** Buttons beside the text. */
  readonly action?: ComponentChildren;
  readonly children: ComponentChildren;
}

/** A fault that appears in the card where the user is at work scrolls into view. */
export function Message({ kind = "note", id, action, children }: MessageProps): VNode {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (kind === "fault" && box.current?.closest(".card:focus-within"))
      box.current.scrollIntoView({ block: "nearest" });
  }, [kind]);
  return (
    <div ref={box} class={`message ${kind}`}>
      <p id={id} role={kind === "fault" ? "alert" : "status"}>
        {children}
      </p>
      {action}
    </div>
  );
}

export function OpenButton(props: { readonly children: string; onOpen(files: File[]): void }): VNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button icon="open" onClick={() => input.current?.click()}>
        {props.children}
      </Button>
      <input
        ref={input}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget }) => {
          const files = [...(currentTarget.files ?? [])];
          // Or choosing the same file again would be no change.
          currentTarget.value = "";
          if (files.length > 0) props.onOpen(files);
        }}
      />
    </>
  );
}

interface FieldProps {
  readonly label: string;
  readonly value: string;
  onChange(value: string): void;
}

export interface Choice {
  readonly value: string;
  readonly label?: string;
  readonly description?: string;
  /** The heading that it is listed under. */
  readonly group?: string;
}

interface SelectProps extends FieldProps {
  readonly choices: readonly Choice[];
  /** Leaves the label to screen readers. */
  readonly hidesLabel?: boolean;
}

export function Select({ label, hidesLabel, value, choices, onChange }: SelectProps): VNode {
  const id = useId();
  const all = choices.some((choice) => choice.value === value) ? choices : [{ value }, ...choices];
  const optionsOf = (group: string | undefined): VNode[] =>
    all
      .filter((choice) => choice.group === group)
      .map((choice) => (
        <option key={choice.value} value={choice.value} title={choice.description}>
          {choice.label ?? choice.value}
        </option>
      ));
  return (
    <div class="field">
      {!hidesLabel && <label for={id}>{label}</label>}
      <select
        id={id}
        aria-label={hidesLabel ? label : undefined}
        value={value}
        onChange={({ currentTarget }) => onChange(currentTarget.value)}
      >
        {optionsOf(undefined)}
        {[...new Set(all.flatMap(({ group }) => group ?? []))].map((group) => (
          <optgroup key={group} label={group}>
            {optionsOf(group)}
          </optgroup>
        ))}
      </select>
    </div>
  );
}

interface TextFieldProps extends FieldProps {
  readonly hint?: string;
  /** What is wrong with the value. */
  readonly fault?: string;
}

/** Its text counts once the user presses Enter or leaves it. */
export function TextField({ label, value, hint, fault, onChange }: TextFieldProps): VNode {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const typing = input.current !== null && document.activeElement === input.current;
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input
        ref={input}
        id={id}
        type="text"
        value={typing ? input.current?.value : value}
        placeholder={hint}
        spellcheck={false}
        autocomplete="off"
        aria-invalid={fault !== undefined}
        aria-describedby={fault && `${id}-fault`}
        onChange={({ currentTarget }) => onChange(currentTarget.value.trim())}
      />
      {fault && (
        <Message kind="fault" id={`${id}-fault`}>
          {fault}
        </Message>
      )}
    </div>
  );
}

interface CheckboxProps {
  readonly label: string;
  readonly description?: string;
  readonly checked: boolean;
  onChange(checked: boolean): void;
}

export function Checkbox({ label, description, checked, onChange }: CheckboxProps): VNode {
  return (
    <label class="checkbox" title={description}>
      <input type="checkbox" checked={checked} onChange={({ currentTarget }) => onChange(currentTarget.checked)} />
      {label}
    </label>
  );
}

/** A few choices side by side, of which one is taken. */
export function Segments({ label, value, choices, onChange }: FieldProps & { choices: readonly Choice[] }): VNode {
  const name = useId();
  return (
    <fieldset class="segments" aria-label={label}>
      {choices.map((choice) => (
        <label key={choice.value}>
          <input type="radio" name={name} checked={choice.value === value} onChange={() => onChange(choice.value)} />
          {choice.label ?? choice.value}
        </label>
      ))}
    </fieldset>
  );
}

interface CardProps {
  readonly title: string;
  readonly class?: string;
  readonly tools?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function Card({ title, class: extra = "", tools, children }: CardProps): VNode {
  return (
    <section class={`card ${extra}`} aria-label={title}>
      <header>
        <h2>{title}</h2>
        {tools && <div class="row">{tools}</div>}
      </header>
      {children}
    </section>
  );
}
