import type { VNode } from "preact";
import type { Fault } from "../api/types";
import { sentence } from "../format";

/** The server's words, with the names that it puts in backticks set as code. */
export function Message({ children }: { children: string }): VNode {
  const pieces = children.split(/`([^`]+)`/);
  return (
    <>{pieces.map((piece, index) => (index % 2 ? <code key={index}>{piece}</code> : piece))}</>
  );
}

export function FaultMessage({ fault: { pointer, detail } }: { fault: Fault }): VNode {
  return (
    <>
      {pointer && <code>{pointer}</code>} <Message>{pointer ? detail : sentence(detail)}</Message>
    </>
  );
}
