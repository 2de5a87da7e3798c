import { X } from "lucide";
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Button } from "./button";
import { Form } from "./form";
import { useAction } from "./hooks";
import { Failure } from "./states";

interface Props {
  title: string;
  /** The text of the button that confirms. */
  verb: string;
  isDestructive?: boolean;
  /** The dialog closes when this succeeds, and shows the error when it does not. */
  onConfirm(values: FormData): Promise<unknown>;
  onClose(): void;
  children: ComponentChildren;
}

export function Dialog({ title, verb, isDestructive, onConfirm, onClose, children }: Props): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const action = useAction();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  // Closing it the browser's way gives the focus back to where it was.
  const close = (): void => dialog.current?.close();
  return (
    <dialog ref={dialog} aria-label={title} onClose={onClose}>
      <h2>{title}</h2>
      <Form onSubmit={(values) => action.perform(() => onConfirm(values).then(close))}>
        {children}
        <Failure error={action.error} />
        <Button look={isDestructive ? "danger" : "primary"} isBusy={action.isBusy}>
          {verb}
        </Button>
      </Form>
      <Button icon={X} label="Close" look="quiet" onClick={close} />
    </dialog>
  );
}
