import { useSignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { copy, download } from "../work/export.js";
import type { Notice } from "../work/notice.js";
import { NoticeView } from "./notice.js";
import { SaveButton } from "./status.js";

interface Props {
  /** Gives the same figures in a terminal. */
  readonly command: string;
  readonly csv: Blob;
  readonly csvName: string;
  /** Downloads of what the command needs. */
  readonly children?: ComponentChildren;
}

export function ExportBar({ command, csv, csvName, children }: Props): VNode {
  const notice = useSignal<Notice>();
  const copyCommand = async (): Promise<void> => {
    notice.value = await copy(
      command,
      `Command copied.${children ? " Run it in the folder that you download to." : ""}`,
    );
  };
  return (
    <div class="export">
      <div class="command">
        <code>
          {command.split(/(?<= )(?=--)/).map((part, position) => (
            <span key={position}>{part}</span>
          ))}
        </code>
        <SaveButton icon="copy" look="quiet" label="Copy command" onClick={copyCommand} />
      </div>
      {children}
      <SaveButton icon="download" label="Download CSV" onClick={() => download(csvName, csv)}>
        CSV
      </SaveButton>
      <NoticeView board={notice} />
    </div>
  );
}
