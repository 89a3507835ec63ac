import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Fault } from "../compute/fault.js";
import { pageNotice } from "../work/notice.js";
import type { CodeEditor, EditorOptions } from "./code-editor.js";

interface Props extends EditorOptions {
  /** Changes when the text is another document's, into which undoing must not bring this one's. */
  readonly opening: number;
  readonly text: string;
  /** Marked at its line, if it has one. */
  readonly fault?: Fault;
}

/** CodeMirror loads after the page has been drawn. */
export function Editor(props: Props): VNode {
  const host = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<CodeEditor>();
  const first = useRef(props).current;

  useEffect(() => {
    import("./code-editor.js").then(
      ({ CodeEditor }) => host.current && setEditor(new CodeEditor(host.current, first)),
      () => {
        pageNotice.value = { text: "The editor could not be loaded. Reload the page.", isFault: true };
      },
    );
  }, [first]);
  // At once, or a key pressed meanwhile would be undone.
  useLayoutEffect(() => editor?.show(props.text, props.opening), [editor, props.text, props.opening]);
  useEffect(() => editor?.mark(props.fault), [editor, props.fault]);

  return <div ref={host} class={`editor ${first.language}`} aria-busy={editor === undefined} />;
}
