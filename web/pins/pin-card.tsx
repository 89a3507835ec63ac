import type { ReadonlySignal } from "@preact/signals";
import type { VNode } from "preact";
import { Button, Card } from "../parts/fields.js";
import { SheetView, TableView } from "../parts/sheet-view.js";
import { SaveButton } from "../parts/status.js";
import { type Pin, type Snapshot, sideBySide } from "./pin.js";

interface Props {
  readonly pin: Pin;
  /** The result that the view shows. It is read only when it is needed. */
  readonly now: ReadonlySignal<Snapshot | undefined>;
}

export function PinButton({ pin, now, disabled }: Props & { readonly disabled?: boolean }): VNode {
  return (
    <SaveButton icon="pin" disabled={disabled} onClick={() => pin.set(now.value)}>
      {pin.pinned.value ? "Pin instead" : "Pin"}
    </SaveButton>
  );
}

/** The pinned result beside the present one; nothing until one is pinned. The group `folded` opens on request. */
export function PinCard({ pin, now, folded }: Props & { readonly folded?: string }): VNode | null {
  const pinned = pin.pinned.value;
  if (pinned === undefined) return null;
  const tables = sideBySide(pinned, now.value);
  const details = tables.find(({ title }) => title === folded);
  return (
    <Card title="Side by side" class="pinned" tools={<Button onClick={() => pin.set(undefined)}>Unpin</Button>}>
      <p class="hint">
        Pinned: <b>{titleOf(pinned)}</b>. Now: <b>{now.value ? titleOf(now.value) : "no answer"}</b>.
      </p>
      <SheetView sections={tables.filter((table) => table !== details)} />
      {details && (
        <details>
          <summary>{folded}</summary>
          <TableView table={{ ...details, title: undefined }} />
        </details>
      )}
    </Card>
  );
}

function titleOf({ subject, engine }: Snapshot): string {
  return engine === undefined ? subject : `${subject}, by ${engine}`;
}
