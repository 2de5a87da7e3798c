import type { IconNode } from "lucide";
import { type ComponentChildren, h, type VNode } from "preact";

export function Icon({ of }: { of: IconNode }): VNode {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      {of.map(([tag, attributes]) => h(tag, attributes))}
    </svg>
  );
}

interface Props {
  icon?: IconNode;
  /** The name of a button that shows only its icon. */
  label?: string;
  look?: "primary" | "danger" | "quiet";
  /** Without this, the button submits its form. */
  onClick?(): void;
  disabled?: boolean;
  isBusy?: boolean;
  isExpanded?: boolean;
  children?: ComponentChildren;
}

export function Button({ icon, label, look, isBusy, isExpanded, ...rest }: Props): VNode {
  return (
    <button
      type={rest.onClick ? "button" : "submit"}
      class={`button ${look ?? ""} ${label ? "square" : ""}`}
      title={label}
      aria-label={label}
      aria-busy={isBusy}
      aria-expanded={isExpanded}
      disabled={rest.disabled}
      onClick={() => rest.onClick?.()}
    >
      {isBusy ? <span class="spinner" /> : icon && <Icon of={icon} />}
      {rest.children}
    </button>
  );
}
