import "./shell.css";
import { BookOpen, LogOut, Menu, Moon, SearchX, Sun } from "lucide";
import type { VNode } from "preact";
import { useErrorBoundary, useState } from "preact/hooks";
import { address, addresses } from "../address";
import { apiKey, isLocked, setKey } from "../api/key";
import { outage } from "../api/request";
import { ComparePage } from "../compare/compare-page";
import { draft } from "../compose/draft";
import { EditorPage } from "../compose/editor-page";
import { StartPage } from "../compose/start-page";
import { sentence } from "../format";
import { JobPage } from "../job/job-page";
import { Button, Icon } from "../ui/button";
import { Empty, Failure } from "../ui/states";
import { isDark, switchTheme } from "../ui/theme";
import { DropTarget } from "./drop-target";
import { JobList } from "./job-list";
import { KeyPage } from "./key-page";

function Page({ at }: { at: string }): VNode {
  // A page that breaks leaves the list of jobs working.
  const [error] = useErrorBoundary((thrown) => reportError(thrown));
  const [, kind, id] = /^#\/(jobs|instances)\/([\w-]+)$/.exec(at) ?? [];
  if (error) return <Failure error={new Error(`this page cannot be shown: ${error}`)} />;
  if (at === addresses.start) return <StartPage />;
  if (at === addresses.editor) return <EditorPage key={draft.value.serial} />;
  if (!id) return <Empty icon={SearchX} title="There is no such page" />;
  return kind === "jobs" ? <JobPage id={id} /> : <ComparePage instanceId={id} />;
}

export function App(): VNode {
  // On a narrow screen the jobs are a drawer, which going to another page shuts.
  const [openedAt, setOpenedAt] = useState<string>();
  const at = address.value;
  const isOpen = openedAt === at;
  if (openedAt && !isOpen) setOpenedAt(undefined);
  if (isLocked.value) return <KeyPage />;
  return (
    <div class={`app ${isOpen ? "drawer-open" : ""}`}>
      <button
        type="button"
        class="button skip"
        onClick={() => document.querySelector("main")?.focus()}
      >
        Skip to the page
      </button>
      <header class="brand">
        <Button
          icon={Menu}
          label="Jobs"
          look="quiet"
          isExpanded={isOpen}
          onClick={() => setOpenedAt(isOpen ? undefined : at)}
        />
        <a class="home" href={addresses.start}>
          <img src="console/logo.svg" alt="" /> Sortie
        </a>
        <a
          class="button quiet square"
          href="docs/"
          title="API reference"
          aria-label="API reference"
        >
          <Icon of={BookOpen} />
        </a>
        <Button
          icon={isDark.value ? Sun : Moon}
          label={isDark.value ? "Light theme" : "Dark theme"}
          look="quiet"
          onClick={switchTheme}
        />
        {apiKey.value && (
          <Button
            icon={LogOut}
            label="Forget the key"
            look="quiet"
            onClick={() => setKey(undefined)}
          />
        )}
      </header>
      {isOpen && (
        <button
          type="button"
          class="scrim"
          aria-label="Close the jobs"
          onClick={() => setOpenedAt(undefined)}
        />
      )}
      <JobList />
      <DropTarget key={at}>
        <Page at={at} />
      </DropTarget>
      {outage.value && (
        <p class="outage" role="alert">
          <span class="spinner" /> {sentence(outage.value)} Trying again…
        </p>
      )}
    </div>
  );
}
