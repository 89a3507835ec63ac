import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Button, type Choice, Message, Select } from "../parts/fields.js";
import { NoticeView } from "../parts/notice.js";
import { download } from "../work/export.js";
import type { Shelf } from "./shelf.js";

interface Props<Settings> {
  readonly shelf: Shelf<Settings>;
  /** One of the shelf's documents, such as `scenario`. */
  readonly noun: string;
  /** The heading of its starters. */
  readonly starters: string;
  /** Whether its documents are texts, which can be copied and downloaded. */
  readonly holdsText?: boolean;
}

/** Chooses among a shelf's documents and starters, and renames, copies, downloads or deletes the open one. */
export function Picker<Settings>({ shelf, noun, starters, holdsText }: Props<Settings>): VNode {
  const { id, name, text } = shelf.current.value;
  const isStarter = shelf.isStarter.value;
  const isRenaming = useSignal(false);
  const choices: Choice[] = [
    ...shelf.documents.value.map((each) => ({ value: each.id, label: each.name, group: "Yours" })),
    ...shelf.starters.value.map((each) => ({ value: each.id, label: each.title, group: starters })),
  ];
  if (!choices.some(({ value }) => value === id)) choices.unshift({ value: id, label: name });

  const finishRenaming = (to: string): void => {
    if (isRenaming.value && to !== "" && to !== name) shelf.rename(to);
    isRenaming.value = false;
  };
  const startRenaming = (): void => {
    isRenaming.value = true;
  };
  return (
    <>
      <div class="picker">
        {isRenaming.value ? (
          <NameField name={name} onDone={finishRenaming} />
        ) : (
          <Select label={`Choose ${noun}`} hidesLabel value={id} choices={choices} onChange={(to) => shelf.open(to)} />
        )}
        <Button
          icon="rename"
          look="quiet"
          label={`Rename ${noun}`}
          disabled={isStarter && !holdsText}
          onClick={startRenaming}
        />
        {holdsText && <Button icon="copy" look="quiet" label={`Duplicate ${noun}`} onClick={() => shelf.copy()} />}
        {holdsText && (
          <Button
            icon="download"
            look="quiet"
            label={`Download ${noun}`}
            onClick={() => download(name, new Blob([text]))}
          />
        )}
        <Button
          icon="delete"
          look="quiet"
          label={`Delete ${noun}`}
          disabled={isStarter}
          onClick={() => shelf.remove()}
        />
      </div>
      {shelf.isUnsaved.value && (
        <Message kind="warning">
          {name} is not saved: the browser's storage is full or forbidden, or another tab has deleted it.
          {holdsText && " Download it before you leave."}
        </Message>
      )}
      <NoticeView board={shelf.notice} />
    </>
  );
}

/** Enter or leaving it takes the name, and Escape keeps the old one. */
function NameField({ name, onDone }: { readonly name: string; onDone(name: string): void }): VNode {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    input.current?.focus();
    input.current?.setSelectionRange(0, name.replace(/\.\w+$/, "").length);
  }, [name]);
  return (
    <input
      ref={input}
      type="text"
      aria-label="New name"
      defaultValue={name}
      spellcheck={false}
      onBlur={({ currentTarget }) => onDone(currentTarget.value.trim())}
      onKeyDown={(event) => {
        if (event.key === "Escape") event.currentTarget.value = name;
        else if (event.key !== "Enter") return;
        event.preventDefault();
        (event.currentTarget.nextElementSibling as HTMLElement).focus();
      }}
    />
  );
}
