import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { json } from "@codemirror/lang-json";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { PlacedFault } from "./faults";
import { typingOver } from "./typing-over";

const LOOK = [
  EditorView.theme({
    "&": { height: "100%", fontSize: "12.5px" },
    "&.cm-focused": { outline: "none" },
    ".cm-scroller": { fontFamily: "var(--monospace)", lineHeight: 1.6 },
    ".cm-content": { caretColor: "var(--text)" },
    ".cm-gutters": { background: "var(--surface)", color: "var(--muted)", border: "none" },
    ".cm-tooltip": { background: "var(--surface)", border: "1px solid var(--line)" },
    ".cm-lintRange-error": { backgroundColor: "var(--danger-wash)" },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: [tags.propertyName, tags.punctuation], color: "var(--muted)" },
      { tag: [tags.number, tags.bool, tags.null], color: "var(--accent)" },
    ]),
  ),
];

interface Props {
  label: string;
  /** The editor keeps its own text, so other text needs another `key`. */
  initialText: string;
  faults: PlacedFault[];
  /** The fault to put the caret at. */
  chosen?: PlacedFault;
  onEdit(text: string): void;
}

export function Editor({ faults, chosen, ...start }: Props): VNode {
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView | undefined>(undefined);
  const latest = useRef(start);
  latest.current = start;

  useLayoutEffect(() => {
    const { label, initialText } = latest.current;
    // In a shadow root CodeMirror adopts its stylesheet, where it would otherwise write an inline
    // one that the content security policy forbids.
    const root = host.current?.attachShadow({ mode: "open" });
    const view = new EditorView({
      root,
      parent: root,
      doc: initialText,
      extensions: [
        LOOK,
        typingOver,
        EditorView.lineWrapping,
        lineNumbers(),
        lintGutter(),
        history(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        /^\s*[{[]/.test(initialText) ? json() : [],
        EditorView.contentAttributes.of({ "aria-label": label }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (docChanged) latest.current.onEdit(state.doc.toString());
        }),
      ],
    });
    editor.current = view;
    return () => view.destroy();
  }, []);

  useLayoutEffect(() => {
    const view = editor.current;
    if (!view) return;
    const fitting = faults.flatMap(({ range, detail: message }) =>
      range && range.to <= view.state.doc.length
        ? [{ ...range, message, severity: "error" as const }]
        : [],
    );
    view.dispatch(setDiagnostics(view.state, fitting));
  }, [faults]);

  useLayoutEffect(() => {
    const view = editor.current;
    if (!view || !chosen?.range) return;
    const anchor = Math.min(chosen.range.from, view.state.doc.length);
    view.dispatch({
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: "center" }),
    });
    view.focus();
  }, [chosen]);

  return <div class="editor" ref={host} />;
}
