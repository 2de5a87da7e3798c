import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { number } from "../format";

interface StripProps<Name> {
  label: string;
  tabs: readonly { name: Name; count?: number }[];
  chosen: Name;
  onChoose(name: Name): void;
}

const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

export function TabStrip<Name extends string>(props: StripProps<Name>): VNode {
  const { tabs, chosen, onChoose } = props;
  const step = (key: string, strip: HTMLElement): void => {
    const next = tabs.findIndex(({ name }) => name === chosen) + (STEPS[key] ?? Number.NaN);
    const button = strip.querySelectorAll("button")[(next + tabs.length) % tabs.length];
    button?.focus();
    button?.click();
  };
  return (
    <div
      class="tabs"
      role="tablist"
      aria-label={props.label}
      onKeyDown={(event) => step(event.key, event.currentTarget)}
    >
      {tabs.map(({ name, count }) => (
        <button
          key={name}
          type="button"
          role="tab"
          aria-selected={name === chosen}
          tabIndex={name === chosen ? 0 : -1}
          onClick={() => onChoose(name)}
        >
          {name} {count !== undefined && <span class="count">{number(count)}</span>}
        </button>
      ))}
    </div>
  );
}

export interface Tab {
  name: string;
  count?: number;
  content: ComponentChildren;
}

export function TabbedPanel({ label, tabs }: { label: string; tabs: Tab[] }): VNode {
  const [chosen, choose] = useState<string>();
  const shown = tabs.find(({ name }) => name === chosen) ?? tabs[0];
  return (
    <section class="panel tables" aria-label={label}>
      <header>
        <TabStrip label={label} tabs={tabs} chosen={shown?.name ?? ""} onChoose={choose} />
      </header>
      <div key={shown?.name} class="tab-content" role="tabpanel" aria-label={shown?.name}>
        {shown?.content}
      </div>
    </section>
  );
}
