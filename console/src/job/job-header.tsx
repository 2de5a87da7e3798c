import { Download, FastForward, GitCompareArrows, Info, Pencil, Square, Trash2 } from "lucide";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { addresses, goTo } from "../address";
import { cancelJob, deleteJob } from "../api/actions";
import { isActive, type Run } from "../api/feeds";
import type { Instance } from "../api/types";
import { editProblem } from "../compose/draft";
import { sentence } from "../format";
import { describeSize } from "../score/measures";
import { Button, Icon } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { useAction } from "../ui/hooks";
import { Failure } from "../ui/states";
import { DownloadDialog } from "./download-dialog";
import { RunDialog } from "./run-dialog";
import { nameOf, StatusBadge } from "./status";

interface Props {
  run: Run;
  instance: Instance | null;
  /** The buttons that only some kinds of job have. */
  children?: VNode;
}

export function JobHeader({ run: { job, solution }, instance, children }: Props): VNode {
  const [dialog, open] = useState<"longer" | "download" | "delete">();
  const close = (): void => open(undefined);
  const cancelling = useAction();
  const problem = instance?.problem;
  const notes = instance?.notes.map(sentence).join(" ");
  const remove = (): Promise<void> => deleteJob(job.id).then(() => goTo(addresses.start));
  return (
    <>
      <header class="page-header">
        <div>
          <h1 title={nameOf(job)}>{nameOf(job)}</h1>
          <p>
            <StatusBadge job={job} />
            {instance && <span>{describeSize(instance)}</span>}
            <span>{job.solver.algorithm}</span>
            {job.parent_id && (
              <a href={addresses.job(job.parent_id)}>Replanned from an earlier job</a>
            )}
            {notes && (
              <span class="notes" title={notes}>
                <Icon of={Info} /> {notes}
              </span>
            )}
          </p>
        </div>
        <div class="actions">
          {isActive(job) ? (
            <Button
              icon={Square}
              isBusy={cancelling.isBusy}
              onClick={() => cancelling.perform(() => cancelJob(job.id))}
            >
              Cancel
            </Button>
          ) : (
            <Button
              icon={FastForward}
              disabled={!solution || !instance}
              onClick={() => open("longer")}
            >
              Run longer
            </Button>
          )}
          {children}
          <a class="button" href={addresses.runs(job.instance_id)}>
            <Icon of={GitCompareArrows} /> Compare
          </a>
          <Button icon={Download} disabled={!solution} onClick={() => open("download")}>
            Download
          </Button>
          {problem && (
            <Button
              icon={Pencil}
              label="Edit a copy"
              onClick={() => editProblem(problem, job.name)}
            />
          )}
          <Button icon={Trash2} label="Delete" onClick={() => open("delete")} />
        </div>
      </header>
      <Failure error={cancelling.error} />
      {dialog === "longer" && (
        <RunDialog
          job={job}
          kind={solution?.kind}
          from={solution}
          onStarted={({ id }) => goTo(addresses.job(id))}
          onClose={close}
        />
      )}
      {dialog === "download" && solution && (
        <DownloadDialog job={job} solution={solution} onClose={close} />
      )}
      {dialog === "delete" && (
        <Dialog
          title="Delete this job?"
          verb="Delete"
          isDestructive
          onConfirm={remove}
          onClose={close}
        >
          <p>The job and its plan go for good.</p>
        </Dialog>
      )}
    </>
  );
}
