import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { openFiles } from "../compose/files";
import { useAction } from "../ui/hooks";
import { Failure } from "../ui/states";

function hasFiles(event: DragEvent): boolean {
  return event.dataTransfer?.types.includes("Files") ?? false;
}

/** The page's main part, on which a file may be dropped at any time. */
export function DropTarget({ children }: { children: ComponentChildren }): VNode {
  const [isOver, setOver] = useState(false);
  const opening = useAction();
  const hover = (event: DragEvent): void => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    setOver(true);
  };
  const drop = (event: DragEvent): void => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    // The editor would paste the file into its text.
    event.stopPropagation();
    setOver(false);
    const files = [...(event.dataTransfer?.files ?? [])];
    opening.perform(() => openFiles(files));
  };
  return (
    <main
      class={isOver ? "dropping" : ""}
      tabIndex={-1}
      onDragOver={hover}
      onDragLeave={() => setOver(false)}
      onDropCapture={drop}
    >
      <Failure error={opening.error} />
      {children}
    </main>
  );
}
