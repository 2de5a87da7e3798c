// What stands where there is nothing to show: not yet, not at all, or because of an error.

import "./states.css";
import { CircleAlert, type IconNode } from "lucide";
import type { ComponentChildren, VNode } from "preact";
import { ApiError } from "../api/request";
import { Icon } from "./button";
import { FaultMessage } from "./message";

export function Loading({ children }: { children: string }): VNode {
  return (
    <div class="state" role="status">
      <span class="spinner" />
      <p>{children}</p>
    </div>
  );
}

interface EmptyProps {
  icon: IconNode;
  title: string;
  children?: ComponentChildren;
}

export function Empty({ icon, title, children }: EmptyProps): VNode {
  return (
    <div class="state">
      <Icon of={icon} />
      <strong>{title}</strong>
      {children && <p>{children}</p>}
    </div>
  );
}

export function Alert({ children }: { children: ComponentChildren }): VNode {
  return (
    <div class="alert" role="alert">
      <Icon of={CircleAlert} />
      <div>{children}</div>
    </div>
  );
}

export function Failure({ error }: { error: Error | undefined }): VNode | null {
  if (!error) return null;
  const faults =
    error instanceof ApiError ? error.faults : [{ pointer: "", detail: error.message }];
  return (
    <Alert>
      {faults.map((fault) => (
        <p key={fault.pointer + fault.detail}>
          <FaultMessage fault={fault} />
        </p>
      ))}
    </Alert>
  );
}
