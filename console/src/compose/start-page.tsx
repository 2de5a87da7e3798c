import "./compose.css";
import { Braces, Upload } from "lucide";
import type { VNode } from "preact";
import { Button, Icon } from "../ui/button";
import { useAction, useTitle } from "../ui/hooks";
import { Failure } from "../ui/states";
import { editProblem } from "./draft";
import { EXAMPLES } from "./examples";
import { FileButton } from "./file-button";
import { openFiles } from "./files";

export function StartPage(): VNode {
  const opening = useAction();
  useTitle("New job");
  return (
    <div class="page start">
      <h1>What shall we plan?</h1>
      <section class="drop-zone" aria-label="Your own problem">
        <Icon of={Upload} />
        <strong>Drop a file anywhere on this page</strong>
        <p class="muted">
          JSON, CSV, GeoJSON, TSPLIB, VRPLIB, Solomon, Chao, min-max or QAPLIB. Targets may come
          with their fleet and zones.
        </p>
        <div class="actions">
          <FileButton multiple onChoose={(files) => opening.perform(() => openFiles(files))}>
            Choose files
          </FileButton>
          <Button icon={Braces} onClick={editProblem}>
            Write JSON
          </Button>
        </div>
      </section>
      <Failure error={opening.error} />
      <h2>Or start from an example</h2>
      <ul class="examples">
        {EXAMPLES.map(({ title, summary, icon, open }) => (
          <li key={title}>
            <button type="button" class="panel" onClick={() => opening.perform(open)}>
              <Icon of={icon} />
              <strong>{title}</strong>
              <span class="muted">{summary}</span>
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}
