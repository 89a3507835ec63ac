import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { FairnessView } from "./fairness/fairness-view.js";
import icon from "./icon.svg";
import { NetworkView } from "./network/network-view.js";
import { DropZone } from "./parts/drop-zone.js";
import { Button } from "./parts/fields.js";
import { NoticeView } from "./parts/notice.js";
import { Progress } from "./parts/status.js";
import { TracesView } from "./traces/traces-view.js";
import { updateAddress } from "./work/address.js";
import { copy } from "./work/export.js";
import { type Notice, pageNotice } from "./work/notice.js";
import { identifying } from "./work/open-files.js";
import { change, settings } from "./work/state.js";
import { switchTheme, theme } from "./work/theme.js";

const VIEWS = [
  { id: "network", title: "Network", View: NetworkView },
  { id: "traces", title: "Traces and policies", View: TracesView },
  { id: "fairness", title: "Fairness", View: FairnessView },
];

const linkNotice = signal<Notice>();

export function App(): VNode {
  const current = VIEWS.find(({ id }) => id === settings.page.value.view) ?? VIEWS[0];
  // A view starts computing when it is first shown, and keeps its results while it is hidden.
  const visited = useRef(new Set<string>()).current.add(current.id);
  return (
    <>
      <header class="top">
        <h1>
          <img src={icon} alt="" width="26" height="26" />
          cachenet
        </h1>
        <nav aria-label="Views">
          {VIEWS.map(({ id, title }) => (
            <button
              key={id}
              type="button"
              aria-current={id === current.id ? "page" : undefined}
              onClick={() => change("page", { view: id })}
            >
              {title}
            </button>
          ))}
        </nav>
        <div class="row">
          <Button icon="link" onClick={copyLink}>
            Copy link
          </Button>
          <Button
            icon={theme.value === "light" ? "moon" : "sun"}
            label={theme.value === "light" ? "Dark theme" : "Light theme"}
            onClick={switchTheme}
          />
          <NoticeView board={linkNotice} class="floating" />
        </div>
      </header>
      <main>
        {VIEWS.filter(({ id }) => visited.has(id)).map(({ id, title, View }) => (
          <section key={id} class={`view ${id}`} aria-label={title} hidden={id !== current.id}>
            <View />
          </section>
        ))}
      </main>
      <DropZone />
      <div class="overlay">
        <Progress task={identifying} doing="opening" />
        <NoticeView board={pageNotice} />
      </div>
    </>
  );
}

async function copyLink(): Promise<void> {
  const { url, leftOut } = await updateAddress();
  const holds =
    leftOut.length > 0
      ? `Send ${leftOut.join(", ")} with it.`
      : "It holds the scenario and the settings, but no log and no code.";
  linkNotice.value = url
    ? await copy(url, `Link copied. ${holds}`)
    : { text: "This scenario is too long for a link. Download it instead.", isFault: true };
}
