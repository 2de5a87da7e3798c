import { Play } from "lucide";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { addresses, goTo } from "../address";
import { ApiError } from "../api/request";
import type { Problem } from "../api/types";
import { readSearchFields, SearchFields } from "../job/search-fields";
import { Button } from "../ui/button";
import { Field, Form } from "../ui/form";
import { useAction, useTitle } from "../ui/hooks";
import { Failure } from "../ui/states";
import { changeDraft, draft } from "./draft";
import { type PlacedFault, placeFaults } from "./faults";
import { isOurJson, ownJson } from "./files";
import { ReadOptions } from "./read-options";
import { SourcePanel } from "./source-panel";
import { submitDraft } from "./submit";

export function EditorPage(): VNode {
  const current = draft.value;
  const [faults, setFaults] = useState<PlacedFault[]>([]);
  const solving = useAction();
  useTitle("New job");

  const solve = async (values: FormData): Promise<void> => {
    setFaults([]);
    try {
      goTo(addresses.job((await submitDraft(current, readSearchFields(values))).id));
    } catch (error) {
      if (!(error instanceof ApiError && [400, 422].includes(error.status))) throw error;
      setFaults(placeFaults(current, error.faults));
    }
  };
  const { file } = current.parts;
  const isJson = file !== undefined && isOurJson(file);
  const own = useMemo(() => ownJson(file), [file]);
  const problem = (own?.problem ?? own) as Partial<Problem> | undefined;
  return (
    <div class="page">
      <header class="page-header">
        <div>
          <h1>New job</h1>
          <p>
            <span>Look the problem over, change what you like, and solve it.</span>
          </p>
        </div>
      </header>
      <div class="composer">
        <SourcePanel faults={faults} hasCompanions={!isJson} />
        <Form class="settings" onSubmit={(values) => solving.perform(() => solve(values))}>
          <section class="panel fields" aria-label="Search">
            <Field label="Name">
              <input
                value={current.name ?? ""}
                placeholder={typeof own?.name === "string" ? own.name : "Optional"}
                onInput={(event) => changeDraft({ name: event.currentTarget.value })}
              />
            </Field>
            <SearchFields kind={problem?.kind} own={own} />
            <Failure error={solving.error} />
            <Button icon={Play} look="primary" isBusy={solving.isBusy}>
              Solve
            </Button>
          </section>
          {!isJson && <ReadOptions />}
        </Form>
      </div>
    </div>
  );
}
