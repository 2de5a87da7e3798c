import "./form.css";
import type { ComponentChildren, VNode } from "preact";

interface FormProps {
  class?: string;
  onSubmit(values: FormData): void;
  children: ComponentChildren;
}

export function Form({ onSubmit, ...rest }: FormProps): VNode {
  return (
    <form
      class={rest.class ?? "fields"}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit(new FormData(event.currentTarget));
      }}
    >
      {rest.children}
    </form>
  );
}

export function Field({ label, children }: { label: string; children: VNode }): VNode {
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: the child is the control
    <label class="field">
      <span>{label}</span>
      {children}
    </label>
  );
}

interface CheckboxProps {
  name: string;
  value?: string;
  children: ComponentChildren;
}

export function Checkbox({ name, value, children }: CheckboxProps): VNode {
  return (
    <label class="checkbox">
      <input type="checkbox" name={name} value={value} />
      {children}
    </label>
  );
}

/** Nothing for a field that is blank. */
export function textIn(values: FormData, name: string): string | undefined {
  return String(values.get(name) ?? "").trim() || undefined;
}

export function numberIn(values: FormData, name: string): number | undefined {
  const text = textIn(values, name);
  return text === undefined ? undefined : Number(text);
}

/** Those of the fields that are filled in, as a query. */
export function queryOf(values: Iterable<[string, FormDataEntryValue]>): URLSearchParams {
  const texts = [...values].map(([name, value]) => [name, String(value)]);
  return new URLSearchParams(texts.filter(([, text]) => text?.trim()));
}
