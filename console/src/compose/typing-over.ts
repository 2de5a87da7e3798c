// Left to Chromium, typing over a selection writes an inline style, which the policy forbids.

import { EditorView } from "@codemirror/view";

/** A selection that was made a moment ago has not reached the editor's state yet. */
function catchUp(view: EditorView): void {
  // Only Chromium gives a shadow root this method.
  const { anchorNode, anchorOffset, focusNode, focusOffset } =
    (view.root as Partial<Document>).getSelection?.() ?? {};
  if (!anchorNode || !focusNode) return;
  const anchor = view.posAtDOM(anchorNode, anchorOffset);
  const head = view.posAtDOM(focusNode, focusOffset);
  if (anchor !== head) view.dispatch({ selection: { anchor, head } });
}

export const typingOver = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== "insertText" || !data) return false;
    if (view.state.selection.main.empty) catchUp(view);
    if (view.state.selection.main.empty) return false;
    view.dispatch(view.state.replaceSelection(data), {
      userEvent: "input.type",
      scrollIntoView: true,
    });
    return true;
  },
});
