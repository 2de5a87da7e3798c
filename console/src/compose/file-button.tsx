import { FolderOpen } from "lucide";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { Button } from "../ui/button";

interface Props {
  multiple?: boolean;
  onChoose(files: File[]): void;
  children: string;
}

export function FileButton({ multiple, onChoose, children }: Props): VNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button icon={FolderOpen} onClick={() => input.current?.click()}>
        {children}
      </Button>
      <input
        ref={input}
        type="file"
        hidden
        multiple={multiple}
        onChange={({ currentTarget }) => {
          onChoose([...(currentTarget.files ?? [])]);
          // Otherwise choosing the same file again, once it is mended, would do nothing.
          currentTarget.value = "";
        }}
      />
    </>
  );
}
