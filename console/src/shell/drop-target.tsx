import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { openFiles } from "../compose/files";
import { useAction } from "../ui/hooks";
import { Failure } from "../ui/states";

/** The page's main part, which opens a file that is dropped anywhere in the window. */
export function DropTarget({ children }: { children: ComponentChildren }): VNode {
  const [isOver, setOver] = useState(false);
  const { perform, error } = useAction();
  useLayoutEffect(() => {
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      // The browser would leave for the file, and the editor would paste it into its text.
      event.preventDefault();
      event.stopPropagation();
      setOver(event.type === "dragover");
      const files = [...event.dataTransfer.files];
      if (event.type === "drop") perform(() => openFiles(files));
    };
    const listening = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      addEventListener(type, handle, { capture: true, signal: listening.signal });
    }
    return () => listening.abort();
  }, [perform]);
  return (
    <main class={isOver ? "dropping" : ""} tabIndex={-1}>
      <Failure error={error} />
      {children}
    </main>
  );
}
