import { javascript } from "@codemirror/lang-javascript";
import { yaml, yamlLanguage } from "@codemirror/lang-yaml";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { Annotation, EditorState, type Extension, Prec } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { basicSetup } from "codemirror";
import type { Fault } from "../compute/fault.js";
import { completeScenario } from "./complete-scenario.js";
import { look } from "./look.js";

export interface EditorOptions {
  readonly language: "yaml" | "javascript";
  readonly label: string;
  onChange(text: string): void;
  /** On Ctrl+Enter. */
  onRun(): void;
}

const fromPage = Annotation.define<true>();

export class CodeEditor {
  private readonly view: EditorView;
  private readonly extensions: Extension;
  private opening?: number;

  constructor(host: HTMLElement, { language, label, onChange, onRun }: EditorOptions) {
    // In a shadow root CodeMirror adds no <style> element, which the content security policy would refuse.
    const root = host.attachShadow({ mode: "open" });
    const run = (): boolean => {
      onRun();
      return true;
    };
    this.extensions = [
      basicSetup,
      look,
      language === "yaml" ? [yaml(), yamlLanguage.data.of({ autocomplete: completeScenario })] : javascript(),
      Prec.high(keymap.of([{ key: "Mod-Enter", run }])),
      EditorView.contentAttributes.of({ "aria-label": label }),
      EditorView.updateListener.of(({ docChanged, state, transactions }) => {
        if (docChanged && !transactions.some((each) => each.annotation(fromPage))) onChange(state.doc.toString());
      }),
    ];
    this.view = new EditorView({ root, parent: root });
  }

  /** The text of another opening starts with a history of its own. */
  show(text: string, opening: number): void {
    if (opening === this.opening) this.setText(text);
    else {
      this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
      this.view.scrollDOM.scrollTop = 0;
    }
    this.opening = opening;
  }

  /** Replaces only what differs, which keeps the cursor in its place. A small change is scrolled into view. */
  private setText(text: string): void {
    const old = this.view.state.doc.toString();
    if (text === old) return;
    const shorter = Math.min(old.length, text.length);
    let from = 0;
    while (from < shorter && old[from] === text[from]) from++;
    let tail = 0;
    while (tail < shorter - from && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    const insert = text.slice(from, text.length - tail);
    this.view.dispatch({ changes: { from, to: old.length - tail, insert }, annotations: fromPage.of(true) });
    this.reveal(from);
  }

  mark(fault: Fault | undefined): void {
    const { state } = this.view;
    const diagnostics: Diagnostic[] = [];
    if (fault?.line !== undefined) {
      // A fault at the end of the text is on the last line that has something to mark.
      let line = state.doc.line(Math.min(fault.line, state.doc.lines));
      while (line.number > 1 && line.text.trim() === "") line = state.doc.line(line.number - 1);
      const column = line.number === fault.line && fault.column !== undefined ? fault.column : Infinity;
      const from = line.from + (column <= line.length ? column - 1 : line.text.search(/\S|$/));
      diagnostics.push({ from, to: line.to, severity: "error", message: fault.reason });
      if (!this.view.hasFocus) this.reveal(from);
    }
    this.view.dispatch(setDiagnostics(state, diagnostics));
  }

  /** Scrolls the editor alone. CodeMirror's own way would also move the page from under a slider. */
  private reveal(position: number): void {
    const { scrollDOM } = this.view;
    const { top, bottom } = this.view.lineBlockAt(position);
    const isHidden =
      top < scrollDOM.scrollTop ||
      bottom + this.view.documentPadding.top > scrollDOM.scrollTop + scrollDOM.clientHeight;
    if (isHidden) scrollDOM.scrollTop = top - scrollDOM.clientHeight / 2;
  }
}
